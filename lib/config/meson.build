# Debian 12's iniparser has no pkg-config file.
lib_deps += cc.find_library('iniparser', has_headers: 'iniparser/iniparser.h')

lib_sources += files(
  'config.c',
  'ini.c',
  'layer.c',
  'load.c',
  'print.c',
  'problems.c',
  'saved.c',
  'table.c',
)
lib_sources += files(
  '../../daemon/actions/settings.c',
  '../../daemon/mqtt/settings.c',
  '../../daemon/web/settings.c',
)
