subdir('benchmarks')
subdir('hands')
subdir('nn')
