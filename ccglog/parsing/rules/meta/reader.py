"""Reads a `.meta` file into metarules."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from lark import Token

from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.syntax import Builder, Mistake, Stop, Syntax
from ccglog.grammar import notation
from ccglog.logic import Symbol, Term
from ccglog.parsing.rules.meta.patterns import (
    Compound,
    Metarule,
    Pattern,
    Variable,
    Variation,
    parts,
    variables,
)

_MAX_DEPTH, _MAX_PARTS, _MAX_OPTIONAL = 40, 400, 6
_TYPESET = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₑᵉₙⁿ", "0123456789eenn")
_EXPECTED = {
    "NAME": "the name of the combinator",
    "RSQB": "']'",
    "RPAR": "a slash or ')'",
    "RBRACE": "',' or '}'",
    "TYPE": "a line such as TYPE =, OPERANDS =, RESULT =, VARIATIONS =, LF = or x : {/2, /3}",
    "VARIABLE": "a pattern: capitals and a number, such as X1, Y1e or Z1n",
    "VARIATION": "a variation such as > or <x",
    "SLASH": "a slash with its number, such as /2",
    "LBRACE": "'{'",
}


class _Line(NamedTuple):
    """`keyword` is a field such as `TYPE`, or the letter that a definition names."""

    keyword: str
    offset: int
    value: Any


@dataclass
class _Draft:
    fields: dict[str, _Line] = field(default_factory=dict)
    definitions: dict[str, _Line] = field(default_factory=dict)


def _number(token: Token) -> int | None:
    digits = re.sub(r"\D", "", token)
    if len(digits) > 9:
        raise Mistake("this number is too long", token.start_pos)
    return int(digits) if digits else None


def _line(keyword: Token, value: Any) -> _Line:
    return _Line(keyword.partition("=")[0].strip().upper(), keyword.start_pos or 0, value)


class _Lines(Builder):
    def start(self, lines: list[_Line]) -> list[_Line]:
        return lines

    def operands(self, items: list[Any]) -> _Line:
        return _line(items[0], tuple(items[1:]))

    type = result = variations = operands

    def lf(self, items: list[Token]) -> _Line:
        return _line(items[0], len(items[0]))

    def definition(self, items: list[Token]) -> _Line:
        numbers = [_number(slash) for slash in items[1:]]
        if None in numbers:
            raise Mistake("a variation names slashes by their numbers, as in {/2, /3}", items[0].start_pos)
        return _Line(items[0][0], items[0].start_pos or 0, frozenset(numbers))

    def variable(self, items: list[Token]) -> Variable:
        (token,) = items
        letters = re.sub("[^A-Z]", "", token)
        return Variable(letters, _number(token) or 0, "e" in token, "n" in token, token.start_pos or 0)

    def compound(self, items: list[Any], optional: bool = False) -> Compound:
        result, slash, argument = items
        depth = 1 + max(result.depth, argument.depth)
        if depth > _MAX_DEPTH:
            raise Mistake(f"a pattern has at most {_MAX_DEPTH} levels", slash.start_pos)
        modality = re.sub(r"[^^+]", "", slash)
        return Compound(result, argument, slash[0], modality, _number(slash), optional, depth)

    def optional(self, items: list[Any]) -> Compound:
        return self.compound(items, optional=True)


def _mistake(stop: Stop) -> Mistake:
    if "TYPE" in stop.accepted and stop.before.rpartition("\n")[2].strip():
        pattern = "a pattern such as X1, or the end of the line"
        return stop.expected(pattern if "VARIABLE" in stop.accepted else "a new line")
    return stop.expected(stop.first_of(_EXPECTED) or "more", "the end")


_SYNTAX = Syntax([Path(__file__).with_name("meta.lark")], _Lines(), _mistake)


def read_metarules(source: Source, limits: Limits) -> list[Metarule]:
    lines = _SYNTAX.read(source, source.text.translate(_TYPESET))
    try:
        drafts, shared = _grouped(lines, source)
        return [_metarule(draft, drafts, shared, source, limits) for draft in drafts]
    except Mistake as mistake:
        raise source.error(mistake.offset, str(mistake)) from None


def _grouped(lines: list[_Line], source: Source) -> tuple[list[_Draft], list[_Line]]:
    """The metarules, each with the definitions that touch it, and every definition of the file."""
    drafts: list[_Draft] = []
    touching = False
    last_row = 0
    for line in lines:
        row = source.place(line.offset).line
        if len(line.keyword) == 1:
            touching = touching and row <= last_row + 1
            if touching:
                drafts[-1].definitions[line.keyword] = line
        else:
            if line.keyword == "TYPE":
                drafts.append(_Draft())
            elif not drafts:
                raise Mistake("a metarule starts with TYPE =", line.offset)
            elif line.keyword in drafts[-1].fields:
                raise Mistake(
                    f"this metarule has {line.keyword} already; start another with TYPE =", line.offset
                )
            drafts[-1].fields[line.keyword] = line
            touching = True
        last_row = row
    if not drafts:
        raise Mistake("there is no metarule: expected TYPE =", 0)
    return drafts, [line for line in lines if len(line.keyword) == 1]


def _metarule(
    draft: _Draft, drafts: list[_Draft], shared: list[_Line], source: Source, limits: Limits
) -> Metarule:
    head = draft.fields["TYPE"]
    name = str(head.value[0])
    for keyword in ("OPERANDS", "RESULT"):
        if keyword not in draft.fields:
            raise Mistake(f"the metarule {name} has no {keyword} = line", head.offset)
    operands, (result,) = draft.fields["OPERANDS"].value, draft.fields["RESULT"].value
    if len(operands) > 3:
        raise Mistake("a rule has one, two or three operands", draft.fields["OPERANDS"].offset)
    _check_patterns(operands, result, head.offset)
    numbers = {part.number for part in parts(*operands, result) if isinstance(part, Compound)}
    variations = {}
    for written in _variations(draft) or [">"]:
        slashes: frozenset[int] = frozenset()
        for letter in written[1:]:
            definition = _definition(letter, draft, drafts, shared)
            if definition is None:
                message = f"the variation {letter} is not defined; add a line such as {letter} : {{/2, /3}}"
                raise Mistake(message, written.start_pos)
            if numbers.isdisjoint(definition.value):
                raise Mistake(f"{name} has none of the slashes that {letter} reverses", written.start_pos)
            slashes ^= definition.value
        variations[written] = Variation(f"{written[0]}{name}{written[1:]}", written[0] == "<", slashes)
    lf = _lf(draft.fields["LF"], source, limits) if "LF" in draft.fields else None
    return Metarule(name, operands, result, tuple(variations.values()), lf, head.offset)


def _variations(draft: _Draft) -> Any:
    return draft.fields["VARIATIONS"].value if "VARIATIONS" in draft.fields else ()


def _definition(letter: str, draft: _Draft, drafts: list[_Draft], shared: list[_Line]) -> _Line | None:
    """The metarule's own, or the nearest: before it, unless the file defines the letter after its use."""
    if letter in draft.definitions:
        return draft.definitions[letter]
    start = draft.fields["TYPE"].offset
    before = [line for line in shared if line.keyword == letter and line.offset < start]
    after = [line for line in shared if line.keyword == letter and line.offset > start]
    first_user = next(each for each in drafts if any(letter in written for written in _variations(each)))
    leading = before and before[0].offset < first_user.fields["TYPE"].offset
    return next(iter(before[-1:] if leading else after or before[-1:]), None)


def _check_patterns(operands: tuple[Pattern, ...], result: Pattern, offset: int) -> None:
    every = list(parts(*operands, result))
    if len(every) > _MAX_PARTS:
        raise Mistake(f"a metarule has at most {_MAX_PARTS} parts", offset)
    if sum(isinstance(part, Compound) and part.optional for part in every) > _MAX_OPTIONAL:
        raise Mistake(f"a metarule has at most {_MAX_OPTIONAL} optional parts", offset)
    for part in (*operands, result, *(each.result for each in every if isinstance(each, Compound))):
        if isinstance(part, Variable) and part.sequence:
            raise Mistake(f"{part}n can stand only straight after a slash", part.offset)
    sequences = {each for each in variables(*operands) if each.sequence}
    for each in variables(result):
        if each.sequence and each not in sequences:
            raise Mistake(f"no operand has {each}n", each.offset)


def _lf(line: _Line, source: Source, limits: Limits) -> Term:
    start = source.text.index("=", line.offset) + 1
    lf = notation.read_lf(source, source.text[start : line.offset + line.value], start, limits)
    if free := [part.name for part in lf.parts() if isinstance(part, Symbol)]:
        raise Mistake(
            f"no lambda binds {free[0]}; the LF is a function of the operands, as in \\f\\g\\z.f (g z), "
            f"and a constant is written !{free[0]}",
            line.offset,
        )
    return lf
