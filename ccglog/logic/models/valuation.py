"""Reads a model from a valuation file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, Source, given_text, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.syntax import Builder, Mistake, Stop, Syntax, deepest
from ccglog.logic.models.model import DOMAIN, PLAIN_NAME, TRUTH_VALUES, Model, Row, Value, in_order

_DEEPEST = 20
_WANTED = {
    "_ARROW": "'=>' after the name",
    "RPAR": "',' or ')'",
    "RBRACE": "',' or '}'",
    "LBRACE": "an individual, or a set in braces",
    "NAME": "a line such as 'girl => {g1, g2}'",
}


def _spelt(token: str) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token[0] == '"' else str(token)


def _value(part: Any) -> Value:
    return TRUTH_VALUES.get(part, _spelt(part)) if isinstance(part, str) else part


class _Values(Builder):
    def start(self, parts: list[Any]) -> list[Any]:
        return parts

    def line(self, parts: list[Any]) -> tuple[Any, Value]:
        return parts[0], _value(parts[1])

    def name(self, parts: list[Any]) -> Any:
        return parts[0]

    def row(self, parts: list[Any]) -> Row:
        return tuple(map(_value, parts))

    def set(self, parts: list[Any]) -> Value:
        return frozenset(parts)


def _mistake(stop: Stop) -> Mistake:
    inside = "NAME" in stop.accepted and {"RPAR", "RBRACE"} & set(stop.accepted)
    return stop.expected("an individual" if inside else stop.first_of(_WANTED), "the end of the file")


_SYNTAX = Syntax(
    [Path(__file__).with_name("valuation.lark")], _Values(), _mistake, terminals={"NAME": PLAIN_NAME}
)


def load_model(path: FilePath, limits: Limits = DEFAULT_LIMITS) -> Model:
    """The model in a valuation file, whose lines are such as `ida => i` and `see => {(i, j), (j, j)}`."""
    source = read_source(path, limits)
    return _read(source, source.name)


def loads_model(text: str) -> Model:
    """As `load_model`, from the text of the file."""
    return _read(given_text(text, "a model"), "the model")


def _read(source: Source, called: str) -> Model:
    if deepest(re.sub(r'"[^"\n]*"|#.*', "", source.text).replace("{", "(").replace("}", ")")) > _DEEPEST:
        raise Error(f"{called}: sets are nested more than {_DEEPEST} deep, or brackets are left open")
    constants: dict[str, str] = {}
    predicates: dict[str, frozenset[Row] | bool] = {}
    sorts: dict[str, tuple[str, ...]] = {}
    domain: set[str] = set()
    for token, value in _SYNTAX.read(source, source.text):
        name = _spelt(token)
        table: dict[str, Any] = constants if isinstance(value, str) else predicates
        domain.update(_individuals(value))
        if token.startswith("@"):
            if (
                not isinstance(value, frozenset)
                or value != {(each,) for each in _individuals(value)}
                or not value
            ):
                raise source.error(token.start_pos, f"expected a set of individuals after {name}")
            table, name, value = sorts, name[1:], tuple(in_order(row[0] for row in value))
        if name in table:
            raise source.error(token.start_pos, f"{token} has a value already")
        table[name] = value
    if not domain and not predicates:
        raise Error(f"{called} is empty; a model has lines such as 'girl => {{g1, g2}}'")
    sorts.pop(DOMAIN[1:], None)
    return Model(tuple(in_order(domain)), constants, predicates, sorts, called)


def _individuals(value: Value) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, frozenset):
        for row in value:
            for each in row:
                yield from _individuals(each)
