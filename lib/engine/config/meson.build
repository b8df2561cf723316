lib_sources += files(
  'control_settings.c',
)
