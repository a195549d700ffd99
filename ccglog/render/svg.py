"""A derivation in SVG, as a proof or as a tree. It needs no style sheet, script or font of its own."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from html import escape
from itertools import accumulate

from ccglog.parsing.forest import Derivation
from ccglog.render.drawing import RULE_SIZE, UNITS_PER_EM, Drawing, Label, Part
from ccglog.render.layout import Box, Figure
from ccglog.render.metrics import measure
from ccglog.render.report import SentenceReport
from ccglog.render.style import Style
from ccglog.render.typography import Line, Piece, line_width, printable, runs, set_text

Marks = Callable[[Derivation], Mapping[str, str]]
"""Gives a step more attributes, by which a page can tell what was clicked."""

FONTS = "'Times New Roman',Times,'Liberation Serif','Nimbus Roman','Noto Serif CJK JP',serif"
_EM = UNITS_PER_EM
_LINE, _RULE_ROOM, _BRANCH, _MARGIN, _APART = 20, 11, 22, 8, 18
_BASELINE = 14
_SHIFTS = {"base": 0.0, "sub": 0.22, "super": -0.4}
_FACES = {"roman": "", "italic": ' font-style="italic"', "bold": ' font-weight="bold"'}


class _Canvas:
    """Elements from the top down. `height` is where the next thing goes."""

    def __init__(self, marks: Marks | None = None) -> None:
        self.elements: list[str] = []
        self.width = self.height = 0.0
        self._marks = marks

    def text(self, line: Line, left: float, baseline: float, scale: float = 1.0) -> None:
        # Each run is placed and sized on its own, so that a wider font cannot make two of them meet.
        for (face, level, *_), pieces in runs(line):
            run = list(pieces)
            text, size = "".join(piece.text for piece in run), run[0].size * scale * _EM
            indent = measure(text[: len(text) - len(text.lstrip(" "))], face)[0] * size
            ink, exact = measure(text.strip(" "), face)
            if ink:
                x, y = left + indent + ink * size / 2, baseline + _SHIFTS[level] * scale * _EM
                sized = "" if size == _EM else f' font-size="{_number(size)}"'
                fitted = (
                    f' textLength="{_number(ink * size)}" lengthAdjust="spacingAndGlyphs"' if exact else ""
                )
                self.elements.append(
                    f'<text x="{_number(x)}" y="{_number(y)}"{_FACES[face]}{sized}{fitted}>'
                    f"{escape(text.strip(' '), quote=False)}</text>"
                )
            left += line_width(run) * scale * _EM
        self.width = max(self.width, left)

    def centred(
        self, lines: Sequence[Line], middle: float, top: float, kind: str, scale: float = 1.0
    ) -> None:
        if any(lines):
            self.elements.append(f'<g class="{kind}">')
            for number, line in enumerate(lines):
                left = middle - line_width(line) * scale * _EM / 2
                self.text(line, left, top + number * _LINE + _BASELINE * scale, scale)
            self.elements.append("</g>")

    def stroke(self, x1: float, y1: float, x2: float, y2: float, more: str = "") -> None:
        path = f"M{_number(x1)} {_number(y1)}L{_number(x2)} {_number(y2)}"
        self.elements.append(f'<path d="{path}" stroke="currentColor" stroke-width=".8"{more}/>')

    def paragraph(self, text: str) -> None:
        for line in text.splitlines():
            self.text(set_text(" ".join(line.split())), 0, self.height + _BASELINE)
            self.height += _LINE

    def open_step(self, box: Box, left: float, top: float, width: float, height: float) -> None:
        self.elements.append(
            "\n<g>" if self._marks is None else f"\n<g{_attributes(self._marks(box.proof))}>"
        )
        if self._marks:
            area = {"x": left, "y": top, "width": width, "height": height}
            self.elements.append(
                f'<rect{_attributes({k: _number(v) for k, v in area.items()})} fill="none"/>'
            )

    def derivation(self, proof: Derivation, style: Style) -> None:
        drawing = Drawing(proof, style)
        for number, figure in enumerate(drawing.figures, 1):
            if number < len(drawing.figures):
                self.paragraph(f"({number})")
            (self._tree if style.tree else self._proof)(figure, drawing.label)
            self.width = max(self.width, figure.width(figure.boxes[-1]))
            self.height += _APART if number < len(drawing.figures) else 0

    def _proof(self, figure: Figure, label: Callable[[Box], Label]) -> None:
        heights = [_RULE_ROOM + _LINE * (1 + max(len(label(box).lf) for box in row)) for row in figure.rows()]
        tops = list(accumulate(heights, initial=self.height + _LINE))
        for box in figure.boxes:
            heading, rule, category, lf = label(box)
            left, width, top = figure.left(box), figure.width(box), tops[box.row]
            middle, level = left + width / 2, top + _RULE_ROOM - 4.5
            start = top if box.children else self.height
            self.open_step(box, left, start, width, top - start + _RULE_ROOM + _LINE * (1 + len(lf)))
            self.centred([heading], middle, self.height, "word")
            name = line_width(rule) * RULE_SIZE * _EM
            self.stroke(left, level, left + width - (name and name + 1), level)
            self.centred([rule], left + width - name / 2, level - 6.2, "rule", RULE_SIZE)
            self.centred([category], middle, top + _RULE_ROOM, "category")
            self.centred(lf, middle, top + _RULE_ROOM + _LINE, "lf")
            self.elements.append("</g>")
        self.height = tops[-1]

    def _tree(self, figure: Figure, label: Callable[[Box], Label]) -> None:
        # Children stand one level below their parent, so that no branch passes through a label.
        depths = {figure.boxes[-1]: 0}
        for box in reversed(figure.boxes):
            depths |= dict.fromkeys(box.children, depths[box] + 1)
        heights = [0.0] * (max(depths.values()) + 1)
        for box, depth in depths.items():
            heights[depth] = max(heights[depth], _node_height(label(box)) + _BRANCH)
        tops = list(accumulate(heights, initial=self.height))
        middles: dict[Box, float] = {}
        for box in figure.boxes:
            heading, rule, category, lf = label(box)
            left, width, top = figure.left(box), figure.width(box), tops[depths[box]]
            half = max(map(line_width, (category, rule, *lf))) * _EM / 2
            half = min(half, width / 2)
            below = [middles[child] for child in box.children] or [left + width / 2]
            middle = middles[box] = min(max((below[0] + below[-1]) / 2, left + half), left + width - half)
            bottom, branching = top + _node_height(label(box)), tops[depths[box] + 1] - _BRANCH
            if box.children:
                self.open_step(box, middle - half, top, 2 * half, bottom - top)
                if branching > bottom:
                    self.stroke(middle, bottom, middle, branching)
                for child in below:
                    self.stroke(middle, branching, child, branching + _BRANCH)
            else:
                self.open_step(box, left, top, width, tops[-1] + _LINE - top)
                self.stroke(middle, bottom + 2, middle, tops[-1], ' stroke-dasharray="1 3"')
            self.centred([category], middle, top, "category")
            self.centred(lf, middle, top + _LINE, "lf")
            self.centred([rule], middle, top + _LINE * (1 + len(lf)), "rule", RULE_SIZE)
            self.centred([heading], middle, tops[-1], "word")
            self.elements.append("</g>")
        self.height = tops[-1] + _LINE

    def part(self, sentence: str) -> Part:
        return Part(sentence, "".join(self.elements), self.width, self.height)


def _node_height(label: Label) -> float:
    return _LINE * (1 + len(label.lf) + (RULE_SIZE if label.rule else 0))


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _attributes(values: Mapping[str, str]) -> str:
    return "".join(f' {name}="{escape(printable(value))}"' for name, value in values.items())


def inline(proof: Derivation, style: Style, marks: Marks | None = None) -> str:
    """An element for a web page, in the colour of the text around it."""
    canvas = _Canvas(marks)
    canvas.derivation(proof, style)
    return document([canvas.part(" ".join(proof.words))], Style(bare=True))


def formula(line: Sequence[Piece], title: str, style: Style) -> str:
    canvas = _Canvas()
    canvas.text(list(line), 0, _BASELINE)
    canvas.height = _LINE
    return document([canvas.part(title)], style)


def part(report: SentenceReport, style: Style) -> Part:
    canvas = _Canvas()
    if not report.analyses:
        canvas.paragraph("\n".join([report.heading, *report.notes]))
    for number, each in enumerate(report.analyses):
        canvas.height += _APART if number else 0
        if len(report.analyses) > 1:
            canvas.paragraph(each.caption)
        canvas.derivation(each.derivation, style)
    return canvas.part(report.sentence)


def document(parts: Sequence[Part], style: Style) -> str:
    """The parts, one below another. Unless it is bare, the picture is black on white on any page."""
    tops = list(accumulate((each.height + 2 * _APART for each in parts), initial=float(_MARGIN)))
    width = math.ceil(max((each.width for each in parts), default=0)) + 2 * _MARGIN
    height = math.ceil(max(tops[-1] - 2 * _APART, 0)) + _MARGIN
    title = escape(printable("; ".join(each.sentence for each in parts)), quote=False)
    ink = "" if style.bare else ' color="#000"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="{_EM}" text-anchor="middle" '
            f'fill="currentColor"{ink}>',
            f"<title>{title}</title>",
            *([] if style.bare else [f'<rect width="{width}" height="{height}" rx="4" fill="#fff"/>']),
            *(
                f'<g transform="translate({_MARGIN} {_number(top)})">{each.markup}\n</g>'
                for each, top in zip(parts, tops, strict=False)
            ),
            "</svg>",
        ]
    )
