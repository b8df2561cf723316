daemon_sources += files(
  'calibrate.c',
  'device_thread.c',
  'inputs.c',
  'knob.c',
  'ov7670.c',
  'control_panel.c',
  'pins.c',
  'servos.c',
)
