unit_tests = ['blit', 'formats', 'pace']

# Preloaded by tests/e2e/test_cameras.py and tests/lab/test_screen.py.
foreach name : ['fake_camera', 'fake_card']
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
