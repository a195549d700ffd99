"""A sentence that failed, and the means to parse it again with something changed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ccglog.base.errors import Place
from ccglog.base.limits import check_clock
from ccglog.diagnosis.caching import varied
from ccglog.grammar import Seed, Token, uncovered
from ccglog.grammar.category import Category
from ccglog.parsing.forest import Chart, Derivation, Forest
from ccglog.parsing.forest.cheapest import CheapestFirst
from ccglog.parsing.forest.forest import complexity
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.parser import Parser

_TIE_BREAK = 1e-4


@dataclass(frozen=True)
class Reason:
    """One finding. `places` are those of the entries and rules that `message` names."""

    kind: str
    message: str
    places: tuple[Place, ...] = ()

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Attempt:
    parser: Parser
    tokens: Sequence[Token]
    seeds: Sequence[Seed]
    goals: Sequence[Category]

    @staticmethod
    def of(parser: Parser, tokens: Sequence[Token], goals: Sequence[Category]) -> Attempt:
        return Attempt(parser, tokens, parser.seeds(tokens, goals)[0], goals)

    def retyped(self, tokens: Sequence[Token]) -> Attempt:
        return Attempt.of(self.parser, tokens, self.goals)

    def with_more(self, seeds: Sequence[Seed]) -> Attempt:
        return replace(self, seeds=[*self.seeds, *seeds])

    def with_parser(self, **changes: Any) -> Attempt:
        other = replace(self, parser=varied(self.parser, **changes))
        if "rules" in changes and self.parser.grammar.has_schemas:  # other rules give them other instances
            return other.retyped(self.tokens)
        return other

    def unknown(self) -> list[int]:
        """The positions of the tokens that the grammar has no entry for."""
        return uncovered(len(self.tokens), self.parser.grammar.seeds(self.tokens))

    def derivable(self) -> bool:
        check_clock()
        if not self.tokens:
            return False
        return bool(self.parser.rulebook.deduce("derivable", self.tokens, self.seeds, self.goals))

    def chart(self) -> Chart:
        return Chart(self.tokens, self.parser.deduce("whole_chart", self.tokens, self.seeds, []))

    def forest(self) -> Forest:
        check_clock()
        return Forest(self.tokens, self.parser.deduce("forest", self.tokens, self.seeds, self.goals))

    def cheapest(self, costs: Mapping[Any, float]) -> tuple[float, Derivation] | None:
        """The derivation whose entries and rule names cost least. Any not in `costs` is free."""

        def cost(label: Label) -> float:
            return costs.get(getattr(label, "name", label), 0.0)

        forest = self.forest()
        order = CheapestFirst(
            forest.nodes,
            lambda node, edge: cost(edge[0]) + _TIE_BREAK * complexity(node, edge),
            self.tokens,
            forest.meanings,
        )
        return next(order.of(forest.roots), None)
