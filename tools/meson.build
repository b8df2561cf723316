subdir('hands')
executable('bench-scenes', 'bench-scenes.c', dependencies: libsaccade)
