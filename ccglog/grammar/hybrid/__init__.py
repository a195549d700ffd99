"""Grammars whose meanings are in hybrid logic. Their categories carry the indices that their LFs speak of."""
