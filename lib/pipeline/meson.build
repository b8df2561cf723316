lib_sources += files(
  'chain.c',
  'compare_view.c',
  'person_targets.c',
  'mode_list.c',
  'mode_table.c',
  'pipeline.c',
  'settings.c',
  'stages.c',
  'user_filters.c',
  'kernel_text.c',
)
