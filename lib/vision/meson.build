lib_sources += files(
  'blob.c',
  'fit.c',
  'mask.c',
  'matcher.c',
  'paint.c',
  'reader.c',
  'scale.c',
  'settings.c',
  'skin_model.c',
  'tracker.c',
)
