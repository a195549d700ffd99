"""Ranking readings, training weights, and learning a lexicon."""
