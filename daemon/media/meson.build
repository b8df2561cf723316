# saccade-media, the only program that links FFmpeg.
