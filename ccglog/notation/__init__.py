"""The `.ccg` notation for categories, logical forms and single entries."""

from ccglog.notation.reader import RuleStatement, WordStatement, category, lf, read_lf, read_statement

__all__ = ["RuleStatement", "WordStatement", "category", "lf", "read_lf", "read_statement"]
