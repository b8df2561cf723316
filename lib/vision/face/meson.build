lib_sources += files(
  'detect.c',
  'tracker.c',
)
