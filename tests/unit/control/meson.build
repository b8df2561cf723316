unit_tests = ['ini', 'pace', 'table']
