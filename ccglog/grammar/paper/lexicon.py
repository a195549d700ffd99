"""The entries and unary rules of a grammar in the paper notation."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from typing import TYPE_CHECKING

from ccglog.base import names
from ccglog.base.syntax import Mistake
from ccglog.grammar import DEFAULT_WEIGHT, Entry, Layout, Token, UnaryRule
from ccglog.grammar.category import Atom, Functor
from ccglog.grammar.paper.declarations import WORD, unknown
from ccglog.grammar.paper.families import Family
from ccglog.grammar.paper.lines import ARROW, DEFINES, RULE_START, Span
from ccglog.grammar.paper.meanings import OWN, has_stem, with_stem
from ccglog.logic import IDENTITY, Constant, Symbol, Term
from ccglog.logic.paper.signs import VARIABLE
from ccglog.logic.term import in_paper

if TYPE_CHECKING:
    from ccglog.grammar.paper.reader import Finish, Reader

_FAMILIES = re.compile(rf"({WORD}(?:\s*,\s*{WORD})*)\s*(?:\((.*)\))?", re.DOTALL)
_Yield = Callable[[], Iterator[Entry | UnaryRule]]


class Lexicon:
    """The lines that yield statements. All are counted before any is expanded."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._lines: list[tuple[Span, _Yield]] = []
        self._size = 0
        self.lone_atoms: dict[str, Span] = {}

    def add(self, span: Span, size: int, statements: _Yield) -> None:
        self._size += size
        self._reader.limits.check("entries", self._size)
        self._lines.append((span, statements))

    def close(self) -> None:
        reader, grammar = self._reader, self._reader.grammar
        ranges, starts = [], []
        for span, statements in self._lines:
            with reader.noting(span):
                weight_range = reader.weighted(span)[0].end, span.end
                for statement in statements():
                    grammar.append(reader.completed(statement))
                    ranges.append(weight_range)
                    starts.append(span.offset)
        grammar.layout = Layout(reader.source, ranges, starts, [each.weight for each in grammar])
        rules = {rule.name for rule in grammar.rules}
        for name, (_, offset) in reader.repeats.items():
            if name not in rules and not reader.problems:
                reader.problems.append(reader.source.problem(offset, unknown("rule", name, sorted(rules))))
        self._find_misspelt_families()

    def _find_misspelt_families(self) -> None:
        """`see := transitve` is a good entry of a new atom, which nothing would ever take."""
        reader = self._reader
        if not reader.families or not self.lone_atoms:
            return
        uses = Counter(atom.name for category in reader.grammar.categories() for atom in category.atoms())
        for name, span in self.lone_atoms.items():
            is_alone = uses[reader.signature.atom_names.code(name)] == 1
            if is_alone and get_close_matches(name, reader.families, 1, 0.75):
                reader.problems.append(
                    reader.source.problem(span.offset, unknown("family", name, reader.families))
                )


def statement(reader: Reader, span: Span) -> Finish:
    left, right = span.split(DEFINES)
    if right is None or (re.match(RULE_START + r"\s", span.plain) and re.search(ARROW, right.plain)):
        return _rule(reader, span)
    if (extra := right.split(DEFINES)[1]) is not None:
        raise reader.source.error(extra.offset - 1, "expected one entry a line, or ';' between two")
    words = _words(reader, left)
    unweighted, weight = reader.weighted(right)
    written, meaning = unweighted.split(":")
    listed = _FAMILIES.fullmatch(written.plain)
    named = re.split(r"\s*,\s*", listed[1]) if listed else []
    if listed and (named[0] in reader.families or (reader.families and (listed[2] is not None or named[1:]))):
        return _lexeme(reader, span, words, (named, written, meaning), weight)
    if named and named[0] in reader.paradigms:
        raise reader.error(written, f"'{named[0]}' is a paradigm; a word names a family that has it")
    if named:
        reader.lexicon.lone_atoms.setdefault(named[0], written)
    member = reader.member(right, OWN)

    def finish() -> None:
        category, lf, _ = member()
        place, own = reader.source.place(span.offset), DEFAULT_WEIGHT if weight is None else weight
        entries = (Entry(w.text, category, with_stem(lf, _stem(w)), "x", own, w.quoted, place) for w in words)
        reader.lexicon.add(span, len(words), lambda: entries)

    return finish


def _stem(word: Token) -> Term:
    return Constant(names.fold(word.text))


def _word(reader: Reader, span: Span) -> Token:
    if re.fullmatch(names.STRING, span.text):
        if not span.text[1:-1].strip():
            raise reader.error(span, "expected some words between the quotes")
        return Token(span.text[1:-1], True)
    if len(span.text.split()) > 1:
        advice = "put commas between words, or quotes round an entry of several; this notation has no tags"
        raise reader.error(span, f"expected one word before ':='; {advice}")
    if not span or (span.plain[0] != '"' and re.search('["“”„]', span.text)):
        raise reader.error(span, "expected a closing quote on this line" if span else "expected a word")
    return Token(span.text[1:-1] if re.fullmatch(r"\|.+\|", span.text) else span.text)


def _words(reader: Reader, span: Span) -> list[Token]:
    if span.text == ",":
        return [Token(",")]
    return [_word(reader, each) for each in span.items("[^,]+") or [span]]


def _lexeme(
    reader: Reader,
    span: Span,
    words: list[Token],
    parts: tuple[list[str], Span, Span | None],
    weight: float | None,
) -> Finish:
    """`see := transitive (past=saw, participle=seen) : perceive′`"""
    named, written, meaning = parts
    for name in named:
        if name not in reader.families:
            raise reader.error(written.cut(written.text.find(name)), unknown("family", name, reader.families))
    families = [reader.families[name] for name in named]
    listed = written.cut(written.plain.find("(") + 1, -1) if "(" in written.plain else None

    def finish() -> None:
        irregular = _irregular(reader, listed, families) if listed else {}
        if irregular and words[1:]:
            raise Mistake("a line with irregular forms has only one word")
        stem = None if meaning is None else reader.lf(meaning, Atom("x"))
        place = reader.source.place(span.offset)

        def entries() -> Iterator[Entry]:
            for word in words:
                own = _stem(word) if stem is None else with_stem(stem, _stem(word))
                for family in families:
                    for spelt, form, member in family.entries(word.text, own, irregular, reader.spellings):
                        chosen = next(w for w in (weight, member.weight, DEFAULT_WEIGHT) if w is not None)
                        yield Entry(
                            spelt,
                            member.category,
                            member.lf,
                            form,
                            chosen,
                            word.quoted or " " in spelt,
                            place,
                        )

        most = max(map(len, irregular.values()), default=1) or 1
        reader.lexicon.add(span, len(words) * most * sum(len(each.inflected) for each in families), entries)

    return finish


def _irregular(reader: Reader, span: Span, families: list[Family]) -> dict[str, list[str]]:
    """`past=dreamt/dreamed, passive=-`"""
    known = dict.fromkeys(form.name for family in families for form in family.forms)
    found: dict[str, list[str]] = {}
    for item in filter(None, span.items("[^,]+")):
        name, spellings = item.split("=")
        if not spellings:
            raise reader.error(
                item, "expected a form and its spelling, as in past=saw, or past=- if it has none"
            )
        if name.text not in known and not reader.problems:
            raise reader.error(name, unknown("form", name.text, known))
        if name.text in found:
            raise reader.error(name, f"the form '{name.text}' is given twice; write {name.text}=one/other")
        if any(len(each.plain.split()) > 1 for each in spellings.items("[^/]+")):
            raise reader.error(spellings, "expected commas between forms, and '/' between spellings of one")
        listed = [] if spellings.text == "-" else spellings.items("[^/]+")
        found[name.text] = [_word(reader, each).text for each in listed]
    return found


def _rule(reader: Reader, span: Span) -> Finish:
    """`(raise) NP : a ⇒ S/(S\\NP) : λp.p a`"""
    heading = re.match(rf"{RULE_START}\s*(?:{DEFINES})?", span.plain)
    if not heading:
        raise Mistake("expected a word before ':='; a bracket there is never closed")
    name = span.text[heading.start(1) : heading.end(1)].strip("|")
    body, weight = reader.weighted(span.cut(heading.end()))
    left, right = body.split(ARROW)
    if right is None:
        raise reader.source.error(span.end, "expected '⇒' and the rule's result")
    (taken, bound), (made, meaning) = left.split(":"), right.split(":")
    if bound is not None and not re.fullmatch(VARIABLE, bound.text):
        raise reader.error(
            bound, "the LF on the left of a rule is one variable, which stands for the input's"
        )
    reader.postfix(taken)
    reader.postfix(made)

    def finish() -> None:
        pair = Functor(reader.category(made), "/", reader.category(taken))
        variable, lf = bound.text if bound else "", in_paper(IDENTITY)
        if meaning is not None:
            # CCGlab's way, where the right-hand LF itself takes the input's, is told by that first lambda.
            takes_it = re.match(
                rf"[λ\\]\s*{re.escape(variable)}(?!\w)|[λ\\]\s*{re.escape(variable)}λ", meaning.text
            )
            lf = reader.lf(meaning, pair, "" if takes_it else variable)
            if has_stem(lf):
                raise reader.error(meaning, "a rule has no word for ~′ to stand for")
        rule = UnaryRule(
            name,
            pair.argument,
            pair.result,
            lf,
            DEFAULT_WEIGHT if weight is None else weight,
            Symbol(variable or "lf"),
            reader.source.place(span.offset),
            reader.repeats.get(name, (1, 0))[0],
        )
        reader.lexicon.add(span, 1, lambda: iter([rule]))

    return finish
