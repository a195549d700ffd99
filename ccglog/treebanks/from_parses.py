"""Derivations, and whatever has one, as the writers of the banks' formats take them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ccglog.base.errors import Error
from ccglog.grammar.category import Category, Functor
from ccglog.parsing.forest import Derivation, Forest
from ccglog.treebanks.tree import Tree, Word
from ccglog.treebanks.variables import without_variables


class Scored(NamedTuple):
    tree: Tree
    log_probability: float | None
    """The natural logarithm, as depccg has it. Only a parse of `astar` has one."""


def trees_of(given: Iterable[Any]) -> Iterator[list[Scored]]:
    """Each sentence's trees, the best first. One sentence may be given without a list."""
    is_many = isinstance(given, Iterable) and not isinstance(given, str) and not hasattr(given, "parses")
    for sentence in given if is_many else [given]:
        several = sentence if isinstance(sentence, list | tuple) else getattr(sentence, "parses", [sentence])
        yield [
            Scored(tree, 0.0 - each.cost * math.log(10) if hasattr(each, "cost") else None)
            for each in several
            if (tree := _tree_of(each))
        ]


def _tree_of(given: Any) -> Tree | None:
    found = getattr(given, "tree", given)
    if isinstance(found, Forest):
        found = next(found.derivations(), None)
    found = getattr(found, "derivation", found)
    if found is None or isinstance(found, Tree):
        return found
    if not isinstance(found, Derivation):
        raise Error(f"expected a tree, a derivation, a parse or a forest, not {type(given).__name__}")
    return bank_tree(found, getattr(given, "lemmas", ()), getattr(given, "pos", ()))


def bank_tree(
    derivation: Derivation, lemmas: Iterable[str | None] = (), pos: Iterable[str | None] = ()
) -> Tree:
    """The derivation as the treebank writers take it. A step with three premises becomes two."""
    built: list[Tree] = []
    notes = zip(lemmas, pos, strict=True)
    for step in derivation.steps():
        if not step.children:
            lemma, tag = next(notes, ("", ""))
            built.append(Tree(step.category, word=Word(" ".join(step.words), lemma or "", tag or "")))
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
