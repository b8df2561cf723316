executable('dump-tables', 'dump_tables.c', dependencies: libdaemon)

scdoc = find_program('scdoc', native: true, required: false)
if scdoc.found()
  foreach page : ['saccaded.8', 'saccadectl.1', 'saccade.ini.5']
    custom_target(
      page, input: 'man' / page + '.scd', output: page, command: scdoc, feed: true, capture: true,
      install: true, install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
    )
  endforeach
endif
