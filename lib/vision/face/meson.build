lib_sources += files(
  'detect.c',
  'liveness.c',
  'tracker.c',
)
