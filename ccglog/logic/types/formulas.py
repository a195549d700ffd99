"""What the walks over typed formulas share."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ccglog.base.errors import Error
from ccglog.logic.types.inference import Typed


def operands(typed: Typed) -> list[Typed]:
    """Those of a conjunction or a disjunction, through any nesting, so that a long one is not deep."""
    found, pending = [], typed.arguments[::-1]
    while pending:
        part = pending.pop()
        if part.head == typed.head and len(part.arguments) > 1:
            pending += part.arguments[::-1]
        else:
            found.append(part)
    return found


@contextmanager
def shallow() -> Iterator[None]:
    """Walks over formulas follow the textbook definitions, and so recurse. This refuses what is too deep."""
    try:
        yield
    except RecursionError:
        raise Error("a formula is nested too deeply to prove or evaluate: keep to about 100 levels") from None
