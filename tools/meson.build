subdir('benchmarks')
subdir('hands')
