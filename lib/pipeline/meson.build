lib_sources += files(
  'chain.c',
  'compare_view.c',
  'follow.c',
  'mode_list.c',
  'mode_table.c',
  'pipeline.c',
  'settings.c',
  'stages.c',
  'user_filters.c',
  'weights.c',
)
