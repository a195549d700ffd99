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
from ccglog.categories import Category
from ccglog.notation.reader import RuleStatement, WordStatement, category, lf, read_statement
from ccglog.terms import Constant, Term, map_leaves

_NAME = rf"[^\s{names.DELIMITERS}]+"
_ENTRY = re.compile(
    rf'(?:({_NAME})|"([^\s"][^"\n]*)")\s+({_NAME})\s*:=([^:]*):([^{{]*)(?:\{{(-?\d{{1,99}}(?:\.\d+)?(?:e-\d+)?)\}})?'
)
_UNUSUAL = re.compile("[|“”„]|-->")
_CONSTANT = re.compile(rf'!({_NAME})|"([^"\n]*)"')


class StatementReader:
    """Gives what `read_statement` gives, for the statements of `source`."""

    def __init__(self, source: Source, limits: Limits) -> None:
        self.source, self._limits = source, limits
        self._categories: dict[str, Category] = {}
        self._shapes: dict[tuple[str, ...], Term] = {}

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
                return lf(text, self._limits)
            numbered = "".join(f'{piece}"{number}"' for number, piece in enumerate(shape[:-1]))
            self._shapes[shape] = lf(numbered + shape[-1], self._limits)

        def filled(leaf: Term, _: object) -> Term:
            if type(leaf) is not Constant:
                return leaf
            at = 3 * int(leaf.name)
            return Constant(names.upper(pieces[at + 1]) if pieces[at + 1] else pieces[at + 2])

        return map_leaves(self._shapes[shape], filled)
