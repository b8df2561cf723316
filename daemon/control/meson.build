build_config.set_quoted('SC_SYSCONFDIR', get_option('prefix') / get_option('sysconfdir'))

daemon_sources += files(
  'connection.c',
  'doctor.c',
  'libcamerify.c',
  'listener.c',
  'notify.c',
  'options.c',
  'pace.c',
  'places.c',
  'socket.c',
)
saccaded_sources = files('../main.c')
