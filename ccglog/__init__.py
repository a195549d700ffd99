"""A Combinatory Categorial Grammar parser built as logic."""
