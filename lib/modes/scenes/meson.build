lib_sources += files(
  'caption.c',
  'marks.c',
  'overlay.c',
  'settings.c',
)
