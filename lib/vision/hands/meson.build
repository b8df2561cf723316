lib_sources += files(
  'classic.c',
  'detector.c',
  'exposure.c',
  'faces.c',
  'hand.c',
  'intent.c',
  'landmarks.c',
  'look.c',
  'lookout.c',
  'models.c',
  'movement.c',
  'net/flatbuffer.c',
  'net/graph.c',
  'net/plan.c',
  'net/tflite.c',
  'past.c',
  'patch.c',
  'perceptron.c',
  'perceptron_weights.c',
  'pose.c',
  'pose_weights.c',
  'recognizer.c',
  'sampler.c',
  'scout.c',
  'settings.c',
  'skeleton.c',
  'store.c',
  'taught.c',
  'taught_json.c',
  'teacher.c',
  'worker.c',
)

# Debian 12's XNNPACK has no pkg-config file, and its header needs pthreadpool's.
xnnpack = cc.find_library(
  'XNNPACK', has_headers: ['xnnpack.h', 'pthreadpool.h'], required: get_option('inference'),
)
if xnnpack.found()
  lib_deps += xnnpack
  lib_sources += files('net/network_xnnpack.c')
else
  lib_sources += files('net/network_none.c')
endif

build_config.set10('SC_HAVE_INFERENCE', xnnpack.found())
build_config.set10(
  'SC_HAVE_XNNPACK_UNARY',
  xnnpack.found() and cc.has_header_symbol('xnnpack.h', 'xnn_unary_sigmoid'),
)
build_config.set_quoted(
  'SC_MODELS_DIRECTORY', get_option('prefix') / get_option('datadir') / 'saccade' / 'models',
)
