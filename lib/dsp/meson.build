lib_sources += files('dsp.c', 'reference.c', 'row_reader.c')

family = host_machine.cpu_family()
vector_args = {
  'x86_64': ['-mavx2', '-mpopcnt'],
  'aarch64': [],
  'arm': ['-march=armv7-a', '-mfpu=neon'],
}
build_config.set10('SC_HAVE_AVX2', family == 'x86_64')
build_config.set10('SC_HAVE_NEON', family in ['aarch64', 'arm'])

if family in vector_args
  # -O3 unrolls the short loops over halves and planes, which keeps their vectors in registers.
  lib_objects += static_library(
    'vector', 'vector/kernels.c',
    c_args: vector_args[family] + ['-O3'], include_directories: lib_includes,
  )
endif
