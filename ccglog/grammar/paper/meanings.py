"""Reads the LFs of entries, and checks their `…` and sets against their categories."""

from __future__ import annotations

import re
from functools import lru_cache

from ccglog.base.errors import Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.grammar.category import Category, Functor
from ccglog.grammar.schemas import dots_variable, set_sizes
from ccglog.logic import Constant, Lambda, Symbol, Term, bind_names, map_leaves
from ccglog.logic.paper.binding import Remarks
from ccglog.logic.paper.reader import read_paper_lf
from ccglog.logic.paper.signs import STEM
from ccglog.logic.reading import notation_of, read_lf, refuse_signs
from ccglog.logic.term import in_paper

_CONSTANT = re.compile(r"(?<![^\s.(\[,¬∧∨→])([A-Za-z][A-Za-z0-9_]*)(?=′)")
OWN = Symbol(STEM)
"""The LF of an entry that is written without one."""


class MeaningReader:
    """The LFs of a large lexicon differ mostly in their constants, so each shape is parsed once."""

    def __init__(self, source: Source, limits: Limits, warnings: list[Problem]) -> None:
        self._source, self._limits, self._warnings = source, limits, warnings
        self._shapes: dict[tuple[str, ...], tuple[Term, Remarks] | None] = {}

    def read(self, offset: int, text: str, category: Category, bound: str = "") -> Term:
        """The LF `text` of `category`. With `bound`, it is a function of that variable."""
        if "!" in text and notation_of(text) == "ccg":
            term = read_lf(self._source, text, offset, self._limits)
            refuse_signs(term, self._source, text, offset)
            return in_paper(bind_names(Lambda(term, bound.lower())) if bound else term)
        known = self._known(text, bound)
        if known is None:
            remarks = Remarks()
            known = read_paper_lf(self._source, text, offset, self._limits, remarks, bound), remarks
            self._warnings += [self._source.problem(offset + at, message) for at, message in remarks.warnings]
        if mistake := _misfit(known[1], category):
            if self._shapes.pop(self._shape(text, bound), None):  # only the text itself has the right offsets
                self._shapes[self._shape(text, bound)] = None
                return self.read(offset, text, category, bound)
            raise self._source.error(offset + mistake[0], mistake[1])
        return known[0]

    def mistakes(self, offset: int, text: str) -> tuple[Problem, ...]:
        """Those that an LF has whatever its category."""
        try:
            if notation_of(text) != "ccg":
                read_paper_lf(self._source, text, offset, self._limits, Remarks())
        except ReadError as error:
            return error.problems
        return ()

    @staticmethod
    def _shape(text: str, bound: str) -> tuple[str, ...]:
        return bound, *_CONSTANT.split(text)[::2]

    def _known(self, text: str, bound: str) -> tuple[Term, Remarks] | None:
        if '"' in text or "#" in text or "“" in text:
            return None
        shape = self._shape(text, bound)
        if shape not in self._shapes:
            numbered = "".join(f"{piece}#{number}" for number, piece in enumerate(shape[1:-1])) + shape[-1]
            remarks = Remarks()
            try:
                term = read_paper_lf(Source(numbered), numbered, 0, self._limits, remarks, bound)
                self._shapes[shape] = None if remarks.warnings else (term, remarks)
            except ReadError:
                self._shapes[shape] = None
        if (known := self._shapes[shape]) is None:
            return None
        constants: dict[Term, Term] = {
            Constant(f"#{n}"): Constant(c) for n, c in enumerate(_CONSTANT.findall(text))
        }
        return in_paper(map_leaves(known[0], lambda leaf, _: constants.get(leaf, leaf))), known[1]


def _misfit(remarks: Remarks, category: Category) -> tuple[int, str] | None:
    for offset, name in remarks.dots:
        if dots_variable(name, category) is None:
            if not any(isinstance(part, Functor) and part.is_schema for part in category.parts()):
                return (
                    offset,
                    f"'{name}' stands for the arguments of a $ or a variable, and {category} has none",
                )
            return (
                offset,
                f"'{name}' must stand for one $ or variable of {category}; write …1 for $1, or …_T for T",
            )
    for offset, size in remarks.sets:
        if size > 1 and size not in set_sizes(category):
            return offset, f"this λ binds a set of {size}, and {category} has no such set"
    return None


@lru_cache(maxsize=1 << 10)
def has_stem(lf: Term) -> bool:
    return OWN in lf.parts()


def with_stem(lf: Term, stem: Term) -> Term:
    """The LF with `stem` for each `~′`."""
    if not has_stem(lf):
        return lf
    return in_paper(map_leaves(lf, lambda leaf, _: stem if type(leaf) is Symbol and leaf == OWN else leaf))
