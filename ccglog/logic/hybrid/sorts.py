"""A hierarchy of sorts, and their greatest common subtypes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from graphlib import TopologicalSorter

TOP = "top"
"""The sort above all others, declared or not."""


class Sorts:
    """`children` has the subtypes of each sort, and no cycle."""

    def __init__(self, children: Mapping[str, Iterable[str]]) -> None:
        below = {name: [each for each in own if each != TOP] for name, own in children.items()}
        upward = list(TopologicalSorter(below).static_order())
        depths = {name: int(name != TOP) for name in upward}
        for name in reversed(upward):
            for child in below.get(name, ()):
                depths[child] = max(depths[child], depths[name] + 1)
        self._names = sorted(depths.keys() - {TOP}, key=lambda name: (depths[name], name))
        self.bits = {name: 1 << number for number, name in enumerate(self._names)}
        """For each sort, the more general first, a bit for it and for each subtype."""
        for name in upward:
            for child in below.get(name, ()) if name != TOP else ():
                self.bits[name] |= self.bits[child]

    def common(self, one: str, other: str) -> str | None:
        """The greatest common subtype. Of several, it is the highest, and then the first by name."""
        if other in (one, TOP):
            return one
        if one == TOP:
            return other
        both = self.bits.get(one, 0) & self.bits.get(other, 0)
        return self._names[(both & -both).bit_length() - 1] if both else None

    def compatible(self, name: str) -> list[str]:
        """The sorts that `name` unifies with."""
        return [each for each, bits in self.bits.items() if bits & self.bits.get(name, 0)] or [name]
