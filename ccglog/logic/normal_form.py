"""`normalize` as users call it: on text too, in either order, and against the clock."""

from __future__ import annotations

from dataclasses import replace

from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.logic import Term, reading, reduction
from ccglog.logic.equivalence.orders import check_order, normalize_applicative
from ccglog.logic.term import spelt_like


def normalize(
    term: str | Term, limits: Limits = DEFAULT_LIMITS, steps: int | None = None, *, order: str = "normal"
) -> Term:
    """The beta-normal form of an LF. `order` is `normal`, which finds it if there is one, or `applicative`.

    Raises `LimitError` past `steps` reductions, by default `limits.reductions`, or `limits.term_size`.
    """
    check_order(order)
    with timed(limits):
        given = reading.lf(term, limits)
        if order == "normal":
            return reduction.normalize(given, limits, steps)
        bounded = limits if steps is None else replace(limits, reductions=steps)
        return spelt_like(normalize_applicative(given, bounded), given)
