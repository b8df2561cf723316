saccadectl_sources = files(
  'link.c',
  'main.c',
  'show.c',
  'snapshot.c',
)
