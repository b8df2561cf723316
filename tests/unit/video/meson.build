unit_tests = ['blit', 'formats', 'pace']

# Preloaded by tests/e2e/test_cameras.py and the lab's tests.
foreach name : ['fake_camera', 'fake_card', 'padded_camera']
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
