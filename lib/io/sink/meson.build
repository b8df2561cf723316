lib_sources += files(
  'sink.c',
)
