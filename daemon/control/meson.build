daemon_sources += files()
saccaded_sources = []
