daemon_sources += files(
  'capture_thread.c',
  'input.c',
  'libcamerify.c',
  'playback_clock.c',
  'service.c',
)
