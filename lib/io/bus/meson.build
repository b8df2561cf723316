libgpiod = dependency('libgpiod', version: '>= 1.5')
lib_deps += [libgpiod, cc.find_library('i2c')]
lib_sources += files(
  'gpio.c',
  libgpiod.version().version_compare('>= 2') ? 'gpio_v2.c' : 'gpio_v1.c',
  'i2c.c',
  'names.c',
  'pwm.c',
  'sysfs.c',
)
