lib_sources += files('people.c', 'stages.c', 'table.c')
