lib_sources += files(
  'camera_view.c',
  'framing.c',
)
