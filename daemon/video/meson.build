daemon_sources += files(
  'capture.c',
  'eye.c',
  'pace.c',
  'screen.c',
)
