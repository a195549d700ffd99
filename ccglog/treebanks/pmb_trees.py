"""The PMB 3.0.0 tables, whose seventh column spreads a Boxer term over the rows, with `*` for each leaf.

The terms are damaged in regular ways. Each has one `)` too many, and `conj(` and `gbxc(` are left out.
Both are mended. A few sentences have also lost rows: they keep their categories, and have no tree.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ccglog.base.files import Source
from ccglog.base.syntax import Builder, Mistake
from ccglog.grammar.category import Atom, Category, Functor
from ccglog.treebanks.lines import Field, blocks
from ccglog.treebanks.spelling import category_at
from ccglog.treebanks.syntax import bank_syntax
from ccglog.treebanks.tree import Sentence, Tree, Word

_COORDINATORS = (Atom("conj"), Atom(","), Atom(";"))


@dataclass
class _Step:
    """A node whose `)` is still to come. A restored `conj(` has no category until then."""

    rule: str
    category: Category | None = None
    children: list[Tree] = field(default_factory=list)

    def closed(self, offset: int) -> Tree:
        if len(self.children) != (1 if self.rule in ("lx", "tr") else 2):
            raise Mistake(f"{self.rule}( ends here with {len(self.children)} children", offset)
        conjunct = self.children[-1].category
        return Tree(self.category or Functor(conjunct, "\\", conjunct), tuple(self.children), self.rule)


class _Cells(Builder):
    def start(self, parts: list[Any]) -> tuple[list[_Step], int]:
        steps = [part for part in parts if isinstance(part, _Step)]
        return steps, len(parts) - len(steps)

    def opening(self, parts: list[Any]) -> _Step:
        return _Step(parts[0][:-1], category_at(str(parts[1]), parts[1].start_pos))


_SYNTAX = bank_syntax("pmb_cell", _Cells())


def read_pmb_trees(source: Source) -> Iterator[Sentence]:
    for fields in blocks(source.text):
        rows, place = [_row(row) for row in fields], source.place(fields[0][0].offset)
        try:
            yield Sentence.of(_tree(rows), place)
        except Mistake as mistake:
            tokens, categories = (
                tuple(row[1].text for row in fields),
                tuple(row.leaf.category for row in rows),
            )
            yield Sentence(
                tokens,
                categories,
                None,
                place,
                source.problem(mistake.offset, f"{mistake}; rows may be missing"),
            )


class _Row(NamedTuple):
    steps: list[_Step]
    leaf: Tree
    closings: int
    offset: int


def _row(row: list[Field]) -> _Row:
    if len(row) < 7 or not row[1].text:
        raise Mistake("expected a word in tab-separated column 2, and its term in 7", row[0].offset)
    try:
        steps, closings = _SYNTAX.parse(row[6].text)
    except Mistake as mistake:
        raise Mistake(str(mistake), row[6].offset + mistake.offset) from None
    return _Row(
        steps, Tree(category_at(*row[5]), word=Word(row[1].text, row[3].text)), closings, row[6].offset
    )


def _tree(rows: list[_Row]) -> Tree:
    outermost = _Step("ccg")  # the extra ) closes this
    pending = [outermost]
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        pending += row.steps + (_lost_steps(row, following) if following and not row.closings else [])
        if outermost.children or row.closings > len(pending):
            raise Mistake("the sentence's term has already ended", row.offset)
        pending[-1].children.append(row.leaf)
        for _ in range(min(row.closings, len(pending) - 1)):
            tree = pending.pop().closed(row.offset)
            pending[-1].children.append(tree)
    if len(pending) > 1:
        raise Mistake(f"the sentence ends before the ) of {pending[-1].rule}(", rows[-1].offset)
    return outermost.children[0]


def _lost_steps(row: _Row, following: _Row) -> list[_Step]:
    """The step, if it was left out, whose left child is this row's leaf."""
    category, neighbour = row.leaf.category, following.leaf.category
    if row.steps and (row.steps[-1].rule == "lp" or row.steps[-1].category == category):
        return []
    if category in _COORDINATORS:
        return [_Step("conj")]
    # As in "is n't": a verb that looks right, then a modifier that looks left and that it does not take.
    if isinstance(category, Functor) and isinstance(neighbour, Functor) and following.closings:
        modifies = neighbour == Functor(neighbour.result, "\\", neighbour.result) != category.argument
        if modifies and category.arity > neighbour.arity and category.slash == "/" and not following.steps:
            return [_Step("gbxc", category)]
    return []
