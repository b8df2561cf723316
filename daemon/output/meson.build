daemon_sources += files(
  'run_outputs.c',
  'recorder.c',
  'screen.c',
  'webcam.c',
)
