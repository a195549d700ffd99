"""Formulas of many-sorted first-order logic."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ccglog.logic.types import Type


class Opaque(NamedTuple):
    """The sort whose members stand for the meanings of a type that is not an individual's."""

    type: Type


Sort = str | Opaque


class Sign(NamedTuple):
    """A constant, a function, or with the result t a predicate. Only a user's own has no `purpose`."""

    name: str
    arguments: tuple[Sort, ...]
    result: Sort
    purpose: Any = None


class Var:
    __slots__ = ("name", "sort")

    def __init__(self, name: str, sort: Sort) -> None:
        self.name, self.sort = name, sort


class Call(NamedTuple):
    """An atomic formula, or a term."""

    sign: Sign
    arguments: tuple[Formula, ...] = ()


class Compound(NamedTuple):
    """`connective` is NOT, AND, OR, IMP, IFF or EQ. AND and OR have two operands or more."""

    connective: str
    operands: tuple[Formula, ...]


class Quantified(NamedTuple):
    quantifier: str
    variable: Var
    body: Formula


Formula = Var | Call | Compound | Quantified


def compound(connective: str, *operands: Formula) -> Compound:
    return Compound(connective, operands)


def for_all(variables: Sequence[Var], body: Formula) -> Formula:
    for variable in reversed(variables):
        body = Quantified("ALL", variable, body)
    return body


class Structure(NamedTuple):
    """What a search finds: how many members each sort has, and each sign's value for each row of members.

    A member is a number from 0. What is left out is false, or the first member.
    """

    sizes: dict[Sort, int]
    tables: dict[Sign, dict[tuple[int, ...], int]]
