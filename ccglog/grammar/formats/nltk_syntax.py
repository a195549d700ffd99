"""Reads the categories and the semantics of an NLTK lexicon."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.syntax import Mistake, Stop, Syntax, deepest
from ccglog.grammar.category import Direction, Mode
from ccglog.logic import Constant, Lambda, Symbol, Term, apply, bind_names
from ccglog.logic.connectives import ConnectiveBuilder

# The strictest mark decides.
_MODES: tuple[tuple[str, Mode], ...] = ((",★⋆☆", "star"), (".◇◊⋄", "harmonic"), ("×", "crossing"))


class Named(NamedTuple):
    """A primitive, a family or `var`. Only the lexicon knows which."""

    name: str
    features: list[str]
    position: int


Postfix = list[Named | tuple[Direction, Mode]]


class _Values(ConnectiveBuilder):
    def functor(self, parts: list[Any]) -> Postfix:
        result, slash, argument = parts
        mode: Mode = next((mode for marks, mode in _MODES if set(marks) & set(slash)), "default")
        postfix: Postfix = result
        postfix += (*argument, (slash[0], mode))
        return postfix

    def primitive(self, parts: list[Any]) -> Postfix:
        return [Named(str(parts[0]), parts[1] or [], parts[0].start_pos)]

    def words(self, parts: list[Any]) -> list[str]:
        return list(map(str, parts))

    variables = words

    def apply(self, parts: list[Any]) -> Term:
        return apply(*parts)

    def name(self, parts: list[Any]) -> Term:
        return Symbol(str(parts[0]))

    def abstraction(self, parts: list[Any]) -> Term:
        body: Term = parts[1]
        for name in reversed(parts[0]):
            body = Lambda(body, name)
        return body

    def quantified(self, parts: list[Any]) -> Term:
        body: Term = parts[2]
        for name in reversed(parts[1]):
            body = apply(Constant(parts[0].type), Lambda(body, name))
        return body


def _mistake(stop: Stop) -> Mistake:
    if "RSQB" in stop.accepted:
        return stop.expected("',' or ']' after the feature")
    if "WORD" in stop.accepted:
        return stop.expected("a category" if "LPAR" in stop.accepted else "a feature")
    if "NAME" in stop.accepted:
        return stop.expected("an expression" if "LPAR" in stop.accepted else "a variable")
    if stop.before.count("(") > stop.before.count(")"):
        return stop.expected("')'")
    return stop.expected("a slash, or {semantics}" if stop.start == "category" else "a connective, or '}'")


_CATEGORY, _LOGIC = (
    Syntax([Path(__file__).with_name(f"nltk_{start}.lark")], _Values(), _mistake, [start], lexer="basic")
    for start in ("category", "logic")
)


def read_category(source: Source, text: str, offset: int, limits: Limits) -> Postfix:
    limits.check("category_depth", deepest(text))
    postfix: Postfix = _CATEGORY.read(source, text, offset)
    return postfix


def read_logic(source: Source, text: str, offset: int, limits: Limits) -> Term:
    """The expression `text`. A name that nothing binds is left a `Symbol`, in its own case."""
    limits.check("lf_depth", deepest(text, ".-!¬"))
    return bind_names(_LOGIC.read(source, text, offset))
