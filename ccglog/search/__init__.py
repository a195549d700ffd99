"""Best-first search, and wide-coverage parsing with it."""
