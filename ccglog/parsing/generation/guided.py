"""A chart in which the target says which phrases are worth trying together.

Where categories carry indices, a sign says little of a phrase's use, so the engine would try too many pairs.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any

from ccglog.grammar.category import Category
from ccglog.parsing.forest.graph import engine_category, grammar_text
from ccglog.parsing.generation.chart import Beam, Chart, Item
from ccglog.parsing.generation.target import Target
from ccglog.parsing.rules.rulebook import Rulebook


class GuidedChart(Chart):
    engine_finds_pairs = False

    def __init__(
        self, rulebook: Rulebook, goals: Sequence[Category], target: Target, longest: int, beam: Beam | None
    ) -> None:
        super().__init__(rulebook, goals, target, longest, beam)
        self._signature = rulebook.signature
        self._categories: dict[int, Category] = {}
        self._ends: dict[Item, Any] = {}
        self._on_left: dict[Hashable, list[Item]] = defaultdict(list)
        self._on_right: dict[Hashable, list[Item]] = defaultdict(list)
        self._waiting: dict[int, list[tuple[Item, Item]]] = defaultdict(list)

    @property
    def is_growing(self) -> bool:
        return bool(self._agenda or self._waiting)

    @property
    def is_closed(self) -> bool:
        return not self.is_growing

    def advance(self, length: int) -> None:
        due = [pair for own in sorted(self._waiting) if own <= length for pair in self._waiting.pop(own)]
        unknown = [*{(left.sign, right.sign): None for left, right in due}.keys() - self._joins.keys()]
        self._joins.update((pair, []) for pair in unknown)
        for left, right, sign, step in self.signs.combined(sorted(unknown)):
            self._joins[left, right].append((sign, step))
        for one, other in due:
            self._combine((one,), (other,), self._joins[one.sign, other.sign])
        super().advance(length)

    def _add_joins(self, new: dict[int, int], length: int) -> None:
        super()._add_joins(new, length)
        texts = (grammar_text(text, self._signature) for text in self.signs.texts(new))
        self._categories.update(zip(new, map(engine_category, texts), strict=True))

    def _settle(self, item: Item) -> None:
        super()._settle(item)
        if item in self._ends:
            return
        ends = self._ends[item] = self._target.ends(self._categories[item.sign], item.meaning)
        for other in dict.fromkeys(each for key in ends.on_right for each in self._on_left.get(key, ())):
            self._propose(other, item)
        for key in ends.on_right:
            self._on_right[key].append(item)
        for other in dict.fromkeys(each for key in ends.on_left for each in self._on_right.get(key, ())):
            self._propose(item, other)
        for key in ends.on_left:
            self._on_left[key].append(item)

    def _propose(self, left: Item, right: Item) -> None:
        length = left.length + right.length
        if length <= self._longest and self._target.may_join(self._ends[left], self._ends[right]):
            self._waiting[length].append((left, right))
