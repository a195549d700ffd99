"""The categories that a whole sentence may have."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from ccglog.base.quoting import term
from ccglog.grammar.category import Category
from ccglog.parsing.best_first import price
from ccglog.treebanks import read_category
from ccglog.treebanks.variables import with_variables

DEFAULT_GOALS = {
    0.0: ("S[dcl]", "S[q]", "S[wq]", "S[b]\\NP", "NP"),
    # Headings, captions and replies, which must not win over a finite clause that is nearly as likely.
    1.5: ("S", "PP", "S[adj]\\NP", "S[ng]\\NP", "S[pss]\\NP", "S[to]\\NP", "S[dcl]\\NP"),
}
"""The default goals by their penalty, the cheapest first."""


@lru_cache(maxsize=64)
def read_goals(goals: tuple[str | Category, ...] | None) -> tuple[Category, ...]:
    """None stands for the default goals, and no categories for any."""
    if goals is None:
        goals = tuple(goal for tier in DEFAULT_GOALS.values() for goal in tier)
    if any(str(goal).strip() == "*" for goal in goals):
        return ()
    return tuple(map(read_category, goals))


@lru_cache(maxsize=64)
def written_goals(goals: tuple[Category, ...] | None) -> str:
    """The goals as the engine takes them. Only the default ones have penalties."""
    if goals is None:
        return f"[{','.join(_tier(cost, read_goals(tier)) for cost, tier in DEFAULT_GOALS.items())}]"
    return f"[{_tier(0.0, goals)}]"


def _tier(cost: float, goals: Iterable[Category]) -> str:
    return f"{price(cost)}-{term(str(with_variables(goal)) for goal in goals)}"
