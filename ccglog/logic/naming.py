"""Lets an LF name a grammar's constants, whichever notation each was written in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ccglog.base.names import fold, upper
from ccglog.logic.paper.signs import CONNECTIVES, QUANTIFIERS
from ccglog.logic.term import Constant, Symbol, Term, map_leaves

_LOGICAL = {Constant(name) for name in (*CONNECTIVES, *QUANTIFIERS, "NOT")}


def known_names(lfs: Iterable[Term]) -> dict[Term | str, Term]:
    """Each constant and symbol of `lfs`: by itself, and by its folded name if that is enough to tell it."""
    leaves = {part for lf in set(lfs) for part in lf.parts() if isinstance(part, Constant | Symbol)}
    alike: dict[str, list[Term]] = defaultdict(list)
    for leaf in leaves:
        for name in {fold(leaf.name), fold(leaf.name).partition(":")[0]}:  # SPF's names end in their types
            alike[name].append(leaf)
    known: dict[Term | str, Term] = {leaf: leaf for leaf in leaves}
    for name, found in alike.items():
        if len(best := [each for each in found if isinstance(each, Constant)] or found) == 1:
            known[name] = best[0]
    return known


def with_known_names(term: Term, known: Mapping[Term | str, Term], upper_case: bool) -> Term:
    """Any other name becomes a constant, which is in `upper_case` where the known ones are."""

    def named(leaf: Term, _: object) -> Term:
        if not isinstance(leaf, Constant | Symbol) or leaf in _LOGICAL or leaf in known:
            return leaf
        own = Constant(upper(leaf.name) if upper_case and leaf.name.islower() else leaf.name)
        return known.get(own) or known.get(fold(leaf.name)) or own

    return map_leaves(term, named)
