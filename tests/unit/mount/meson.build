unit_tests = ['controller', 'panel', 'wiring']
