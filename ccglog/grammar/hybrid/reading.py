"""Reads the paper notation where `%ccglog logic hybrid` is set."""

from __future__ import annotations

from dataclasses import replace

from ccglog.base.errors import Error
from ccglog.base.files import Source, given_text
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.syntax import Mistake
from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.grammar.category import Category, Functor
from ccglog.grammar.hybrid.signature import HybridSignature, unbarred
from ccglog.grammar.hybrid.signs import indices, written_sign
from ccglog.grammar.paper.lines import Span
from ccglog.grammar.paper.reader import Reader
from ccglog.logic import Term, reading
from ccglog.logic.hybrid.predications import TRUE, canonical, meaning_of, term_of
from ccglog.logic.hybrid.reader import read_hybrid


class HybridReader(Reader):
    def __init__(self, source: Source, limits: Limits) -> None:
        self._hybrid = HybridSignature()
        super().__init__(source, limits, self._hybrid)
        self._lfs: dict[tuple[str, str], Term] = {}
        self._signs: dict[tuple[str, Term], tuple[Category, Term]] = {}

    def lf(self, span: Span, category: Category, bound: str = "") -> Term:
        if bound:
            raise self.error(
                span, "a rule's meaning is added to that of its input, which has no LF on the left"
            )
        if (key := (span.text, category.code)) not in self._lfs:
            self._lfs[key] = _read(self.source, span.text, span.offset, self.limits, category)
        return self._lfs[key]

    def completed(self, statement: Entry | UnaryRule) -> Entry | UnaryRule:
        written = statement.category if isinstance(statement, Entry) else statement.as_functor
        if (key := (written.code, statement.lf)) not in self._signs:
            self._signs[key] = _sign(self._hybrid, written, statement.lf)
        category, lf = self._signs[key]
        if isinstance(statement, Entry):
            return replace(statement, category=category, lf=lf)
        assert isinstance(category, Functor)
        return replace(statement, input=category.argument, output=category.result, lf=lf)

    def names_in_hierarchy(self, span: Span) -> list[str]:
        above, below = span.split(">")
        if not below:
            raise self.source.error(span.end, "expected some names, as in 'animate > person animal'")
        return [unbarred(each.text) for each in (above, *below.items())]

    def _warn_of_missed_clashes(self) -> None:
        """No value is guessed to belong to a feature here."""


def _read(source: Source, text: str, offset: int, limits: Limits, category: Category) -> Term:
    lf = read_hybrid(source, text, offset, limits, {each.name for each in indices(category.atoms())})
    is_stem = category.signature is None  # the LF on the line of a word that names its family
    if (lf.size == 1) != is_stem:
        wanted = "one constant, for the family's ~′" if is_stem else "hybrid logic, as in @x(cat′)"
        raise source.error(offset, f"expected {wanted}")
    return lf


def _sign(signature: HybridSignature, category: Category, lf: Term) -> tuple[Category, Term]:
    sign = written_sign(signature, category, lf)
    return sign.category, sign.lf()


def given_sign(grammar: Grammar, category: Category, lf: str | Term) -> tuple[Category, Term]:
    """What `Grammar.add` keeps of a category and an LF."""
    assert isinstance(grammar.signature, HybridSignature)
    if not isinstance(lf, Term):
        source = given_text(lf, "an LF")
        lf = _read(source, source.text, 0, DEFAULT_LIMITS, category) if lf.strip() else TRUE
    try:
        return _sign(grammar.signature, category, lf)
    except Mistake as mistake:
        raise Error(f"{category}: {mistake}") from None


def given_meaning(grammar: Grammar, text: str | Term, limits: Limits) -> Term:
    """The LF of a reading that has this meaning, in hybrid logic or as `str` spells an LF."""
    assert isinstance(grammar.signature, HybridSignature)
    term = reading.lf(text, limits, prefer=grammar.lf_notation)
    return term_of(canonical(0, meaning_of(term)[0].predications, grammar.signature.sorts))
