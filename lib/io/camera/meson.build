lib_deps += dependency('libv4lconvert')
lib_sources += files(
  'camera.c',
  'controls.c',
  'convert.c',
  'format.c',
  'node.c',
  'offer.c',
  'sensor.c',
  'settings.c',
  'stream.c',
  'survey.c',
)
