"""Best-first search, and wide-coverage parsing with it."""

from ccglog.search.parser import AStarParser
from ccglog.search.results import Parse, Parses

__all__ = ["AStarParser", "Parse", "Parses"]
