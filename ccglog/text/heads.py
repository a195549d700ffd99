"""A sentence's head scores, as `prolog/deduction/heads.pl` describes and takes them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from ccglog.base.errors import Error
from ccglog.parsing.best_first import price
from ccglog.parsing.forest.graph import Node

_ROUNDING = 1e-3
_LEAST = math.ulp(0)


class Heads:
    """`table[i][j + 1]` is the probability that token j heads token i. Column 0 is the root."""

    def __init__(self, table: Any, length: int) -> None:
        try:
            table = table.tolist() if hasattr(table, "tolist") else list(map(list, table))
            # Only an earlier word can be a head, and only the first word has the root.
            self._rows = [row[1 : at + 1] if at else row[:1] for at, row in enumerate(table)]
            self._tops = list(map(max, self._rows))
            sound = list(map(len, table)) == [length + 1] * length
            sound = sound and min(self._tops) >= 0 <= sum(self._tops) and max(self._tops) <= 1 + _ROUNDING
        except (TypeError, ValueError, KeyError):
            sound = False
        if not sound:
            raise Error(f"expected {length} rows of heads, each of {length + 1} probabilities from 0 to 1")

    def best(self) -> Iterable[int]:
        """The position of each word's likeliest head. It is empty if a word can have none."""
        return map(list.index, self._rows, self._tops) if all(self._tops[1:]) else ()

    def written(self, width: float) -> str:
        """The heads whose excess is at most `width`."""
        share, rows = 10.0**-width * (1 - 1e-9), []
        for row, top in zip(self._rows[1:], self._tops[1:], strict=True):
            least = top * share or _LEAST
            likely = [(-probability, head) for head, probability in enumerate(row) if probability >= least]
            if len(likely) == 1:
                rows.append(f"[{likely[0][1]}-0]")
            else:
                best = math.log10(top or 1)
                rows.append(f"[{','.join(f'{h}-{price(best - math.log10(-p))}' for p, h in sorted(likely))}]")
        return f"heads({','.join(rows)})" if rows else "none"

    def within(self, width: float) -> bool:
        """Whether every possible head has an excess of at most `width`."""
        rows = zip(self._rows, self._tops, strict=True)
        return not any(0 < probability < top * 10.0**-width for row, top in rows for probability in row)

    def floors(self) -> list[float]:
        """The cost of each word's best head."""
        return [0.0 - math.log10(top or 1) for top in self._tops]

    def outside(self, start: int, end: int) -> float:
        """The least that the attachments can cost which a phrase from `start` to `end` leaves open."""
        floors = self.floors()
        following = _cost(max(self._rows[end][: start + 1])) if end < len(floors) else 0.0
        return sum(floors[: start + 1]) + following + sum(floors[end + 1 :])

    @property
    def root_cost(self) -> float:
        return _cost(self._tops[0]) if self._tops[0] else 0.0

    def cost(self, parts: tuple[Node, ...] | list[Node]) -> float:
        """What it costs to join `parts`: each attaches to the one before it."""
        return sum(_cost(self._rows[parts[at].start][parts[at - 1].start]) for at in range(1, len(parts)))


def _cost(probability: float) -> float:
    return 0.0 - math.log10(probability) if probability > 0 else math.inf
