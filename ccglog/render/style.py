"""The choices that a picture leaves to its reader, and what each step shows under them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple, get_args

from ccglog.base.errors import Error
from ccglog.render.layout import Box, Figure, Proof, lay_out
from ccglog.render.typography import (
    Features,
    Line,
    Piece,
    line_width,
    set_category,
    set_lf,
    set_rule,
    set_text,
    wrapped,
)

Lfs = Literal["last", "all", "unreduced", "none"]
Macros = Literal["plain", "ccg", "ccg-latex"]

UNITS_PER_EM = 16
RULE_SIZE = 0.72
_GAP, _SHORTEST_RULE, _LF_ROOM = 0.75, 1.0, 32.0


@dataclass(frozen=True, kw_only=True)
class Style:
    features: Features = "values"
    lfs: Lfs = "last"
    width: float | None = None
    """In ems. A wider derivation is drawn in numbered parts."""
    tree: bool = False
    macros: Macros = "plain"
    bare: bool = False

    def __post_init__(self) -> None:
        for name, value, kind in (
            ("features", self.features, Features),
            ("lfs", self.lfs, Lfs),
            ("style", self.macros, Macros),
        ):
            if value not in get_args(kind):
                raise Error(f"{name} is one of {', '.join(get_args(kind))}, not {value!r}")
        if self.width is not None and not (isinstance(self.width, int | float) and self.width > 0):
            raise Error(f"the width is a number of ems above 0, not {self.width!r}")


class Label(NamedTuple):
    """What one box shows."""

    heading: Line
    rule: Line
    category: Line
    lf: list[Line]


class Drawing:
    """A derivation laid out in `UNITS_PER_EM`, with the label of each box."""

    def __init__(self, proof: Proof, style: Style) -> None:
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
            lf = wrapped([Piece(": ", "sign"), *set_lf(term)], room)
        return Label(
            set_text(box.heading) if box.heading else [],
            set_rule(step.rule or "") if box.children else [],
            set_category(step.category, style.features),
            lf,
        )

    def _measure(self, box: Box) -> float:
        heading, rule, category, lf = self.label(box)
        widths = [line_width(rule) * RULE_SIZE + _SHORTEST_RULE, *map(line_width, (heading, category, *lf))]
        return math.ceil(max(widths) * UNITS_PER_EM)
