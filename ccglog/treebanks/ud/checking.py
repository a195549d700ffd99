"""Asks the rules themselves whether each step of a derivation follows."""

from __future__ import annotations

from ccglog.grammar.category import Category, is_variable
from ccglog.parsing.rules.combining import steps_with
from ccglog.parsing.rules.rulebook import Rulebook
from ccglog.treebanks.tree import Tree
from ccglog.treebanks.variables import with_variables


class Checker:
    def __init__(self, rulebook: Rulebook) -> None:
        self._rulebook = rulebook
        self._known: dict[tuple[Category, ...], bool] = {}

    def unsound_step(self, tree: Tree) -> Tree | None:
        """The lowest step that no rule gives, if there is one."""
        return next((step for _, _, step in tree.spans() if step.children and not self._follows(step)), None)

    def _follows(self, step: Tree) -> bool:
        key = (step.category, *(child.category for child in step.children))
        if key not in self._known:
            results = steps_with(self._rulebook, [with_variables(each) for each in key[1:]])
            self._known[key] = any(_agree(result, step.category) for _, result in results)
        return self._known[key]


def _agree(derived: Category, written: Category) -> bool:
    """The same shape, and no feature with two values."""
    if _shape(derived) != _shape(written):
        return False
    return all(
        is_variable(value) or dict(theirs.features).get(name, value) == value
        for ours, theirs in zip(derived.atoms(), written.atoms(), strict=True)
        for name, value in ours.features
    )


def _shape(category: Category) -> str:
    """The banks write no modalities, and the rules add some."""
    return category.bare().fold(
        str, lambda functor, result, argument: f"({result}{functor.direction}{argument})"
    )
