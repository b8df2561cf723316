lib_sources += files(
  'canvas.c',
  'font.c',
  'font_5x7.c',
  'font_8x8.c',
  'lettering.c',
  'line.c',
  'shield.c',
  'shield_art.c',
  'sprite.c',
)
