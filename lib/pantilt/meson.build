lib_sources += files(
  'calibration.c',
  'camera_estimator.c',
  'controller.c',
  'image_shift.c',
  'predictor.c',
  'servo_model.c',
  'settings.c',
)
