lib_sources += files(
  'mp4.c',
  'output_file.c',
  'settings.c',
  'sink.c',
  'stills.c',
  'webcam.c',
  'y4m.c',
)
