lib_sources += files(
  'outside_settings.c',
  'pipeline_settings.c',
)
