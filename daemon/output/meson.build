daemon_sources += files(
  'record.c',
  'recorder.c',
  'screen.c',
  'webcam.c',
)
