lib_deps += dependency('libevdev')
lib_sources += files(
  'dial.c',
  'inputs.c',
  'keymap.c',
  'knob.c',
  'pins.c',
  'settings.c',
)
