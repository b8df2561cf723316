project(
  'saccade', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized', 'sysconfdir=/etc'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  # Fused multiply-add would make ARM and x86 round differently.
  '-ffp-contract=off',
  cc.get_supported_arguments(
    '-Wshadow', '-Wvla', '-Wundef', '-Wstrict-prototypes', '-Wmissing-prototypes',
    '-Wformat-security', '-Wno-unused-parameter', '-Wno-missing-field-initializers',
    '-Wno-format-truncation',
  ),
  language: 'c',
)

# Each folder adds what it learns about this system; it all ends up in build_config.h.
build_config = configuration_data()
build_config.set_quoted('SC_VERSION', meson.project_version())

subdir('lib')
subdir('daemon')
subdir('config')
subdir('systemd')
subdir('docs')
subdir('tools')
subdir('tests')

configure_file(output: 'build_config.h', configuration: build_config)
