lib_sources += files(
  'activity.c',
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
