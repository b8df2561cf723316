lib_sources += files(
  '../sink.c',
  'clip.c',
  'demo.c',
  'demo_hand.c',
  'demo_room.c',
  'feed.c',
  'mapping.c',
  'pictures.c',
  'source.c',
)
