programs = []
foreach name : ['limit', 'mediapipe_schedule', 'scenes', 'stages']
  programs += executable(name, name + '.c', dependencies: libsaccade, build_by_default: false)
endforeach

# Debian keeps opencv4.pc in a package that brings all of OpenCV, so look for the two libraries.
if not meson.is_cross_build() and add_languages('cpp', native: false, required: false)
  cpp = meson.get_compiler('cpp')
  headers = ['-isystem', '/usr/include/opencv4']
  peers = []
  foreach name : ['opencv_core', 'opencv_imgproc', 'yuv']
    peers += cpp.find_library(name, required: false)
  endforeach
  if cpp.has_header('opencv2/imgproc.hpp', args: headers)
    programs += executable('opencv', 'opencv.cpp', cpp_args: headers, dependencies: peers,
                           override_options: ['cpp_std=c++17'], build_by_default: false)
  endif
endif
alias_target('benchmarks', programs)
