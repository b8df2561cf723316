lib_sources += files(
  'board_speed.c',
  'activation_ranges.c',
  'convolver.c',
  'flatbuffer.c',
  'fuse.c',
  'graph.c',
  'layer.c',
  'memory_plan.c',
  'model_store.c',
  'network.c',
  'normalize.c',
  'ssd.c',
  'tflite.c',
  'threads.c',
  'warp.c',
  'weights.c',
)

# With no traps to keep, the compiler may compute both sides of a choice, and so vectorise it.
kernel_args = ['-O3', '-fno-trapping-math']
lib_objects += static_library(
  'nn-plain', 'kernels.c', c_args: kernel_args, include_directories: lib_includes,
)
# 32-bit NEON flushes denormals to zero, so GCC uses it for floats only when told that it may.
lib_objects += static_library(
  'nn-vector', 'kernels.c', include_directories: lib_includes,
  c_args: kernel_args + vector_args.get(family, []) + ['-DSC_NN_KERNELS=sc_nn_kernels_vector'] +
    (family == 'arm' ? ['-funsafe-math-optimizations'] : []),
)

# Debian 12's XNNPACK has no pkg-config file, and its header needs pthreadpool's.
xnnpack = cc.find_library(
  'XNNPACK', has_headers: ['xnnpack.h', 'pthreadpool.h'], required: get_option('inference'),
)
if xnnpack.found()
  lib_deps += [xnnpack, cc.find_library('pthreadpool')]
  lib_sources += files('backend_xnnpack.c')
else
  lib_sources += files('backend_none.c')
endif

vnni = xnnpack.found() and family == 'x86_64' and cc.has_header('sys/platform/x86.h')
if vnni
  lib_objects += static_library(
    'nn-vnni', 'convolver_vnni.c', include_directories: lib_includes,
    c_args: ['-O3', '-mavx512vnni', '-mavx512bw', '-mavx512vl'],
  )
endif

build_config.set10('SC_HAVE_VNNI', vnni)
build_config.set10('SC_HAVE_INFERENCE', xnnpack.found())
build_config.set10(
  'SC_HAVE_XNNPACK_RESHAPE',
  xnnpack.found() and cc.has_header_symbol('xnnpack.h', 'xnn_reshape_convolution2d_nhwc_f32'),
)
build_config.set_quoted(
  'SC_MODELS_DIRECTORY', get_option('prefix') / get_option('datadir') / 'saccade' / 'models',
)
