lib_sources += files(
  'compare_view.c',
  'follow.c',
  'mode_table.c',
  'pipeline.c',
  'settings.c',
  'stages.c',
)
