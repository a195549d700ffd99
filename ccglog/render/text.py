"""A derivation as papers set it, in plain text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence

from ccglog.base.wording import text_width
from ccglog.grammar.category import Category
from ccglog.parsing.forest import Derivation
from ccglog.render.layout import Box, Figure, lay_out

_GAP = 2
_BOLD, _DIM, _CYAN = "1", "2", "36"


def derivation_text(
    proof: Derivation,
    *,
    width: int | None = None,
    colour: bool = False,
    spell: Callable[[Category], str] = str,
    note: Callable[[Derivation], str] | None = None,
) -> str:
    """Draws `proof`, in numbered parts if it is wider than `width`. `note` adds a line to each step."""

    def lines(box: Box) -> list[str]:
        return [spell((box.proof.written or box.proof).category), *([f": {note(box.proof)}"] if note else [])]

    def measure(box: Box) -> float:
        return max(text_width(line) for line in (box.heading, f"--{_rule(box)}", *lines(box)))

    figures = lay_out(proof, measure, _GAP, width)
    drawn = ["\n".join(_draw(figure, lines, colour)) for figure in figures]
    return "\n\n".join([*(f"({number})\n{part}" for number, part in enumerate(drawn[:-1], 1)), drawn[-1]])


def _rule(box: Box) -> str:
    return (box.proof.rule or "") if box.children else ""


def _draw(figure: Figure, lines: Callable[[Box], Sequence[str]], colour: bool) -> list[str]:
    pieces: dict[tuple[int, int], list[tuple[int, str, str]]] = defaultdict(list)
    for box in figure.boxes:
        left, width, rule = int(figure.left(box)), int(figure.width(box)), _rule(box)
        dashes = width - text_width(rule)
        pieces[box.row, 0] += [(left, "-" * dashes, _DIM), (left + dashes, rule, _CYAN)]
        centred = [(-1, box.heading, _BOLD)] if not box.children else []
        for number, text, style in (*centred, *((n, line, "") for n, line in enumerate(lines(box), 1))):
            pieces[box.row, number].append((left + (width - text_width(text)) // 2, text, style))
    return [_line(sorted(pieces[key]), colour) for key in sorted(pieces)]


def _line(pieces: list[tuple[int, str, str]], colour: bool) -> str:
    line, position = "", 0
    for left, text, style in pieces:
        if text:
            line += " " * (left - position) + (f"\x1b[{style}m{text}\x1b[0m" if colour and style else text)
            position = left + text_width(text)
    return line
