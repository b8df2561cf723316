prefix = get_option('prefix')
settings_file = prefix / get_option('sysconfdir') / 'saccade' / 'saccade.ini'

configure_file(
  input: 'saccade.service.in',
  output: 'saccade.service',
  configuration: {'bindir': prefix / get_option('bindir'), 'settings': settings_file},
  install_dir: 'lib/systemd/system',
)
install_data('saccade.sysusers', rename: 'saccade.conf', install_dir: 'lib/sysusers.d')
install_data('60-saccade.rules', install_dir: 'lib/udev/rules.d')
meson.add_install_script('activate', example_settings, settings_file)
