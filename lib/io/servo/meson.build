lib_sources += files(
  'gpio.c',
  'pantilthat.c',
  'pca9685.c',
  'pwm.c',
  'servo.c',
  'settings.c',
)
