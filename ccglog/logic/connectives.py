"""The connectives of the paper notation and of NLTK's, which must become the same constants."""

from __future__ import annotations

from typing import Any

from ccglog.base.syntax import Builder
from ccglog.logic.term import Constant, Term, apply


class ConnectiveBuilder(Builder):
    """For a lark grammar in which a connective's terminal has the name of its constant."""

    def connective(self, parts: list[Any]) -> Term:
        return apply(Constant(parts[1].type), parts[0], parts[2])

    def unequal(self, parts: list[Any]) -> Term:
        return self.negation([apply(Constant("EQ"), *parts)])

    def negation(self, parts: list[Any]) -> Term:
        return apply(Constant("NOT"), *parts)
