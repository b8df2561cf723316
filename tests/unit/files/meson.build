unit_tests = ['demo', 'framing', 'jpeg', 'sources']
