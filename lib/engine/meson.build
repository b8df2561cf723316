lib_sources += files(
  'analyse.c',
  'compositor.c',
  'engine.c',
  'event.c',
  'event_queue.c',
  'frame_input.c',
  'mailbox.c',
  'scene_set.c',
  'stats.c',
)
