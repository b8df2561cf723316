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
  daemon_sources += custom_target(
    input: files(
      'page/page.html',
      'page/page.css',
      'page/link.js',
      'page/settings.js',
      'page/pointing.js',
      'page/lesson.js',
      'page/page.js',
    ),
    output: 'page.c',
    command: [find_program('embed.py'), '@OUTPUT@', '@INPUT@'],
  )
else
  daemon_sources += files('absent.c')
endif
