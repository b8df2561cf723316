lib_deps += [dependency('libjpeg'), dependency('libpng')]
lib_sources += files(
  'exif.c',
  'jpeg_decode.c',
  'jpeg_encode.c',
  'mjpeg.c',
  'picture.c',
  'png.c',
  'pnm.c',
  'sniff.c',
  'y4m.c',
)
