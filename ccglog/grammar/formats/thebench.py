"""Reads the grammars of TheBench, CCGlab's successor.

Its words keep their case and may be several tokens, so they become quoted words that need no quotes. A name
that no lambda binds is a constant.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ccglog.base import names
from ccglog.base.errors import MOST_PROBLEMS, Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits, check_clock
from ccglog.base.syntax import Mistake, Stop, Syntax, deepest
from ccglog.grammar import DEFAULT_WEIGHT, Entry, Grammar, Setting, UnaryRule
from ccglog.grammar.category import Atom, Category, Functor, Singleton
from ccglog.grammar.formats.statements import read_settings
from ccglog.grammar.notation.reader import MODES
from ccglog.logic import Constant, Symbol, Term, map_leaves
from ccglog.logic.reading import LfBuilder, bind_any_case

_DEFAULTS = {"rules": "app,+B,+B2,+B3", "quotes": "optional"}
_LINE = re.compile(r"^[^\S\n]*([^\s%].*)", re.MULTILINE)
_RULE_NAME = re.compile(r"#([^\s|]+)\s+(?=[^|]*-->)")
# The word ends at the last bar before the tag. It may hold a %, which anywhere else starts a comment.
_WORD = re.compile(r"(.*?\S)\s*\|(?=[^|%]*:)")
_BEFORE_COMMENT = re.compile(r"""(?:(?<![\w])'[^']*'|"[^"]*"|[^%])*""")
_WANTED = {
    "NUMBER": "the weight, as in <12, 1.0>",
    "KEY": "the entry's number, as in <12, 1.0>",
    "VALUE": "the feature's value",
    "EQUAL": "'=' and the feature's value",
    "RSQB": "',' or ']' after the feature",
    "QUOTED": "a category",
    "BANG": "a logical form",
    "SYMBOL": "a name",
    "COLON": "':' and a logical form after the category",
    "RPAR": "')'",
    "NAME": "a feature",
}


class _Values(LfBuilder):
    def entry(self, parts: list[Any]) -> tuple[Any, ...]:
        return (parts[0] if parts[0].type == "NAME" else parts[0][1:-1]), *parts[1], parts[2]

    def untagged(self, parts: list[Any]) -> tuple[Any, ...]:
        return "", *parts[0], parts[1]

    def rule(self, parts: list[Any]) -> list[Any]:
        return parts

    pair = rule

    def sign(self, parts: list[Any]) -> tuple[Category, Term]:
        return parts[0], bind_any_case(parts[1])

    def weight(self, parts: list[Any]) -> float:
        return float(parts[1])

    def functor(self, parts: list[Any]) -> Category:
        return Functor(parts[0], parts[1][0], parts[2], MODES[parts[1][1:].strip()])

    def atom(self, parts: list[Any]) -> Category:
        return Atom(str(parts[0]), parts[1] or ())

    def singleton(self, parts: list[Any]) -> Category:
        return Singleton(parts[0][1:-1].replace('"', "'").split())

    def features(self, parts: list[Any]) -> dict[str, str]:
        features: dict[str, str] = {}
        for name, value in parts:
            if features.setdefault(names.fold(name), names.fold(value)) != names.fold(value):
                raise Mistake(f"the feature '{name}' has two values", name.start_pos)
        return features

    feature = rule


def _mistake(stop: Stop) -> Mistake:
    if stop.found.startswith(("'", '"')):
        return Mistake("expected some words and a closing quote", stop.offset)
    unclosed = stop.before.count("(") > stop.before.count(")")
    if "RPAR" in stop.accepted and unclosed:
        return stop.expected("')'")
    if stop.start == "rule" and "-->" not in stop.before and "BANG" in stop.accepted:
        return stop.expected("a logical form, '-->' and the rule's result")
    return stop.expected("nothing more" if "$END" in stop.accepted else stop.first_of(_WANTED) or "more")


_SYNTAX = Syntax([Path(__file__).with_name("thebench.lark")], _Values(), _mistake, ["entry", "rule", "pair"])


def read_thebench(source: Source, limits: Limits) -> Grammar:
    own = read_settings(source)
    defaults = [Setting(*each) for each in _DEFAULTS.items() if all(s.name != each[0] for s in own)]
    grammar = Grammar(settings=[*defaults, *own], name=source.name)
    grammar.notation = "thebench"
    reader = _Reader(source, limits, grammar.warnings)
    problems: list[Problem] = []
    for line in _LINE.finditer(source.text):
        check_clock()
        try:
            for statement in reader.statements(line[1], line.start(1)):
                grammar.append(statement)
        except ReadError as error:
            problems += error.problems
            if len(problems) > MOST_PROBLEMS:
                break
    if problems:
        raise ReadError(problems)
    return grammar


class _Reader:
    def __init__(self, source: Source, limits: Limits, warnings: list[Problem]) -> None:
        self._source, self._limits, self._warnings = source, limits, warnings

    def statements(self, line: str, offset: int) -> Iterator[Entry | UnaryRule]:
        place = self._source.place(offset)
        if named := _RULE_NAME.match(line):
            start, text = offset + named.end(), _without_comment(line[named.end() :])
            if "<-->" in text:
                yield from self._pair(named[1], text, start)
                return
            (taken, placeholder), (made, lf), weight = self._read("rule", text, start)
            yield UnaryRule(named[1], taken, made, _named(lf), _weight(weight), placeholder, place)
        elif word := _WORD.match(line):
            start = offset + word.end()
            tag, category, lf, weight = self._read("entry", _without_comment(line[word.end() :]), start)
            if not tag:
                message = "this entry has no tag and '::', so TheBench would refuse it"
                self._warnings.append(self._source.problem(start, message))
            yield _entry(word[1], category, lf, tag or "x", weight, place)
        else:
            raise self._source.error(
                offset, "expected 'word | tag :: category : lf', or a rule that starts with #"
            )

    def _pair(self, name: str, text: str, offset: int) -> list[Entry]:
        """`#past run, iv : run <--> ran, s\\np : ran` is two entries, whose tag is its name."""
        sides = []
        for side in text.split("<-->", 1):
            word, comma, sign = side.partition(",")
            if not comma or not word.strip() or re.search(r"[:\[]", word):
                raise self._source.error(offset, "expected a word and a comma on each side of '<-->'")
            sides.append((word, self._read("pair", sign, offset + len(word) + 1), self._source.place(offset)))
            offset += len(side) + len("<-->")
        weight = sides[-1][1][1]
        return [_entry(word, category, lf, name, weight, place) for word, ((category, lf), _), place in sides]

    def _read(self, start: str, text: str, offset: int) -> Any:
        place, limits = str(self._source.place(offset)), self._limits
        for side in text.replace("::", "").split("-->"):
            syntax, _, meaning = side.partition(":")
            limits.check(
                "category_depth", max(deepest(syntax), syntax.count("/") + syntax.count("\\")), place
            )
            limits.check("category_size", len(syntax), place)
            limits.check("lf_depth", deepest(meaning, "\\"), place)
        return _SYNTAX.read(self._source, text, offset, start)


def _without_comment(text: str) -> str:
    found = _BEFORE_COMMENT.match(text)
    return found[0] if found else text


def _entry(word: str, category: Category, lf: Term, tag: str, weight: float | None, place: Any) -> Entry:
    return Entry(" ".join(word.split()), category, _named(lf), str(tag), _weight(weight), True, place)


def _weight(weight: float | None) -> float:
    return DEFAULT_WEIGHT if weight is None else weight


def _named(lf: Term) -> Term:
    return map_leaves(
        lf, lambda leaf, _: Constant(names.upper(leaf.name)) if isinstance(leaf, Symbol) else leaf
    )
