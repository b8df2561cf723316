lib_includes = include_directories('.', '..')
lib_sources = []
lib_objects = []
lib_deps = [cc.find_library('m'), dependency('threads'), dependency('jansson')]
# ARMv6 has no 64-bit atomic instructions.
lib_deps += cc.find_library('atomic', required: false)
libyuv = cc.find_library('yuv')
lib_deps += libyuv

subdir('base')
subdir('codec')
subdir('dsp')
subdir('draw')
subdir('nn')
subdir('vision')
subdir('vision/hand')
subdir('vision/face')
subdir('gesture')
subdir('pipeline')
subdir('pipeline/output')
subdir('scenes')
subdir('pantilt')
subdir('io/bus')
subdir('io/child')
subdir('io/source')
subdir('io/sink')
subdir('io/display')
subdir('io/servo')
subdir('io/panel')
subdir('config')
subdir('engine')

libsaccade = declare_dependency(
  link_with: static_library(
    'saccade', lib_sources,
    include_directories: lib_includes, dependencies: lib_deps, link_whole: lib_objects,
  ),
  include_directories: lib_includes,
  dependencies: lib_deps,
)
