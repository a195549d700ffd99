"""What each step of a derivation shows, and how much room that takes."""

from __future__ import annotations

import math
from functools import cache
from typing import NamedTuple

from ccglog.parsing.forest import Derivation
from ccglog.render.layout import Box, Figure, lay_out
from ccglog.render.style import Style
from ccglog.render.typography import (
    Line,
    Piece,
    line_width,
    set_category,
    set_hybrid,
    set_lf,
    set_rule,
    set_text,
    wrapped,
)

UNITS_PER_EM = 16
RULE_SIZE = 0.72
_GAP, _SHORTEST_RULE, _LF_ROOM = 0.75, 1.0, 32.0


class Part(NamedTuple):
    """A sentence's report in some format, ready to be joined with others. Only SVG has a size."""

    sentence: str
    markup: str
    width: float = 0
    height: float = 0


class Label(NamedTuple):
    """What one box shows."""

    heading: Line
    rule: Line
    category: Line
    lf: list[Line]


class Drawing:
    """A derivation laid out in `UNITS_PER_EM`, with the label of each box."""

    def __init__(self, proof: Derivation, style: Style) -> None:
        self._whole, self._style = proof, style
        self.label = cache(self._label)
        page = style.width and style.width * UNITS_PER_EM
        self.figures: list[Figure] = lay_out(proof, self._measure, _GAP * UNITS_PER_EM, page)

    def _label(self, box: Box) -> Label:
        step, style = box.proof, self._style
        lf: list[Line] = []
        if style.lfs in ("all", "unreduced") or (style.lfs == "last" and step is self._whole):
            below = sum(child.width for child in box.children) / UNITS_PER_EM
            room = min(max(below, _LF_ROOM), style.width or math.inf)
            term = step.unreduced_lf if style.lfs == "unreduced" else step.partial_lf
            term = step.written.lf if step.written and step is not self._whole else term
            nested = step.predications if step is self._whole and style.lfs == "last" else None
            lf = wrapped([Piece(": ", "sign"), *(set_hybrid(str(nested)) if nested else set_lf(term))], room)
        return Label(
            set_text(box.heading) if box.heading else [],
            set_rule(step.rule or "") if box.children else [],
            set_category((step.written or step).category, style.features),
            lf,
        )

    def _measure(self, box: Box) -> float:
        heading, rule, category, lf = self.label(box)
        widths = [line_width(rule) * RULE_SIZE + _SHORTEST_RULE, *map(line_width, (heading, category, *lf))]
        return math.ceil(max(widths) * UNITS_PER_EM)
