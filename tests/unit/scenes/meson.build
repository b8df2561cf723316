unit_tests = ['draw', 'obj', 'pong', 'robot', 'text']
