# Debian 12's iniparser has no pkg-config file.
lib_deps += cc.find_library('iniparser', has_headers: 'iniparser/iniparser.h')

lib_sources += files(
  'config.c',
  'draft.c',
  'edit.c',
  'ini.c',
  'key.c',
  'layer.c',
  'load.c',
  'print.c',
  'problems.c',
  'saved.c',
  'schema.c',
)
