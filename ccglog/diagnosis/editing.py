"""Small changes to categories. Whether the results match is for the engine to say."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from ccglog.grammar.category import (
    Atom,
    Category,
    Direction,
    Functor,
    from_postfix,
    is_variable,
    subtypes_of,
)

MODALITY, DOUBLE = "/*", "//"
"""The kinds of constraint that are not features. No feature can have such a name."""
_BOUND = re.compile("@[ca]$|@.<")
"""In hybrid logic, a constant or a variable with a sort."""


class Constraint(NamedTuple):
    """A feature's value or a slash's modality. `position` counts in `Category.parts()`."""

    position: int
    kind: str
    value: str


def constraints(category: Category) -> list[Constraint]:
    found = []
    for position, part in enumerate(category.parts()):
        if isinstance(part, Atom):
            bound = [
                (n, v) for n, v in part.features if not is_variable(v) or subtypes_of(v) or _BOUND.search(v)
            ]
            found += [Constraint(position, *each) for each in bound]
        elif isinstance(part, Functor) and (
            part.mode != "default" or part.marks.strip("@&")[:1] not in ("", "?")
        ):
            found.append(Constraint(position, DOUBLE if part.mode == "double" else MODALITY, part.slash))
    return found


def loosened(category: Category, dropped: Collection[Constraint]) -> Category:
    """The category with a new variable for each dropped value, and a plain slash for each modality."""
    if not dropped:
        return category
    pieces = _postfix(category)
    for position, kind, _ in dropped:
        piece = pieces[position]
        if isinstance(piece, Atom):
            old = dict(piece.features)[kind].partition("<")[0]  # a variable keeps its links
            new = old if is_variable(old) and old != "?" and not _BOUND.search(old) else f"?_{position}"
            pieces[position] = piece.with_features({**dict(piece.features), kind: new})
        elif isinstance(piece, tuple):
            pieces[position] = (piece[0], "default", piece[2])
    return from_postfix(pieces)


def flips(category: Category) -> Iterator[Category]:
    """The category with one slash turned round, for each slash."""
    pieces = _postfix(category)
    for position, piece in enumerate(pieces):
        if isinstance(piece, tuple) and piece[0] != "|":
            turned: Direction = "/" if piece[0] == "\\" else "\\"
            yield from_postfix([*pieces[:position], (turned, *piece[1:]), *pieces[position + 1 :]])


def size(category: Category) -> int:
    return (len(category.parts()) + 1) // 2


def _postfix(category: Category) -> list[Category | tuple[Any, ...]]:
    return [
        (p.direction, p.mode, p.joined, p.marks) if isinstance(p, Functor) else p for p in category.parts()
    ]
