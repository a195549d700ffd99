"""Reads a category as it is written. What its names mean is for the `Signature` to say."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any, NamedTuple

from lark import Token

from ccglog.base import names
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.syntax import Builder, Mistake, Stop, Syntax, deepest
from ccglog.grammar.category import REQUIRED, Category, Direction, Mode, Open, Singleton
from ccglog.grammar.notation.reader import MODES
from ccglog.logic.paper.signs import dots_label

NAME = r"@?[^\W_](?:[^\W_]|[′'’↑↓]|-(?=[^\W_]))*"
VALUE = r"""[^\s,:=\[\]{}()/\\|<>%;"$]+"""
BARRED = r"\|[^|\s]+\|"
"""Bars make any name one that stands as it is."""
_MARKS = re.compile(
    r"(?:(?P<variable>\?[a-z0-9_]+)|(?P<mode>[×+]|[^\w,▷◁<>](?![▷◁<>]))?(?P<lean>[▷◁<>])?),?(?P<ability>inert|active|raised)?"
)
_VARIABLE = re.compile(r"[TXYZW](_?[0-9₀-₉]+)?'*")


class Feature(NamedTuple):
    """`agr=3s`. A bare value has no name. `bound` is the `non3s` of `agr=?a:non3s`."""

    name: str | None
    value: str
    bound: str | None
    offset: int


class Named(NamedTuple):
    """An atom, an abbreviation or a variable, from `start` up to `end`."""

    name: str
    features: list[Feature]
    start: int
    end: int

    @property
    def is_variable(self) -> bool:
        return is_variable_name(self.name)


class Slash(NamedTuple):
    direction: Direction
    mode: Mode
    mark: str = ""
    joined: bool = False
    marks: str = ""
    offset: int = 0

    @property
    def needs_hybrid_logic(self) -> bool:
        return bool(self.marks)


class DollarSign(NamedTuple):
    label: str
    direction: Direction
    mode: Mode = "default"
    marks: str = ""
    offset: int = 0

    @property
    def needs_hybrid_logic(self) -> bool:
        return bool(self.marks) or self.mode != "default"


Postfix = list[Named | Category | Slash | DollarSign]
"""Each slash stands after its result and its argument, and each `$` after what it is added to."""


def is_variable_name(name: str) -> bool:
    return _VARIABLE.fullmatch(name) is not None


def plain_name(text: str) -> str:
    return text.replace("′", "'").replace("’", "'")


class _Closed(list[Any]):
    """A postfix that ends in a parenthesis."""


def _slash(token: Token, joined: bool = False) -> Slash:
    mark = token[1:].strip("_{} \t\n")
    direction: Any = token[0]
    if (mode := MODES.get(mark.replace("∗", "*"))) is not None:
        return Slash(direction, mode, mark, joined)
    if not (found := _MARKS.fullmatch("".join(mark.split()))) or not (mode := MODES.get(found["mode"] or "")):
        raise Mistake("expected marks such as ▷, ×◁, ?i, inert or active, as in /_{▷,inert}", token.start_pos)
    marks = {"▷": ">", "◁": "<"}.get(found["lean"], found["lean"]) or found["variable"] or ""
    marks += {"inert": "!", "active": "@", "raised": "&"}.get(found["ability"], "")
    return Slash(direction, mode, found["mode"] or "", joined, marks, token.start_pos or 0)


def _dollar(token: Token, direction: Direction = "|") -> DollarSign:
    return DollarSign(dots_label(token.strip("$_{}")), direction)


def _members(result: Postfix, members: list[tuple[Token, Postfix]]) -> Postfix:
    """The first member is the outermost argument."""
    postfix = [*result]
    for number, (slash, member) in enumerate(reversed(members)):
        postfix += (*member, _slash(slash, joined=number > 0))
    return _Closed(postfix)


class _Values(Builder):
    def functor(self, parts: list[Any]) -> Postfix:
        return [*parts[0], *parts[2], _slash(parts[1])]

    def enclosed(self, parts: list[Any]) -> Postfix:
        return _Closed(parts[0])

    def dollar(self, parts: list[Any]) -> Postfix:
        return [*parts[0], _dollar(parts[1])]

    def directed_dollar(self, parts: list[Any]) -> Postfix:
        result, slash = parts[0], _slash(parts[1])
        if slash.mode == "double":
            raise Mistake("a $ has no double slash", parts[1].start_pos)
        dollar = _dollar(parts[2], slash.direction)._replace(mode=slash.mode, marks=slash.marks)
        if dollar.needs_hybrid_logic:
            return [*result, dollar._replace(offset=parts[1].start_pos)]
        # In S\$/S\$ the second $ belongs to the argument: the whole cannot have the same one twice.
        if type(result) is list and isinstance(result[-1], Slash) and dollar in result:
            return [*result[:-1], dollar, result[-1]]
        return [*result, dollar]

    def set(self, parts: list[Any]) -> Postfix:
        return _members(parts[0], [(parts[1], member) for member in parts[2:]])

    def slashed(self, parts: list[Any]) -> tuple[Token, Postfix]:
        return parts[0], parts[1]

    def mixed_set(self, parts: list[Any]) -> Postfix:
        return _members(parts[0], parts[1:])

    def atom(self, parts: list[Any]) -> Postfix:
        name, features = plain_name(parts[0]), [each for each in parts[1:] if isinstance(each, tuple)]
        end = parts[-1][1] if isinstance(parts[-1], tuple) else parts[-1].end_pos
        if len(features) == 1 and is_variable_name(indexed := f"{name}_{features[0][0].value}"):
            name, features = indexed, []
        return [Named(name, [feature for feature, _ in features], parts[0].start_pos, end)]

    def feature(self, parts: list[Any]) -> tuple[Feature, int]:
        first = parts[0]
        value, bound = parts[1:] or (None, None)
        offset, end = first.start_pos, (bound or value or first).end_pos
        if bound and not (value or first).startswith(("?", "@")):
            raise Mistake("only a variable has a bound, as in agr=?a:non3s", bound.start_pos)
        if value is None and len(first) > 1 and first[0] in "+-−!":
            sign = {"−": "-", "!": REQUIRED}.get(first[0], first[0])
            return Feature(first[1:], sign, None, offset), end
        name = None if value is None else str(first)
        return Feature(name, str(value or first).replace("−", "-"), bound and str(bound), offset), end

    def singleton(self, parts: list[Any]) -> Postfix:
        if not (words := parts[0][1:-1].split()):
            raise Mistake("expected some words between the quotes", parts[0].start_pos)
        return [Singleton(words)]

    def open(self, parts: list[Any]) -> Postfix:
        return [Open()]


def _mistake(stop: Stop) -> Mistake:
    if stop.found == ")" and stop.before.count(")") >= stop.before.count("("):
        return Mistake("expected no ')' here: it closes nothing", stop.offset)
    wanted = {
        "NAME": "a category",
        "SUBSCRIPT": "a feature after '_'",
        "VALUE": "a feature or its value",
        "BRACKET": "',' or ']' after the feature",
        "RPAR": "')'",
        "BRACE": "',' or '}'",
        "$END": "a slash, or ':' and a logical form",
    }
    if "$END" in stop.accepted and (found := re.search(r"(?<=\s)\\[^()\[\]/\\]*$", stop.before[-200:])):
        return Mistake("expected ':' before the logical form", stop.offset - len(found[0]))
    return stop.expected(stop.first_of(wanted) or "a slash")


_SYNTAX = Syntax(
    [Path(__file__).with_name("category.lark")],
    _Values(),
    _mistake,
    ["category"],
    {"NAME": f"{NAME}|{BARRED}", "VALUE": f"{VALUE}|{BARRED}", "STRING": names.STRING},
)


def read_postfix(source: Source, text: str, offset: int, limits: Limits) -> Postfix:
    """Reads `text`, a category that stands at `offset` in `source`."""
    if len(text) > limits.category_depth:
        place = str(source.place(offset))
        limits.check("category_depth", deepest(text, "/\\|${"), place)
        limits.check("category_size", len(text), place)
    postfix: Postfix = _SYNTAX.read(source, text, offset)
    return postfix
