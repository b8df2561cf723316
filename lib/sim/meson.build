lib_sources += files(
  'courses.c',
  'follower.c',
  'map.c',
  'pong.c',
  'robot.c',
)
