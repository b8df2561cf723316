daemon_sources += files('settings.c')
mosquitto = dependency('libmosquitto', version: '>= 2.0', required: get_option('mqtt'))
if mosquitto.found()
  daemon_deps += mosquitto
  daemon_sources += files(
    'discovery.c',
    'identity.c',
    'client.c',
    'mqtt.c',
  )
else
  daemon_sources += files('absent.c')
endif
