"""A sentence's marks. Some introduce a conjunct or an aside, and the rest are absorbed by a neighbour."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Sequence

from ccglog.grammar.category import Category
from ccglog.treebanks.ud import categories as c
from ccglog.treebanks.ud.nodes import Node
from ccglog.treebanks.ud.reading import ROOT, Row
from ccglog.treebanks.ud.steps import Step

_STRAIGHT_QUOTES = ('"', "'", "''")
_BRACKETS = {"Ps": c.OPENER, "Pi": c.OPENER, "Pe": c.CLOSER, "Pf": c.CLOSER}
_PENN = {"``": c.OPENER, "-LRB-": c.OPENER, "''": c.CLOSER, "-RRB-": c.CLOSER}


def mark_categories(marks: dict[int, tuple[str, str]], length: int) -> dict[int, Category]:
    """The category of each mark, given its text and its Penn tag, if it has one. A dash counts as a colon."""
    found = {}
    quoting: set[str] = set()
    for position, (text, pos) in marks.items():
        if bracket := _PENN.get(pos) or _BRACKETS.get(unicodedata.category(text[0])):
            found[position] = bracket
        elif text in _STRAIGHT_QUOTES or text == "``":
            found[position] = c.CLOSER if text in quoting or position == length - 1 else c.OPENER
            quoting ^= {text}
        elif not text.strip(".?!…") and (text[:2] not in ("..", "…") or position == length - 1):
            found[position] = c.STOP
        else:
            found[position] = {",": c.COMMA, ";": c.SEMICOLON}.get(text, c.COLON)
    return found


class Marks:
    def __init__(self, rows: Sequence[Row]) -> None:
        marks = {
            at: (row.text, row.pos)
            for at, row in enumerate(rows)
            if row.relation == "punct" and row.head != ROOT
        }
        self._categories = mark_categories(marks, len(rows))
        self._unused = set(marks)
        self._is_quote = {at for at, (text, _) in marks.items() if text[0] in "\"'`“‘«"}

    def _run(self, start: int, step: int) -> list[int]:
        run = []
        while start in self._categories:
            run.append(start)
            start += step
        return sorted(at for at in run if at in self._unused)

    def before(self, phrase: Node, quotes: bool = False) -> int | None:
        """The position of the mark that sets a phrase off from what comes before it."""
        run = self._run(math.ceil(phrase.start()) - 1, -1)
        parting = [at for at in run if self._categories[at] in (c.COMMA, c.COLON, c.SEMICOLON)]
        opening = [
            at for at in run if self._categories[at] == c.OPENER and (quotes or at not in self._is_quote)
        ]
        stops = [at for at in run if self._categories[at] == c.STOP and quotes]
        return next(iter(parting[-1:] + opening + stops), None)

    def after(self, phrase: Node) -> int | None:
        run = self._run(math.floor(phrase.end()) + 1, 1)
        return next((at for at in run if self._categories[at] not in (c.OPENER, c.STOP)), None)

    def use(self, position: int, category: Category | None = None) -> Step:
        self._unused.remove(position)
        return Step.leaf(category or self._categories[position], position)

    def absorbed_into(self, root: Step) -> Step:
        """Brackets and quotes go round the phrase that they enclose, if it is one, and before other marks."""
        opened: list[int] = []
        for position, category in self._categories.items():
            if category == c.OPENER:
                opened.append(position)
            elif category == c.CLOSER and opened:
                root = self._enclose(root, opened.pop(), position)
        return self._absorb(root, sorted(self._unused))

    def _enclose(self, step: Step, opener: int, closer: int) -> Step:
        if opener <= step.first and step.last <= closer:
            between = [at for at in range(opener, closer + 1) if not step.first <= at <= step.last]
            if all(at in self._unused for at in between):
                inner = [at for at in sorted(self._unused) if opener < at < closer]
                return self._absorb(step, [*inner, *(at for at in (opener, closer) if at in self._unused)])
            return step
        for at, child in enumerate(step.children):
            if child.first < closer and opener < child.last:
                return _replaced(step, at, self._enclose(child, opener, closer))
        return step

    def _absorb(self, step: Step, positions: list[int]) -> Step:
        for position in positions:
            if position in self._unused:
                step = _with_mark(step, self.use(position))
        return step


def _with_mark(step: Step, mark: Step) -> Step:
    """A mark joins the largest phrase that ends before it, and an opening one the largest that follows it."""
    if not step.first < mark.first < step.last:
        return Step.over(step.category, step, mark)
    left, right = step.children[0], step.children[-1]
    if left.last < mark.first < right.first:
        is_empty = [not child.children and child.category in (*c.MARKS, c.CONJ) for child in (left, right)]
        side = 0 if is_empty[1] else int(is_empty[0] or mark.category == c.OPENER)
    else:
        side = 0 if mark.first < left.last else 1
    return _replaced(step, side, _with_mark(step.children[side], mark))


def _replaced(step: Step, side: int, child: Step) -> Step:
    children = (*step.children[:side], child, *step.children[side + 1 :])
    return Step(step.category, children[0].first, children[-1].last, children, step.head)
