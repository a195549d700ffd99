"""The `.ccg` notation for categories, logical forms and single entries."""

from ccglog.notation.reader import RuleStatement, WordStatement, category, lf, read_lf, read_statement
from ccglog.notation.repeats import StatementReader

__all__ = ["RuleStatement", "StatementReader", "WordStatement", "category", "lf", "read_lf", "read_statement"]
