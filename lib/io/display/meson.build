lib_deps += [dependency('libdrm', version: '>= 2.4.112'), dependency('libudev')]
lib_sources += files(
  'blit.c',
  'card.c',
  'commit.c',
  'desktop.c',
  'display.c',
  'hotplug.c',
  'scanout.c',
  'settings.c',
)
