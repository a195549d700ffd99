"""Where each part of a derivation goes: words in columns, and each step in a row under its premises."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from ccglog.parsing.forest import Derivation


@dataclass(eq=False)
class Box:
    """One step, over the columns from `first` up to `last`. A box without children heads its column."""

    proof: Derivation
    children: list[Box]
    heading: str = ""
    first: int = 0
    last: int = 0
    row: int = 0
    width: float = 0


@dataclass(eq=False)
class Figure:
    """Boxes, each after its children, and the width of each column."""

    boxes: list[Box]
    gap: float
    columns: list[float] = field(default_factory=list)

    def left(self, box: Box) -> float:
        return sum(self.columns[: box.first]) + self.gap * box.first

    def width(self, box: Box) -> float:
        return sum(self.columns[box.first : box.last]) + self.gap * (box.last - box.first - 1)

    def rows(self) -> list[list[Box]]:
        """The boxes of each row, from the left."""
        rows: list[list[Box]] = [[] for _ in range(self.boxes[-1].row + 1)]
        for box in self.boxes:
            rows[box.row].append(box)
        return rows


def lay_out(
    proof: Derivation, measure: Callable[[Box], float], gap: float, page: float | None = None
) -> list[Figure]:
    """Figures that fit `page` where that is possible. The last shows the whole derivation.

    `measure` gives the width that a box needs for itself. When a derivation is too wide, a part moves to
    an earlier figure, and a heading that cites its number takes its place.
    """
    figures: list[Figure] = []
    done: list[Box] = []
    for step in proof.steps():
        first = len(done) - len(step.children)
        box = Box(step, done[first:], "" if step.children else " ".join(step.words))
        while page is not None and _joint_width(box, gap) > page and (part := _widest_part(box)) is not None:
            figures.append(_figure(box.children[part], measure, gap))
            box.children[part] = _citation(box.children[part].proof, len(figures), measure)
        box.width = max(measure(box), _joint_width(box, gap))
        done[first:] = [box]
    return [*figures, _figure(done[0], measure, gap)]


def _joint_width(box: Box, gap: float) -> float:
    return sum(child.width + gap for child in box.children) - gap


def _widest_part(box: Box) -> int | None:
    parts = [number for number, child in enumerate(box.children) if child.children]
    return max(parts, key=lambda number: box.children[number].width, default=None)


def _citation(proof: Derivation, number: int, measure: Callable[[Box], float]) -> Box:
    words = proof.words
    shown = words if len(words) <= 2 else (words[0], "...", words[-1])
    box = Box(proof, [], f"{' '.join(shown)} ({number})")
    box.width = measure(box)
    return box


def _figure(top: Box, measure: Callable[[Box], float], gap: float) -> Figure:
    boxes, pending = [], [top]
    while pending:
        boxes.append(pending.pop())
        pending += boxes[-1].children
    figure = Figure(boxes[::-1], gap)
    for box in figure.boxes:
        if box.children:
            box.first, box.last = box.children[0].first, box.children[-1].last
            box.row = 1 + max(child.row for child in box.children)
        else:
            box.first, box.last = len(figure.columns), len(figure.columns) + 1
            figure.columns.append(0)
        _widen(figure, box, measure(box) - figure.width(box))
    return figure


def _widen(figure: Figure, box: Box, missing: float) -> None:
    # Shares are whole units, so that text stays on its grid.
    for column in range(box.first, box.last):
        if missing > 0:
            share = -(-missing // (box.last - column))
            figure.columns[column] += share
            missing -= share
