lib_sources += files(
  '../bus/names.c',
  'settings.c',
)
