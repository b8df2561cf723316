daemon_includes = include_directories('.')
daemon_deps = [libsaccade, dependency('libsystemd')]
daemon_sources = files(
  'batch.c',
  'live.c',
  'log.c',
  'record.c',
  'thread.c',
)

subdir('video')
subdir('mount')
subdir('control')
subdir('web')
subdir('mqtt')
subdir('actions')
subdir('ctl')

# Everything but main, so that tests and fuzzers can link it too.
libdaemon = declare_dependency(
  link_with: static_library(
    'daemon', daemon_sources, include_directories: daemon_includes, dependencies: daemon_deps,
  ),
  include_directories: daemon_includes,
  dependencies: daemon_deps,
)

# Defined here because their paths in the build folder are part of the interface.
if saccaded_sources.length() > 0
  saccaded = executable('saccaded', saccaded_sources, dependencies: libdaemon, install: true)
endif
if saccadectl_sources.length() > 0
  saccadectl = executable('saccadectl', saccadectl_sources, dependencies: libdaemon, install: true)
endif
