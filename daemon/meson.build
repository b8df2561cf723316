daemon_includes = include_directories('.')
daemon_deps = [libsaccade, dependency('libsystemd')]
daemon_sources = files(
  'batch.c',
  'default_paths.c',
  'doctor.c',
  'engine_settings.c',
  'live.c',
  'log.c',
  'options.c',
  'service.c',
  'settings.c',
  'settings_warnings.c',
  'strand.c',
  'systemd_notify.c',
  'thread.c',
)
build_config.set_quoted('SC_SYSCONFDIR', get_option('prefix') / get_option('sysconfdir'))

subdir('capture')
subdir('output')
subdir('devices')
subdir('protocol')
subdir('web')
subdir('mqtt')
subdir('actions')
subdir('history')
subdir('ctl')
subdir('media')

# Everything but main, so that tests and fuzzers can link it too.
libdaemon = declare_dependency(
  link_with: static_library(
    'daemon', daemon_sources, include_directories: daemon_includes, dependencies: daemon_deps,
  ),
  include_directories: daemon_includes,
  dependencies: daemon_deps,
)

# Defined here because their paths in the build folder are part of the interface.
saccaded = executable('saccaded', 'main.c', dependencies: libdaemon, install: true)
saccadectl = executable('saccadectl', saccadectl_sources, dependencies: libdaemon, install: true)
