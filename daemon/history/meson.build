daemon_sources += files(
  'files.c',
  'history.c',
  'ring.c',
  'settings.c',
  'store.c',
  'thumbnail.c',
)
