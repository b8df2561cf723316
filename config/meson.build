example_settings = files('saccade.ini')
examples_directory = get_option('datadir') / 'doc' / 'saccade' / 'examples'

install_data(example_settings, install_dir: examples_directory)
install_subdir('examples', strip_directory: true, install_dir: examples_directory)
meson.add_install_script(
  'install-models', meson.project_source_root() / 'tools' / 'fetch-models',
  meson.project_build_root() / 'models', get_option('datadir') / 'saccade' / 'models',
)

completions_directory = get_option('datadir') / 'bash-completion' / 'completions'
foreach program : ['saccaded', 'saccadectl']
  install_data('completion.bash', rename: program, install_dir: completions_directory)
endforeach
