# Each NAME.c here is a libFuzzer target. tools/fuzz makes the build that links them; any other
# build only compiles them, so that they cannot rot.
fuzz_sources = run_command(
  'sh', '-c', 'cd "$0" && ls -- *.c', meson.current_source_dir(), check: true,
).stdout().split()
fuzz_args = ['-Wno-missing-prototypes']

if get_option('c_args').contains('-fsanitize=fuzzer-no-link')
  foreach source : fuzz_sources
    executable(
      source.split('.')[0], source,
      c_args: fuzz_args, link_args: '-fsanitize=fuzzer', dependencies: libdaemon,
    )
  endforeach
else
  static_library('fuzz', fuzz_sources, c_args: fuzz_args, dependencies: libdaemon)
endif
