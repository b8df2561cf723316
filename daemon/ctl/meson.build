saccadectl_sources = []
