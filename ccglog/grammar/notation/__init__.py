"""The `.ccg` notation for categories, logical forms and single entries."""

from ccglog.grammar.notation.reader import RuleStatement, WordStatement, category, read_statement
from ccglog.grammar.notation.repeats import StatementReader
from ccglog.logic.reading import lf, read_lf
