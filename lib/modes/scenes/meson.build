lib_sources += files(
  'anaglyph.c',
  'caption.c',
  'dot.c',
  'driver.c',
  'marks.c',
  'overlay.c',
  'patterns.c',
  'pong.c',
  'robot.c',
  'seats.c',
  'settings.c',
  'wireframe.c',
)
