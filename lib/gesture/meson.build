lib_sources += files(
  run_command(
    'sh', '-c', 'cd "$0" && ls -- *.c */*.c', meson.current_source_dir(), check: true,
  ).stdout().split(),
)
