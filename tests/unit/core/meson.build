unit_tests = ['base', 'blobs', 'fit', 'kernels', 'worked']
