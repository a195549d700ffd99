"""Reads categories, logical forms and grammar statements written in `.ccg` notation."""

from __future__ import annotations

import math
import re
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput

from ccglog.base import names
from ccglog.base.errors import Error, LimitError
from ccglog.base.files import Source, clean
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.categories import BARE_FEATURE, REQUIRED, Atom, Category, Functor, Mode, Open, Singleton
from ccglog.notation.mistakes import describe_mistake
from ccglog.notation.nesting import deepest
from ccglog.terms import IDENTITY, Application, Constant, Lambda, Symbol, Term, bind_names

# A Greek word may start with λ, so λ is a lambda only before a Latin name, or a name and a dot.
_GREEK_LAMBDA = r"λ(?=[A-Za-z_]|\s|\w{1,20}\s*[.λ\\])"
_TERMINALS = {
    "NAME": f"{names.BARRED}|{names.NAME}",
    "STRING": names.STRING,
    "SYMBOL": rf"{names.BARRED}|(?:(?!-->|[–—]>|{_GREEK_LAMBDA})[^\s→⟶{names.DELIMITERS}])+",
    "_LAMBDA": rf"\\|{_GREEK_LAMBDA}",
}
_MODES: dict[str, Mode] = {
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


class _Refused(Exception):
    """Text that follows the grammar but cannot be accepted: a message and an offset."""


class _Values(Transformer[Token, Any]):
    """Builds values while lark parses, so that no tree is walked and nothing recurses."""

    def entry(self, parts: list[Any]) -> WordStatement:
        word, tag, category, lf, weight = parts
        quoted = word.type == "STRING"
        text = _string(word) if quoted else names.unbarred(str(word))
        return WordStatement(text, quoted, names.unbarred(str(tag)), category, bind_names(lf), weight)

    def unary_rule(self, parts: list[Any]) -> RuleStatement:
        name, input_, input_lf, output, lf, weight = parts
        return RuleStatement(
            names.unbarred(str(name)), input_, bind_names(input_lf), output, bind_names(lf), weight
        )

    def weight(self, parts: list[Any]) -> float:
        weight = float(parts[0].replace("−", "-"))
        if not math.isfinite(weight):
            raise _Refused("this weight is too large", parts[0].start_pos)
        return weight

    def functor(self, parts: list[Any]) -> Category:
        result, slash, argument = parts
        limits = _limits.get()
        limits.check("category_depth", 1 + max(result.depth, argument.depth))
        limits.check("category_size", len(str(result)) + len(str(argument)))
        return Functor(result, slash[0], argument, _MODES[slash[1:].strip()])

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
                raise _Refused(f"the feature '{name}' has two values{hint}", offset)
        return features

    def named_feature(self, parts: list[Any]) -> tuple[str, str, int]:
        return str(parts[0]), str(parts[1]), parts[0].start_pos

    def bare_feature(self, parts: list[Any]) -> tuple[str, str, int]:
        return BARE_FEATURE, str(parts[0]), parts[0].start_pos

    def required_feature(self, parts: list[Any]) -> tuple[str, str, int]:
        return str(parts[0]), REQUIRED, parts[0].start_pos

    def apply(self, parts: list[Any]) -> Term:
        return Application(*parts)

    def abstraction(self, parts: list[Any]) -> Term:
        return Lambda(parts[1], names.fold(names.unbarred(str(parts[0]))))

    def symbol(self, parts: list[Any]) -> Term:
        name = names.fold(names.unbarred(str(parts[0])))
        return IDENTITY if name == "&i" else Symbol(name)

    def constant(self, parts: list[Any]) -> Term:
        name = names.unbarred(str(parts[0]))
        return Constant(names.upper(name) if name == parts[0] else name)

    def string(self, parts: list[Any]) -> Term:
        return Constant(parts[0][1:-1])


def _string(token: Token) -> str:
    if not token[1:-1].strip():
        raise _Refused("expected some words between the quotes", token.start_pos)
    return token[1:-1]


def _grammar() -> str:
    rules = Path(__file__).with_name("ccg.lark").read_text(encoding="utf-8")
    return rules + "".join(f"{name}: /{_for_lark(pattern)}/\n" for name, pattern in _TERMINALS.items())


def _for_lark(pattern: str) -> str:
    return pattern.replace('\\"', '"').replace("/", "\\/")


@cache
def _parser() -> Lark:
    return Lark(_grammar(), parser="lalr", start=["statement", "category", "lf"], transformer=_Values())


def _check_nesting(text: str, start: str, limits: Limits) -> None:
    if len(text) <= min(limits.category_depth, limits.lf_depth):
        return
    for side in re.split("-->|→", re.sub(names.STRING, "", text)):
        syntax, _, meaning = ("", "", side) if start == "lf" else side.replace(":=", "").partition(":")
        limits.check("category_depth", deepest(syntax))
        limits.check("lf_depth", deepest(meaning, "\\λ"))


def _read(start: str, source: Source, text: str, offset: int, limits: Limits) -> Any:
    try:
        _check_nesting(text, start, limits)
        _limits.set(limits)
        return _parser().parse(text, start=start)
    except UnexpectedInput as mistake:
        position, message = describe_mistake(mistake, text, start)
        raise source.error(offset + position, message) from None
    except _Refused as refusal:
        raise source.error(offset + refusal.args[1], refusal.args[0]) from None
    except LimitError as error:
        raise error.at(source.place(offset)) from None


def read_statement(source: Source, text: str, offset: int, limits: Limits) -> WordStatement | RuleStatement:
    """Reads `text`, one entry without its `;`, which stands at `offset` in `source`."""
    statement: WordStatement | RuleStatement = _read("statement", source, text, offset, limits)
    return statement


def read_lf(source: Source, text: str, offset: int, limits: Limits) -> Term:
    """Reads `text`, an LF that stands at `offset` in `source`."""
    return bind_names(_read("lf", source, text, offset, limits))


def _given(text: object, what: str) -> Source:
    if not isinstance(text, str):
        raise Error(f"expected {what} or its text, not {type(text).__name__}")
    return Source(clean(text), f"<{what.split()[-1]}>")


def category(text: str | Category, limits: Limits = DEFAULT_LIMITS) -> Category:
    """The category that `text` spells, such as `(s\\np[agr=3s])/np`."""
    if isinstance(text, Category):
        return text
    source = _given(text, "a category")
    found: Category = _read("category", source, source.text, 0, limits)
    return found


def lf(text: str | Term, limits: Limits = DEFAULT_LIMITS) -> Term:
    """The logical form that `text` spells, such as `\\x\\y.!like x y`. It is not reduced."""
    if isinstance(text, Term):
        return text
    source = _given(text, "an LF")
    return read_lf(source, source.text, 0, limits)
