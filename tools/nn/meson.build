foreach name : ['answers', 'calibrate', 'compare']
  executable('model-' + name, name + '.c', 'samples.c', dependencies: libsaccade)
endforeach
