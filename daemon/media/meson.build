# saccade-media, the only program that links FFmpeg. The daemon finds it by its place.
ffmpeg = []
has_ffmpeg = true
foreach name : ['libavformat', 'libavcodec', 'libavutil', 'libswscale']
  ffmpeg += dependency(name, required: get_option('media'))
  has_ffmpeg = has_ffmpeg and ffmpeg[-1].found()
endforeach

if has_ffmpeg
  executable(
    'saccade-media', 'convert.c', 'decoder.c', 'main.c', 'decode_task.c', 'record.c',
    include_directories: daemon_includes,
    dependencies: [libsaccade, ffmpeg],
    install: true, install_dir: 'libexec/saccade',
  )
endif
