microhttpd = dependency('libmicrohttpd', version: '>= 0.9.71', required: get_option('web'))
daemon_sources += files('access.c', 'settings.c')
if microhttpd.found()
  daemon_deps += microhttpd
  daemon_sources += files(
    'encoder.c',
    'metrics.c',
    'routes.c',
    'token.c',
    'viewers.c',
    'web.c',
  )
  subdir('page')
  daemon_sources += custom_target(
    input: page_sources,
    output: 'page.c',
    command: [find_program('embed.py'), '@OUTPUT@', '@INPUT@'],
  )
else
  daemon_sources += files('absent.c')
endif
