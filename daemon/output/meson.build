daemon_sources += files(
  'overwrite.c',
  'run_outputs.c',
  'recorder.c',
  'screen.c',
  'webcam.c',
)
