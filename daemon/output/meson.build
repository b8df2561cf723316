daemon_sources += files(
  'record.c',
  'screen.c',
)
