unit_tests = ['ini', 'rate_limit', 'table']
