lib_sources += files(
  'frame_history.c',
  'inference.c',
  'inference_thread.c',
  'landmarks.c',
  'search.c',
  'skeleton.c',
  'template.c',
  'tracker.c',
)
