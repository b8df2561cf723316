saccadectl_sources = files(
  'client.c',
  'main.c',
  'show.c',
  'snapshot.c',
)
