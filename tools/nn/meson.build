foreach name : ['calibrate', 'compare']
  executable('model-' + name, name + '.c', 'samples.c', dependencies: libsaccade)
endforeach
