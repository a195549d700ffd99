"""Reads a grammar in the paper notation, and reports all of its mistakes at once.

A name may be used before it is declared. So each statement is first sorted by its kind, and then the kinds
are read in the order of `KINDS`. To add a statement that starts with a keyword, add its reader there.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from ccglog.base.errors import MOST_PROBLEMS, LimitError, Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits, check_clock
from ccglog.base.syntax import Mistake
from ccglog.grammar import Declaration, Entry, Grammar, UnaryRule, has_open_part
from ccglog.grammar.category import Category
from ccglog.grammar.formats.statements import read_settings
from ccglog.grammar.paper import declarations, lexicon
from ccglog.grammar.paper.families import Family, Form, Member, Spellings
from ccglog.grammar.paper.features import EITHER
from ccglog.grammar.paper.lines import DEFINES, RULE_START, Span, statements, without_comments
from ccglog.grammar.paper.meanings import MeaningReader
from ccglog.grammar.paper.signature import Signature
from ccglog.grammar.paper.syntax import NAME, Named, Postfix, read_postfix
from ccglog.logic import Term

Finish = Callable[[], object]
"""The rest of the reading of a statement, for when all features and abbreviations are known."""

KINDS: dict[str, Callable[[Reader, Span], Finish | None]] = {
    "feature": declarations.feature,
    ">": declarations.hierarchy,
    "=": declarations.abbreviation,
    "spelling": declarations.spelling,
    "repeat": declarations.repeat,
    "type": partial(declarations.setting, "type"),
    "postulate": partial(declarations.setting, "postulate"),
    "paradigm": declarations.paradigm,
    "family": declarations.family,
    ":=": lexicon.statement,
}
"""Each reader gets what follows its keyword. What its `Finish` returns is kept in `Grammar.declarations`."""

_WEIGHT = re.compile(r"(?<=\s)\{\s*([-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*\}$")
_MARKED = re.compile(r"(?![TXYZW][₀-₉])(.+?)(↑|[₀-₉ₐ-ₜᵢ-ᵥⱼ]+)")
_KEYWORD = re.compile(rf"([a-z]+)\s+(?=\S)(?!{DEFINES}|[,=>])")


def read_paper(source: Source, limits: Limits) -> Grammar:
    if any(each.name == "logic" and each.value == "hybrid" for each in read_settings(source)):
        from ccglog.grammar.hybrid.reading import HybridReader

        return HybridReader(source, limits).read()
    return Reader(source, limits).read()


class Reader:
    """What is known of one file so far."""

    def __init__(self, source: Source, limits: Limits, signature: Signature | None = None) -> None:
        self.source, self.limits = source, limits
        self.grammar = Grammar(settings=read_settings(source), name=source.name)
        self.signature = self.grammar.signature = signature or Signature()
        self.grammar.notation = "paper"
        self.problems: list[Problem] = []
        self.links: dict[tuple[str, str], int] = {}
        """Where each name was put above another."""
        self.abbreviations: dict[str, tuple[Span, Postfix]] = {}
        self.spellings = Spellings()
        self.repeats: dict[str, tuple[int, int]] = {}
        self.paradigms: dict[str, list[Form]] = {}
        self.families: dict[str, Family] = {}
        self.lexicon = lexicon.Lexicon(self)
        self._meanings = MeaningReader(source, limits, self.grammar.warnings)
        self._postfixes: dict[str, Postfix] = {}
        self._categories: dict[str, Category] = {}
        self._first_uses: dict[str, int] = {}
        self._first_signed: dict[str, int] = {}
        self._first_names: dict[str, int] = {}

    def read(self) -> Grammar:
        sorted_out: dict[str, list[tuple[Span, Span]]] = {kind: [] for kind in KINDS}
        for statement in statements(without_comments(self.source.text)):
            with self.noting(statement):
                kind, rest = self._kind(statement)
                sorted_out[kind].append((statement, rest))
        begun: list[tuple[str, Span, Finish | None]] = []
        for kind, found in sorted_out.items():
            for statement, rest in found:
                with self.noting(statement):
                    begun.append((kind, statement, KINDS[kind](self, rest)))
        declarations.settle(self)
        for kind, statement, finish in begun:
            with self.noting(statement):
                value = finish() if finish else None
                if kind != ":=":
                    place = self.source.place(statement.offset)
                    self.grammar.declarations.append(Declaration(kind, statement.text, place, value))
        self.lexicon.close()
        if self.problems:
            raise self._refusal()
        self._warn_of_missed_clashes()
        self._warn_of_marks()
        self.grammar.declarations.sort(key=lambda each: each.place.line)
        self.signature.declarations = self.grammar.declarations
        return self.grammar

    def _kind(self, statement: Span) -> tuple[str, Span]:
        if (keyword := _KEYWORD.match(statement.plain)) and keyword[1] in KINDS:
            return keyword[1], statement.cut(keyword.end())
        if re.search(DEFINES, statement.plain) or re.match(RULE_START, statement.plain):
            return ":=", statement
        if found := re.match(rf"(?:{NAME}|[\w-]+|\"x+\")\s*([=>])(?!>)", statement.plain):
            return found[1], statement
        if re.match(r"#|//|/\*", statement.text):
            raise Mistake("expected an entry; a comment starts with '%'")
        if self.source.place(statement.offset).line > 1 and re.match(r"[:λ\\∧∨→]", statement.text):
            raise Mistake("this line goes on with the entry above, so it must be indented further than that")
        raise Mistake("expected an entry such as 'word := category : lf', a rule or a declaration")

    @contextmanager
    def noting(self, span: Span) -> Iterator[None]:
        """Notes a mistake and goes on. The offset of a `Mistake` counts from `span`."""
        check_clock()
        try:
            yield
        except Mistake as mistake:
            self.problems.append(self.source.problem(span.offset + mistake.offset, str(mistake)))
        except ReadError as error:
            self.problems += error.problems if len(self.problems) <= MOST_PROBLEMS else ()
        except LimitError as error:
            placed = str(error).startswith(self.source.name)
            raise (error if placed else error.at(self.source.place(span.offset))) from None
        if len(self.problems) > MOST_PROBLEMS:
            raise self._refusal()

    def _refusal(self) -> ReadError:
        return ReadError(sorted(set(self.problems), key=lambda each: (each.place.line, each.place.column)))

    def error(self, span: Span, message: str) -> ReadError:
        return self.source.error(span.offset, message)

    def postfix(self, span: Span) -> Postfix:
        """Reads a category, and notes the features that it gives its values."""
        if span.text not in self._postfixes:
            self._postfixes[span.text] = postfix = read_postfix(
                self.source, span.text, span.offset, self.limits
            )
            named = [part for part in postfix if isinstance(part, Named)]
            for part in named:
                self._first_names.setdefault(part.name, span.offset + part.start)
            for feature in (each for part in named for each in part.features):
                values = feature.value.split(EITHER)
                if feature.name is None:
                    for value in filter(None, values):
                        self._first_uses.setdefault(value, span.offset + feature.offset)
                else:
                    if feature.value in ("+", "-"):
                        self._first_signed.setdefault(feature.name, span.offset + feature.offset)
                    for value in filter(None, (*values, feature.bound)):
                        self.signature.features.note(feature.name, value)
        return self._postfixes[span.text]

    def category(self, span: Span) -> Category:
        """The category that `span` spells. Call it only in a `Finish`."""
        if span.text not in self._categories:
            try:
                category = self.signature.build(span.text, self.postfix(span), self.limits)
            except Mistake as mistake:
                raise self.source.error(span.offset + mistake.offset, str(mistake)) from None
            if has_open_part(category):
                raise self.error(span, "expected a category, found '*'")
            self._categories[span.text] = category
        return self._categories[span.text]

    def lf(self, span: Span, category: Category, bound: str = "") -> Term:
        return self._meanings.read(span.offset, span.text, category, bound)

    def completed(self, statement: Entry | UnaryRule) -> Entry | UnaryRule:
        """The statement as the grammar keeps it."""
        return statement

    def names_in_hierarchy(self, span: Span) -> list[str]:
        return declarations.names_in_hierarchy(self, span)

    def weighted(self, span: Span) -> tuple[Span, float | None]:
        """`span` without the weight at its end, and that weight."""
        if not span.text.endswith("}") or not (found := _WEIGHT.search(span.plain)):
            return span, None
        if not math.isfinite(weight := float(found[1].replace("−", "-"))):
            raise self.error(span.cut(found.start()), "this weight is too large")
        return span.cut(0, found.start()), weight

    def member(self, span: Span, default: Term) -> Callable[[], Member]:
        """Begins to read `category : lf {weight}`."""
        span, weight = self.weighted(span)
        written, meaning = span.split(":")
        try:
            self.postfix(written)
        except ReadError as error:
            if meaning:  # its mistakes are no less worth telling
                self.problems += self._meanings.mistakes(meaning.offset, meaning.text)
            raise error from None

        def finish() -> Member:
            category = self.category(written)
            return Member(category, default if meaning is None else self.lf(meaning, category), weight)

        return finish

    def _warn_of_missed_clashes(self) -> None:
        features = self.signature.features
        for value, offset in self._first_uses.items():
            if rival := features.split_agreement(value):
                own = " and ".join(f"{name}={each}" for name, each in features.of_bare(value))
                advice = f"to give it that feature, write 'feature {rival.partition('=')[0]}: {value}'"
                message = f"'{value}' means {own}, so it never clashes with {rival}; {advice}"
                self.grammar.warnings.append(self.source.problem(offset, message))
            elif rival := features.lookalike(value, self._first_uses):
                message = f"'{value}' means f={value}, so it never clashes with {rival}; spell them alike"
                self.grammar.warnings.append(self.source.problem(offset, message))
        for name, offset in self._first_signed.items():
            if name in self._first_uses and features.of_bare(name)[0][1][0] != "?":
                message = f"±{name} is a feature of its own, so it never clashes with the value {name}"
                self.grammar.warnings.append(self.source.problem(offset, message))

    def _warn_of_marks(self) -> None:
        """A raised arrow or a lowered letter is only part of an atom's name."""
        for name, offset in self._first_names.items():
            if name.isascii() or name in self.abbreviations or not (marked := _MARKED.fullmatch(name)):
                continue
            stem, mark = marked.groups()
            if mark == "↑":
                advice = f"to raise it, define it, as in {name} = T/(T\\{stem})"
            elif stem in self._first_names:
                advice = f"for a feature, write {stem}_{unicodedata.normalize('NFKC', mark)}"
            else:
                continue
            message = f"'{name}' is an atom that has nothing to do with {stem}; {advice}"
            self.grammar.warnings.append(self.source.problem(offset, message))
