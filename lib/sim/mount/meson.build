lib_sources += files(
  'mount.c',
  'predictor.c',
  'settings.c',
  'trail.c',
)
