subdir('hands')
