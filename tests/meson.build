cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

test_includes = include_directories('support')
test_deps = [libdaemon, cmocka]

# tests/unit/AREA/NAME.c is built as tests/unit-AREA-NAME if it runs cmocka tests.
# After adding or removing one, touch this file.
fs = import('fs')
list_programs = 'cd "$MESON_SOURCE_ROOT/tests" && grep -l cmocka_run_group_tests unit/*/*.c'
foreach source : run_command('sh', '-c', list_programs, check: true).stdout().split()
  area = fs.name(fs.parent(source))
  name = fs.stem(source)
  program = executable(
    'unit-@0@-@1@'.format(area, name), source,
    include_directories: test_includes, dependencies: test_deps,
  )
  test(name, program, suite: area, timeout: 300)
endforeach

subdir('unit/video')
subdir('fuzz')
