lib_sources += files(
  'tracker.c',
)
