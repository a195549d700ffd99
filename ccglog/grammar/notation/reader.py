"""Reads categories and grammar statements written in `.ccg` notation."""

from __future__ import annotations

import math
import re
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lark import Token

from ccglog.base import names
from ccglog.base.files import Source, given_text
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.syntax import Mistake, Syntax, deepest
from ccglog.grammar.category import BARE_FEATURE, REQUIRED, Atom, Category, Functor, Mode, Open, Singleton
from ccglog.grammar.notation.mistakes import statement_mistake
from ccglog.logic import Term
from ccglog.logic.reading import LF_GRAMMAR, TERMINALS, LfBuilder, bind_any_case

MODES: dict[str, Mode] = {
    **dict.fromkeys(["", ".", "·"], "default"),
    **dict.fromkeys("^~◇◊⋄", "harmonic"),
    **dict.fromkeys("+×", "crossing"),
    **dict.fromkeys("*★⋆☆", "star"),
    **dict.fromkeys("/\\", "double"),
}


@dataclass(frozen=True, slots=True)
class WordStatement:
    word: str
    quoted: bool
    tag: str
    category: Category
    lf: Term
    weight: float | None


@dataclass(frozen=True, slots=True)
class RuleStatement:
    name: str
    input: Category
    input_lf: Term
    output: Category
    lf: Term
    weight: float | None


# Those of the text being read. One lark parser serves all, since making one takes a tenth of a short run.
_limits: ContextVar[Limits] = ContextVar("limits")


class _Values(LfBuilder):
    def entry(self, parts: list[Any]) -> WordStatement:
        word, tag, category, lf, weight = parts
        quoted = word.type == "STRING"
        text = _string(word) if quoted else names.unbarred(str(word))
        return WordStatement(text, quoted, names.unbarred(str(tag)), category, bind_any_case(lf), weight)

    def unary_rule(self, parts: list[Any]) -> RuleStatement:
        name, input_, input_lf, output, lf, weight = parts
        return RuleStatement(
            names.unbarred(str(name)), input_, bind_any_case(input_lf), output, bind_any_case(lf), weight
        )

    def weight(self, parts: list[Any]) -> float:
        weight = float(parts[0].replace("−", "-"))
        if not math.isfinite(weight):
            raise Mistake("this weight is too large", parts[0].start_pos)
        return weight

    def functor(self, parts: list[Any]) -> Category:
        result, slash, argument = parts
        limits = _limits.get()
        limits.check("category_depth", 1 + max(result.depth, argument.depth))
        limits.check("category_size", len(str(result)) + len(str(argument)))
        return Functor(result, slash[0], argument, MODES[slash[1:].strip()])

    def atom(self, parts: list[Any]) -> Category:
        return Atom(names.unbarred(str(parts[0])), parts[1] or ())

    def singleton(self, parts: list[Any]) -> Category:
        return Singleton(_string(parts[0]).split())

    def open(self, parts: list[Any]) -> Category:
        return Open()

    def features(self, parts: list[Any]) -> dict[str, str]:
        features: dict[str, str] = {}
        for name, value, offset in parts:
            name, value = names.fold(names.unbarred(name)), names.fold(names.unbarred(value))
            if features.setdefault(name, value) != value:
                hint = "; write name=value to give an atom several" if name == BARE_FEATURE else ""
                raise Mistake(f"the feature '{name}' has two values{hint}", offset)
        return features

    def named_feature(self, parts: list[Any]) -> tuple[str, str, int]:
        return str(parts[0]), str(parts[1]), parts[0].start_pos

    def bare_feature(self, parts: list[Any]) -> tuple[str, str, int]:
        return BARE_FEATURE, str(parts[0]), parts[0].start_pos

    def required_feature(self, parts: list[Any]) -> tuple[str, str, int]:
        return str(parts[0]), REQUIRED, parts[0].start_pos


def _string(token: Token) -> str:
    if not token[1:-1].strip():
        raise Mistake("expected some words between the quotes", token.start_pos)
    return token[1:-1]


_SYNTAX = Syntax(
    [Path(__file__).with_name("ccg.lark"), LF_GRAMMAR],
    _Values(),
    statement_mistake,
    ["statement", "category"],
    TERMINALS,
)


def _read(start: str, source: Source, text: str, offset: int, limits: Limits) -> Any:
    if len(text) > min(limits.category_depth, limits.lf_depth):
        for side in re.split("-->|→", re.sub(names.STRING, "", text)):
            syntax, _, meaning = side.replace(":=", "").partition(":")
            limits.check("category_depth", deepest(syntax), str(source.place(offset)))
            limits.check("lf_depth", deepest(meaning, "\\λ"), str(source.place(offset)))
    _limits.set(limits)
    return _SYNTAX.read(source, text, offset, start)


def read_statement(source: Source, text: str, offset: int, limits: Limits) -> WordStatement | RuleStatement:
    """Reads `text`, one entry without its `;`, which stands at `offset` in `source`."""
    statement: WordStatement | RuleStatement = _read("statement", source, text, offset, limits)
    return statement


def category(text: str | Category, limits: Limits = DEFAULT_LIMITS) -> Category:
    """The category that `text` spells, such as `(s\\np[agr=3s])/np`."""
    if isinstance(text, Category):
        return text.respelt()
    source = given_text(text, "a category")
    found: Category = _read("category", source, source.text, 0, limits)
    return found
