"""What the shape of a treebank category says of the phrase that has it."""

from __future__ import annotations

from functools import lru_cache

from ccglog.grammar.category import BARE_FEATURE, Atom, Category, Functor, is_variable


def target(category: Category) -> tuple[str, str]:
    """The name and the form of the atom that the category ends in: `("s", "dcl")`."""
    *_, last = category.spine()
    if not isinstance(last, Atom):
        return "", ""
    form = dict(last.features).get(BARE_FEATURE, "")
    return last.name, "" if is_variable(form) else form


def is_nominal(category: Category) -> bool:
    return isinstance(category, Atom) and category.name in ("n", "np")


@lru_cache(maxsize=1 << 12)
def is_modifier(category: Category) -> bool:
    """`X/X` or `X\\X`. With a verb's form on both sides it is a verb, as in "helps cook"."""
    if not isinstance(category, Functor) or category.result.bare() != category.argument.bare():
        return False
    name, form = target(category.result)
    return (name, form) == target(category.argument) and (name != "s" or form in ("", "adj"))


def is_determiner(category: Category) -> bool:
    return (
        isinstance(category, Functor)
        and is_nominal(category.result)
        and (target(category)[0], target(category.argument)[0]) == ("np", "n")
    )


def is_raised(category: Category) -> bool:
    """`T/(T\\X)` or `T\\(T/X)`, but not a question word, whose two Ts differ."""
    if not isinstance(category, Functor) or not isinstance(inner := category.argument, Functor):
        return False
    alike = inner.result.bare() == category.result.bare() and target(inner) == target(category)
    return alike and inner.direction != category.direction
