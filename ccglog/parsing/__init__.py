"""From sentences to forests."""

from ccglog.parsing.parser import Goal, Parser

__all__ = ["Goal", "Parser"]
