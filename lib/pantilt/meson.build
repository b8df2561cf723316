lib_sources += files(
  'controller.c',
  'predictor.c',
  'servo_model.c',
  'settings.c',
)
