lib_sources += files('frame_channel.c', 'media_helper.c', 'subprocess.c')
