"""Makes two types the same, in a hierarchy of basic types."""

from __future__ import annotations

from collections.abc import Mapping

from ccglog.logic.types.values import FunctionType, Open, Unknown, is_individual, leaves, resolved


class Hierarchy:
    """Basic types, each with its parent. Two fit if either is a subtype of the other."""

    def __init__(self, parents: Mapping[str, str] | None = None) -> None:
        self.parents = dict(parents or {})
        self._lineages: dict[str, tuple[str, ...]] = {}

    def lineage(self, name: str) -> tuple[str, ...]:
        """The type, its parent, and so on."""
        if name not in self._lineages:
            line = [name]
            while self.parents.get(line[-1], name) not in line:
                line.append(self.parents[line[-1]])
            self._lineages[name] = tuple(line)
        return self._lineages[name]

    def fit(self, given: str, wanted: str) -> bool:
        return wanted in self.lineage(given) or given in self.lineage(wanted)

    def unify(self, one: Open, other: Open, trail: list[Unknown] | None = None) -> bool:
        """Makes the types the same, or else changes nothing. `trail` gains what `undo` must forget."""
        bound: list[Unknown] = []
        pending = [(one, other)]
        while pending:
            one, other = pending.pop()
            one, other = resolved(one), resolved(other)
            if one is other:
                continue
            if type(other) is Unknown and not (other.individual and type(one) is Unknown):
                one, other = other, one
            if type(one) is Unknown:
                if not _may_be(one, other):
                    break
                # A variable has the most general type that its first use allows.
                one.value = self.lineage(other)[-1] if type(other) is str else other
                bound.append(one)
            elif type(one) is not type(other):
                break
            elif type(one) is FunctionType:
                pending += ((other.argument, one.argument), (one.result, other.result))
            elif not self.fit(one, other):
                break
        else:
            if trail is not None:
                trail += bound
            return True
        undo(bound)
        return False


def undo(trail: list[Unknown]) -> None:
    while trail:
        trail.pop().value = None


def _may_be(unknown: Unknown, type_: Open) -> bool:
    if type(type_) is Unknown:
        return True
    if unknown.individual:
        return is_individual(type_)
    return type(type_) is str or unknown not in leaves(type_)
