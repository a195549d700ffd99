"""Categories as templates see them: atoms with marks, and slashes that have no direction."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ccglog.grammar.category import Atom, Category, CategoryVariable, Dollar, Functor

_ACTIVE = frozenset({"dcl", "b", "ng", "pt", "to", "q", "inv"})
_VERBAL = _ACTIVE | {"pss", "adj"}
ANY_ARGUMENTS, ANY_CATEGORY = "$", "X"


class Shape(NamedTuple):
    """An atom and its arguments, the one that is taken last first: `(S\\NP)/PP` is S with NP and PP."""

    atom: str
    marks: frozenset[str] = frozenset()
    arguments: tuple[Shape, ...] = ()

    def taking(self, *arguments: Shape) -> Shape:
        return self._replace(arguments=(*self.arguments, *arguments))

    def without(self, count: int) -> Shape:
        """What is left once it has taken so many arguments."""
        return self._replace(arguments=self.arguments[: len(self.arguments) - count])

    @property
    def is_modifier(self) -> bool:
        return bool(self.arguments) and skeleton(self.arguments[-1]) == skeleton(self.without(1))


class Match(NamedTuple):
    """What a pattern's `$` and its variable stand for."""

    arguments: tuple[Shape, ...] | None = None
    category: Shape | None = None


def _shape(category: Category, of_a_word: bool) -> Shape:
    def leaf(part: Category) -> Shape:
        if isinstance(part, Dollar | CategoryVariable):
            return Shape(ANY_ARGUMENTS if isinstance(part, Dollar) else ANY_CATEGORY)
        if not isinstance(part, Atom):
            return Shape(str(part))
        marks = {name if value == "+" else value for name, value in part.features if value[0] != "?"}
        if of_a_word and part.name == "s":
            implied = {"active": marks & _ACTIVE, "verbal": marks & _VERBAL, "same": not marks}
            marks.update(name for name, holds in implied.items() if holds)
        return Shape(part.name, frozenset(marks))

    return category.fold(leaf, lambda _, result, argument: result.taking(argument))


def pattern_of(category: Category) -> Shape:
    return _shape(category, False)


@lru_cache(maxsize=1 << 12)
def shape_of(category: Category) -> Shape:
    shape = _shape(category, True)
    objects = any(each.atom == "np" and not each.arguments for each in shape.arguments[1:])
    verb = shape.atom == "s" and isinstance(category, Functor)
    return shape._replace(marks=shape.marks | {"intransitive"}) if verb and not objects else shape


@lru_cache(maxsize=1 << 13)
def marked(shape: Shape, marks: frozenset[str]) -> Shape:
    """The shape with these marks on all its atoms."""
    return Shape(shape.atom, shape.marks | marks, tuple(marked(each, marks) for each in shape.arguments))


@lru_cache(maxsize=1 << 13)
def skeleton(shape: Shape) -> Shape:
    return Shape(shape.atom, frozenset(), tuple(map(skeleton, shape.arguments)))


def match(pattern: Shape, shape: Shape, known: Match = Match()) -> Match | None:  # noqa: B008 (a tuple)
    """An atom matches one that has at least its marks."""
    wanted, given = pattern.arguments, shape.arguments
    spare = len(given) - sum(each.atom != ANY_ARGUMENTS for each in wanted)
    if spare < 0:
        return None
    if pattern.atom == ANY_CATEGORY:
        own = shape._replace(arguments=given[:spare])
        if known.category and skeleton(known.category) != skeleton(own):
            return None
        known, given, spare = known._replace(category=own), given[spare:], 0
    elif pattern.atom != shape.atom or not pattern.marks <= shape.marks:
        return None
    for each in wanted:
        if each.atom == ANY_ARGUMENTS:
            if known.arguments is not None and _bare(known.arguments) != _bare(given[:spare]):
                return None
            known, given, spare = known._replace(arguments=given[:spare]), given[spare:], 0
        elif found := match(each, given[0], known):
            known, given = found, given[1:]
        else:
            return None
    return None if given else known


def _bare(shapes: Iterable[Shape]) -> list[Shape]:
    return list(map(skeleton, shapes))


def instance(pattern: Shape, found: Match, marks: frozenset[str]) -> Shape:
    """The pattern with its `$` filled in, and with `marks` on its result."""
    spread = (found.arguments or () if each.atom == ANY_ARGUMENTS else (each,) for each in pattern.arguments)
    return Shape(pattern.atom, pattern.marks | marks, tuple(part for parts in spread for part in parts))
