"""Reads hybrid logic, as the literature and OpenCCG write it."""

from __future__ import annotations

import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.syntax import Builder, Mistake, Stop, Syntax, deepest
from ccglog.logic.hybrid.predications import SORT, conjunction
from ccglog.logic.paper.signs import STEM
from ccglog.logic.term import Application, Constant, Symbol, Term, apply, in_paper

_Written = tuple[str | None, str, str]
"""A predication as it is written. Its nominal is None until the formula round it is read."""
_USUAL_VARIABLE = re.compile(r"\?.+|[a-zA-Z]\d+|[A-Z][A-Z\d]*_\d+")


def _about(term: list[_Written], items: list[list[_Written]]) -> list[_Written]:
    """`items` said of the nominal that `term` starts with."""
    found = (each for item in items for each in item)
    return [*term[1:], *((subject or term[0][2], relation, value) for subject, relation, value in found)]


class _Predications(Builder):
    def start(self, parts: list[Any]) -> list[_Written]:
        return [each for part in parts for each in part]

    def lone(self, parts: list[Any]) -> str:
        return str(parts[0])

    def term(self, parts: list[Any]) -> list[_Written]:
        name, sort = str(parts[0]), parts[1]
        return [(None, "", name), *([(name, SORT, sort.strip('"'))] if sort else [])]

    def satisfaction(self, parts: list[Any]) -> list[_Written]:
        return _about(parts[0], parts[1:])

    def proposition(self, parts: list[Any]) -> list[_Written]:
        return [(None, "", str(parts[0]))]

    def relation(self, parts: list[Any]) -> list[_Written]:
        return [(None, parts[0][1:-1], parts[1][0][2]), *_about(parts[1], parts[2:])]


def _mistake(stop: Stop) -> Mistake:
    wanted = {"RELATION": "a proposition or a <relation>", "AT": "hybrid logic, as in @x(cat′)"}
    return stop.expected(
        stop.first_of({**wanted, "NAME": "a name", "LPAR": "'('", "RPAR": "'∧' or ')'"}) or "'∧'"
    )


_SYNTAX = Syntax([Path(__file__).with_name("hybrid.lark")], _Predications(), _mistake)


def read_hybrid(
    source: Source, text: str, offset: int, limits: Limits, indices: Collection[str] = ()
) -> Term:
    """The conjunction that `text` spells, with a free symbol for each variable.

    A name with a prime or in quotes is a constant. So is any other, unless it is one of `indices`, has a
    sort or a predication, starts with `?`, or is a value that is spelt like `x1`.
    """
    limits.check("lf_depth", deepest(text), str(source.place(offset)))
    written = _SYNTAX.read(source, text, offset)
    if isinstance(written, str):
        return in_paper(_constant(written))
    variables = {*indices, *(subject for subject, _, _ in written)}

    def leaf(name: str) -> Term:
        is_variable = name[-1] not in "′'\"" and (name in variables or _USUAL_VARIABLE.fullmatch(name))
        return Symbol(name) if is_variable else _constant(name)

    def predication(subject: str, relation: str, value: str) -> Term:
        if relation in ("", SORT):
            return Application(Constant(SORT + value) if relation else _constant(value), leaf(subject))
        return apply(Constant(relation), leaf(subject), leaf(value))

    return in_paper(conjunction([predication(*each) for each in written]))


def _constant(name: str) -> Term:
    if name in ("~′", "~'"):
        return Symbol(STEM)
    if name[0] == '"':
        return Constant(name[1:-1])
    bare = name[:-1] if name[-1] in "′'" and name[1:] else name
    return Constant(bare[1:-1] if bare[0] == "|" and '"' in bare else bare)
