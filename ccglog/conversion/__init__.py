"""Grammars that the rules make: from a treebank, or by raising another grammar's arguments."""

from ccglog.conversion.raising import raising_rules
from ccglog.conversion.treebank import convert_treebank

__all__ = ["convert_treebank", "raising_rules"]
