"""The packed forest as a hypergraph: a node is an item, and an edge is one way to make it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from ccglog.base.limits import Limits
from ccglog.grammar import Entry, UnaryRule, notation
from ccglog.grammar.category import Category
from ccglog.logic import Application, Lambda, Term, Variable

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature

# The engine's own text is trusted, however deep a derived category is.
_ANY_DEPTH = Limits(category_depth=1 << 30, category_size=1 << 30, lf_depth=1 << 30)
_APPLICATIONS = {Lambda(Lambda(Application(Variable(f), Variable(1 - f)))) for f in (0, 1)}


class GrammarText(str):
    """The engine's text for a category of a grammar that has its own names and features."""

    signature: Signature


def grammar_text(text: str, signature: Signature | None) -> str:
    if signature is None:
        return text
    own = GrammarText(text)
    own.signature = signature
    return own


def engine_category(text: str) -> Category:
    if type(text) is not GrammarText:
        return _category(text)
    return text.signature.from_engine(str(text)) or text.signature.shown(_category(str(text)))


@lru_cache(maxsize=1 << 14)
def _category(text: str) -> Category:
    return notation.category(text, _ANY_DEPTH)


@lru_cache(maxsize=1 << 10)
def _engine_lf(text: str) -> Term:
    return notation.lf(text, _ANY_DEPTH, notation="ccg")


@dataclass(frozen=True, eq=False)
class Step:
    """A rule as a derivation uses it. `source` is set if it is one of the grammar's unary rules."""

    name: str
    meaning: str
    source: UnaryRule | None = None

    @cached_property
    def lf(self) -> Term:
        """The rule's LF, as a function of its premises' LFs."""
        if self.is_wiring:
            from ccglog.parsing.forest.hybrid import step_lf

            return step_lf(self)
        if self.source and '"' in self.meaning:  # the plan of an instance
            from ccglog.grammar.schemas import instance_lf

            return instance_lf(self.source.as_functor, self.source.lf, self.meaning.split('"')[1])
        return self.source.lf if self.source else _engine_lf(self.meaning)

    @property
    def is_wiring(self) -> bool:
        """Whether `meaning` only says which indices are the same, as it does in hybrid logic."""
        return self.meaning[:1] in ("=", "~")

    @cached_property
    def is_application(self) -> bool:
        if self.is_wiring:
            return self.meaning[0] == "="
        return self.source is None and self.lf in _APPLICATIONS

    @property
    def weight(self) -> float:
        return self.source.weight if self.source else 0.0


Label = Entry | Step
"""What an edge stands for. Either kind has an `lf` to apply to the children's, and a `weight`."""


class Node:
    """A category over a span. `index` is its place in a list that has children before parents."""

    __slots__ = ("edges", "end", "index", "stage", "start", "text")

    def __init__(self, start: int, end: int, text: str, stage: int = 0) -> None:
        self.start, self.end, self.text, self.stage = start, end, text, stage
        self.edges: list[Edge] = []
        self.index = -1

    @property
    def category(self) -> Category:
        return engine_category(self.text)

    def __repr__(self) -> str:
        return f"<Node {self.start}-{self.end} {self.text}>"


Edge = tuple[Label, tuple[Node, ...]]


def bottom_up(nodes: list[Node]) -> list[Node]:
    """Sorts and numbers nodes so that each comes after its children."""
    nodes.sort(key=lambda node: (node.end, -node.start, node.stage))
    for index, node in enumerate(nodes):
        node.index = index
    return nodes
