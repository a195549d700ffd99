"""Reads the many entries of one file quickly, by parsing only what has not been seen before.

A large lexicon has few distinct categories, and its LFs differ mostly in their constants. So an entry is
cut into its fields, and lark reads each category and each shape of LF once. Anything unusual or wrong
goes to lark whole, which alone decides what the notation is.
"""

from __future__ import annotations

import re

from ccglog.base import names
from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.grammar.category import Category
from ccglog.grammar.notation.reader import RuleStatement, WordStatement, category, read_statement
from ccglog.logic import Application, Constant, Lambda, Term
from ccglog.logic.reading import lf

_NAME = rf"[^\s{names.DELIMITERS}]+"
_ENTRY = re.compile(
    rf'(?:({_NAME})|"([^\s"][^"\n]*)")\s+({_NAME})\s*:=([^:]*):([^{{]*)(?:\{{(-?\d{{1,99}}(?:\.\d+)?(?:e-\d+)?)\}})?'
)
_UNUSUAL = re.compile("[|“”„]|-->")
_CONSTANT = re.compile(rf'!({_NAME})|"([^"\n]*)"')

_Step = Term | int | str | None
"""One step in building an LF on a stack: a variable or symbol, a constant's number, a lambda's name, or
`None` for an application."""


class StatementReader:
    """Gives what `read_statement` gives, for the statements of `source`."""

    def __init__(self, source: Source, limits: Limits) -> None:
        self.source, self._limits = source, limits
        self._categories: dict[str, Category] = {}
        self._shapes: dict[tuple[str, ...], list[_Step]] = {}

    def read(self, text: str, offset: int) -> WordStatement | RuleStatement:
        fields = _ENTRY.fullmatch(text)
        if fields and not _UNUSUAL.search(text):
            plain, quoted, tag, syntax, meaning, weight = fields.groups()
            try:
                values = self._category(syntax), self._lf(meaning), float(weight) if weight else None
            except Error:
                pass
            else:
                return WordStatement(plain or quoted, not plain, tag, *values)
        return read_statement(self.source, text, offset, self._limits)

    def _category(self, text: str) -> Category:
        if text not in self._categories:
            self._categories[text] = category(text, self._limits)
        return self._categories[text]

    def _lf(self, text: str) -> Term:
        pieces = _CONSTANT.split(text)
        shape = tuple(pieces[::3])
        if shape not in self._shapes:
            between = "".join(shape)
            if '"' in between or "!" in between:
                return lf(text, self._limits, notation="ccg")
            numbered = "".join(f'{piece}"{number}"' for number, piece in enumerate(shape[:-1]))
            self._shapes[shape] = _steps(lf(numbered + shape[-1], self._limits, notation="ccg"))
        stack: list[Term] = []
        for step in self._shapes[shape]:
            if step is None:
                stack.append(Application(stack.pop(), stack.pop()))
            elif isinstance(step, int):
                name, string = pieces[3 * step + 1], pieces[3 * step + 2]
                stack.append(Constant(names.upper(name) if name else string))
            else:
                stack.append(Lambda(stack.pop(), step) if isinstance(step, str) else step)
        return stack[0]


def _steps(numbered: Term) -> list[_Step]:
    def step(part: Term) -> _Step:
        if isinstance(part, Constant):
            return int(part.name)
        return part.name if isinstance(part, Lambda) else None if isinstance(part, Application) else part

    return [step(part) for part in numbered.parts()][::-1]
