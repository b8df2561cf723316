executable('hand-probe', 'probe.c', dependencies: libsaccade)
