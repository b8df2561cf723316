lib_sources += files(
  'flatbuffer.c',
  'graph.c',
  'memory_plan.c',
  'model_store.c',
  'normalize.c',
  'ssd.c',
  'tflite.c',
  'warp.c',
)

# Debian 12's XNNPACK has no pkg-config file, and its header needs pthreadpool's.
xnnpack = cc.find_library(
  'XNNPACK', has_headers: ['xnnpack.h', 'pthreadpool.h'], required: get_option('inference'),
)
if xnnpack.found()
  lib_deps += xnnpack
  lib_sources += files('network_xnnpack.c')
else
  lib_sources += files('network_none.c')
endif

build_config.set10('SC_HAVE_INFERENCE', xnnpack.found())
build_config.set10(
  'SC_HAVE_XNNPACK_UNARY',
  xnnpack.found() and cc.has_header_symbol('xnnpack.h', 'xnn_unary_sigmoid'),
)
build_config.set_quoted(
  'SC_MODELS_DIRECTORY', get_option('prefix') / get_option('datadir') / 'saccade' / 'models',
)
