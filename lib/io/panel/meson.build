lib_deps += dependency('libevdev')
lib_sources += files(
  'inputs.c',
  'keymap.c',
  'knob.c',
  'knob_filter.c',
  'pins.c',
  'settings.c',
)
