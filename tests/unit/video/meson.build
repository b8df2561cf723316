# Preloaded by the tests in tests/e2e and tests/lab.
foreach name : ['count_allocations', 'fake_camera', 'fake_card', 'padded_camera', 'slow_models']
  shared_module(
    name, name + '.c',
    name_prefix: '',
    include_directories: lib_includes,
    dependencies: [
      dependency('libdrm').partial_dependency(compile_args: true),
      cc.find_library('dl'),
    ],
    override_options: ['b_sanitize=none'],
  )
endforeach
