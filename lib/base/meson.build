lib_sources += files(
  'address.c',
  'error.c',
  'file.c',
  'image.c',
  'json.c',
  'palette.c',
  'pool.c',
  'setting.c',
  'text.c',
  'worker.c',
)
