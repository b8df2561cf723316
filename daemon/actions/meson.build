daemon_sources += files(
  'actions.c',
  'bindings.c',
  'keyboard.c',
  'programs.c',
  'settings.c',
  'trigger.c',
)
