lib_sources += files(
  'settings.c',
  'sink.c',
)
