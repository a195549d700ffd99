"""Predicate-argument dependencies, in the manner of CCGbank's.

Each part of a word's category gets a variable for its head. A rule's LF says which parts of its premises
meet, so unifying them as a type checker would fills the variables. That needs no knowledge of any rule.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ccglog.logic import Application, Constant, Lambda, Term, Variable
from ccglog.parsing.forest import Derivation
from ccglog.text.dependencies.coindexing import Range, plan_of
from ccglog.treebanks.variables import spell

_RANGES: tuple[Range, ...] = ("local", "bounded", "unbounded")
_SUBJECT_CONTROL = ("promis", "vow")
_RELATIVE = Constant("THAT")
"""In a rule's LF, `that P N` makes N the missing argument of P."""


class Dependency(NamedTuple):
    """The token at `argument` fills a `slot` of the token at `predicate`. Positions count from 0."""

    predicate: int
    argument: int
    slot: int
    """1 is the innermost argument of `category`: a verb's subject."""
    category: str
    range: Range
    """`bounded` through an auxiliary or control, `unbounded` through extraction, and else `local`."""


class _Part:
    """An atom, or a functor with an `argument` and a `result`. Its `heads` are positions, or other parts."""

    __slots__ = ("argument", "heads", "result", "same")

    def __init__(self, argument: _Part | None = None, result: _Part | None = None) -> None:
        self.argument, self.result = argument, result
        self.same: _Part | None = None
        self.heads: tuple[int | tuple[_Part, Range], ...] = ()

    def found(self) -> _Part:
        part = self
        while part.same:
            part = part.same
        return part


def dependencies(derivation: Derivation, tokens: Sequence[str]) -> list[Dependency]:
    """In the order of their predicates, slots and arguments."""
    built: list[_Part] = []
    slots: list[tuple[int, int, str, _Part]] = []
    for step in derivation.steps():
        if count := len(step.children):
            built[-count:] = [_applied(step.label.lf, built[-count:])]
            continue
        at, category = step.start, step.category
        plan = plan_of(category, tokens[at].lower().startswith(_SUBJECT_CONTROL))
        parts: list[_Part] = []
        for pair in plan.parts:
            parts.append(_Part(parts[pair[0]], parts[pair[1]]) if pair else _Part())
        for own in plan.own:
            parts[own].heads = (at,)
        for gap, filler, kind in plan.links:
            parts[gap].heads += ((parts[filler], kind),)
        slots += [(at, slot, spell(category), parts[part]) for slot, part in plan.slots]
        built.append(parts[-1])
    return [
        Dependency(at, head, slot, category, kind)
        for at, slot, category, part in slots
        for head, kind in sorted(_heads(part))
        if head != at
    ]


def _applied(rule: Term, premises: list[_Part]) -> _Part:
    bound: list[_Part] = []
    while isinstance(rule, Lambda) and len(bound) < len(premises):
        rule = rule.body
        bound.append(premises[len(bound)])
    part = _typed(rule, bound)
    for premise in premises[len(bound) :]:
        part = _result(part, premise)
    return part


def _typed(term: Term, bound: list[_Part]) -> _Part:
    """This recurses only over the LF of one rule."""
    if isinstance(term, Variable):
        return bound[-1 - term.index]
    if isinstance(term, Lambda):
        variable = _Part()
        return _Part(variable, _typed(term.body, [*bound, variable]))
    if not isinstance(term, Application):
        return _Part()
    head, written = term.spine()
    arguments = [_typed(each, bound) for each in written]
    if isinstance(head, Variable | Lambda):
        part = _typed(head, bound)
        for argument in arguments:
            part = _result(part, argument)
        return part
    # A constant of a rule modifies its last argument.
    if head == _RELATIVE:
        gap = _Part()
        gap.heads = ((arguments[-1], "unbounded"),)
        _result(arguments[0], gap)
    return arguments[-1]


def _result(function: _Part, argument: _Part) -> _Part:
    function = function.found()
    if not function.argument or not function.result:
        function.argument, function.result = _Part(), _Part()
    pending = [(function.argument, argument)]
    while pending:
        one, other = pending.pop()
        one, other = one.found(), other.found()
        if one is other:
            continue
        one.same = other
        other.heads += one.heads
        if one.argument and one.result:
            if other.argument and other.result:
                pending += ((one.argument, other.argument), (one.result, other.result))
            else:
                other.argument, other.result = one.argument, one.result
    return function.result


def _heads(start: _Part) -> Iterator[tuple[int, Range]]:
    """Each head, with the longest range on the way to it."""
    pending: list[tuple[_Part, Range]] = [(start, "local")]
    seen: set[_Part | int] = set()
    while pending:
        part, kind = pending.pop()
        part = part.found()
        if part in seen:
            continue
        seen.add(part)
        for head in part.heads:
            if not isinstance(head, int):
                pending.append((head[0], max(kind, head[1], key=_RANGES.index)))
            elif head not in seen:
                seen.add(head)
                yield head, kind
