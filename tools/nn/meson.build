foreach name : ['answers', 'calibrate', 'compare', 'fit_coarse']
  executable('model-' + name.replace('_', '-'), name + '.c', 'samples.c', dependencies: libsaccade)
endforeach
