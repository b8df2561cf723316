daemon_sources += files(
  'command.c',
  'commands/control.c',
  'commands/modes.c',
  'commands/settings.c',
  'commands/status.c',
  'commands/table.c',
  'commands/teach.c',
  'connection.c',
  'listener.c',
  'rate_limit.c',
  'settings.c',
  'socket.c',
)
