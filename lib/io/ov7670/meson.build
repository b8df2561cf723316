lib_sources += files(
  'ov7670.c',
  'settings.c',
)
