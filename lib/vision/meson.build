lib_sources += files(
  'blob.c',
  'blob_tracker.c',
  'color_rule.c',
  'filters.c',
  'fit_to_picture.c',
  'gray_plane.c',
  'mask.c',
  'motion_detect.c',
  'scale.c',
  'settings.c',
  'skin_model.c',
)
