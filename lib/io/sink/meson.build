lib_sources += files(
  'output_file.c',
  'settings.c',
  'sink.c',
  'stills.c',
  'webcam.c',
  'y4m.c',
)
