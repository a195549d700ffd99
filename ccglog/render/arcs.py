"""Predicate-argument dependencies in SVG: local ones above the words, and long-range ones below."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import accumulate
from typing import Any

from ccglog.render.drawing import UNITS_PER_EM, Part
from ccglog.render.metrics import measure
from ccglog.render.style import Style
from ccglog.render.svg import document
from ccglog.render.typography import printable

Arc = Mapping[str, Any]
"""A dependency as its JSON record has it."""

_LEVEL, _WORDS, _GAP, _PORT, _CORNER = 15, 22, 14, 7, 7
_DASHES = {"local": "", "bounded": ' stroke-dasharray="2 2"', "unbounded": ' stroke-dasharray="6 2"'}


def inline_arcs(tokens: Sequence[str], arcs: Sequence[Arc]) -> str:
    """An element for a web page. Each arrow goes from a predicate to its argument, and shows the slot."""
    above, below = (_Side([arc for arc in arcs if (arc["range"] == "local") == up]) for up in (True, False))
    widths = [
        _GAP + max(measure(token, "roman")[0] * UNITS_PER_EM, above.room(at), below.room(at))
        for at, token in enumerate(tokens)
    ]
    middles = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
    words = [escape(printable(token), quote=False) for token in tokens]
    top = above.height
    markup = [
        f'<text x="{x:.1f}" y="{top + 16}">{word}</text>' for x, word in zip(middles, words, strict=True)
    ]
    markup += (*above.drawn(words, middles, top, -1), *below.drawn(words, middles, top + _WORDS, 1))
    part = Part(" ".join(tokens), "\n".join(markup), sum(widths), top + _WORDS + below.height)
    return document([part], Style(bare=True))


class _Side:
    """The arcs on one side of the words. Each is a level further out than the shorter ones that it meets."""

    def __init__(self, arcs: Sequence[Arc]) -> None:
        self._arcs = sorted(arcs, key=lambda arc: abs(arc["predicate"] - arc["argument"]))
        self._levels: list[int] = []
        self._ports: dict[int, list[tuple[bool, int, int]]] = {}
        reached: dict[int, int] = {}
        for number, arc in enumerate(self._arcs):
            left, right = sorted((arc["predicate"], arc["argument"]))
            level = 1 + max(reached.get(gap, 0) for gap in range(left, right))
            reached |= dict.fromkeys(range(left, right), level)
            self._levels.append(level)
            # At a word, the arcs to its left come first, and the highest are in the middle.
            self._ports.setdefault(left, []).append((True, -level, number))
            self._ports.setdefault(right, []).append((False, level, number))
        self.height = _LEVEL * max(self._levels, default=0) + 4 * bool(arcs)

    def room(self, position: int) -> float:
        return _PORT * len(self._ports.get(position, ()))

    def drawn(self, words: Sequence[str], middles: Sequence[float], base: float, way: int) -> Iterator[str]:
        places = {
            (at, number): middles[at] + _PORT * (rank - (len(ports) - 1) / 2)
            for at, ports in self._ports.items()
            for rank, (*_, number) in enumerate(sorted(ports))
        }
        for number, (arc, level) in enumerate(zip(self._arcs, self._levels, strict=True)):
            predicate, argument, kind = arc["predicate"], arc["argument"], arc["range"]
            start, end, y = places[predicate, number], places[argument, number], base + way * _LEVEL * level
            ahead, middle, bend = (1 if end > start else -1), (start + end) / 2, y - way * _CORNER
            corner = ahead * min(_CORNER, max(abs(end - start) / 2 - 4, 0))
            line = (
                f"M{start:.1f} {base}V{bend}Q{start:.1f} {y} {start + corner:.1f} {y}"
                f"H{middle - 4 * ahead:.1f}m{8 * ahead} 0H{end - corner:.1f}"
                f"Q{end:.1f} {y} {end:.1f} {bend}V{base + 4 * way}"
            )
            yield (
                f'<g class="arc {kind}"><title>{words[argument]} is argument {arc["slot"]} of '
                f"{words[predicate]}, {escape(arc['category'])} ({kind})</title>"
                f'<path d="{line}" fill="none" stroke="currentColor" stroke-width=".9"{_DASHES[kind]}/>'
                f'<path d="M{end:.1f} {base}l-2.5 {6 * way}h5z"/>'
                f'<text x="{middle:.1f}" y="{y + 3.5}" font-size="10">{arc["slot"]}</text></g>'
            )
