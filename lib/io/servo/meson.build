lib_sources += files(
  'gpio.c',
  'pantilthat.c',
  'pca9685.c',
  'pwm.c',
  'servo.c',
  'settings.c',
)

# The GPIO, I2C and PWM helpers, which the panel and the OV7670 use too.
libgpiod = dependency('libgpiod', version: '>= 1.5')
lib_deps += [libgpiod, cc.find_library('i2c')]
lib_sources += files(
  '../bus/gpio.c',
  libgpiod.version().version_compare('>= 2') ? '../bus/gpio_v2.c' : '../bus/gpio_v1.c',
  '../bus/i2c.c',
  '../bus/names.c',
  '../bus/pwm.c',
  '../bus/sysfs.c',
)
