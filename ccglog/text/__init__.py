"""Any sentence: the tokeniser, supertaggers, A* search, and the meanings of its words."""
