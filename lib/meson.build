lib_includes = include_directories('.', '..')
lib_sources = []
lib_objects = []
lib_deps = [cc.find_library('m'), dependency('threads'), dependency('jansson')]
libyuv = cc.find_library('yuv')
lib_deps += libyuv

subdir('base')
subdir('codec')
subdir('dsp')
subdir('vision')
subdir('vision/hands')
subdir('draw')
subdir('sim')
subdir('sim/mount')
subdir('modes')
subdir('modes/scenes')
subdir('io/source')
subdir('io/camera')
subdir('io/ov7670')
subdir('io/display')
subdir('io/servo')
subdir('io/panel')
subdir('engine')
subdir('engine/config')

libsaccade = declare_dependency(
  link_with: static_library(
    'saccade', lib_sources,
    include_directories: lib_includes, dependencies: lib_deps, link_whole: lib_objects,
  ),
  include_directories: lib_includes,
  dependencies: lib_deps,
)
