"""What wide-coverage parsing returns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ccglog.base.display import Displayed, drawn
from ccglog.grammar.category import Category, Functor
from ccglog.logic import Term
from ccglog.parsing.forest import Derivation
from ccglog.treebanks import Tree, Word
from ccglog.treebanks import spell as spell_as_written
from ccglog.treebanks.variables import without_variables

if TYPE_CHECKING:
    from ccglog.text.trace import Trace


@dataclass(frozen=True, slots=True)
class Parse(Displayed):
    """A derivation with its cost: the sum of -log10 P of its supertags, and of its rules' penalties."""

    cost: float
    derivation: Derivation

    @property
    def category(self) -> Category:
        return without_variables(self.derivation.category)

    @property
    def supertags(self) -> list[str]:
        """The category of each token, in CCGbank's spelling."""
        return [spell_as_written(step.category) for step in self.derivation.steps() if not step.children]

    @property
    def lf(self) -> Term:
        return self.derivation.lf

    def __str__(self) -> str:
        return drawn(self, "text")


@dataclass(frozen=True, slots=True)
class Parses:
    """The parses of a sentence, cheapest first. It is true if there is at least one."""

    tokens: tuple[str, ...]
    parses: Sequence[Parse]
    fragments: Sequence[Parse] = ()
    """If there is no parse, the best phrases that were found, from the left."""
    steps: int = 0
    """How many items the last search took from the agenda."""
    exact: bool = True
    """False if a limit cut the search, so that a parse, or a cheaper one, may have been missed."""
    trace: Trace | None = field(default=None, repr=False)

    def __len__(self) -> int:
        return len(self.parses)

    def __iter__(self) -> Iterator[Parse]:
        return iter(self.parses)

    def __getitem__(self, rank: int) -> Parse:
        return self.parses[rank]


def bank_tree(derivation: Derivation) -> Tree:
    """The derivation as the treebank writers take it. A step with three premises becomes two."""
    built: list[Tree] = []
    for step in derivation.steps():
        if not step.children:
            built.append(Tree(step.category, word=Word(" ".join(step.words))))
            continue
        category, count = without_variables(step.category), len(step.children)
        if count == 3:
            built[-2:] = [Tree(Functor(category, "\\", built[-3].category), tuple(built[-2:]))]
        children = tuple(built[-min(count, 2) :])
        built[-len(children) :] = [Tree(category, children, head=_head(category, children))]
    return built[0]


def _head(whole: Category, children: Sequence[Tree]) -> int:
    """The child that ends in the same atom as the whole, unless it only modifies the other."""

    def fitness(position: int) -> tuple[bool, bool]:
        *functors, result = children[position].category.spine()
        modifies = any(isinstance(each, Functor) and each.result == each.argument for each in functors)
        return result.atoms()[:1] != [] and result.atoms()[0].name == whole.atoms()[0].name, not modifies

    return max(range(len(children)), key=fitness) if whole.atoms() else 0
