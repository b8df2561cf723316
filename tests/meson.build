cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

test_includes = include_directories('support')
test_deps = [libdaemon, cmocka]

# Each folder of tests/unit lists its programs in unit_tests: NAME.c is built as tests/unit-AREA-NAME.
foreach area : ['core', 'files', 'video', 'mount', 'scenes', 'control']
  unit_tests = []
  subdir('unit' / area)
  foreach name : unit_tests
    program = executable(
      'unit-@0@-@1@'.format(area, name), 'unit' / area / name + '.c',
      include_directories: test_includes, dependencies: test_deps,
    )
    test(name, program, suite: area, timeout: 300)
  endforeach
endforeach

subdir('fuzz')
