daemon_sources += files(
  'inputs.c',
  'keeper.c',
  'knob.c',
  'ov7670.c',
  'panel.c',
  'pins.c',
  'servos.c',
)
