"""Finds the combinator that a metarule's patterns describe.

Patterns are types, and a combinator is a proof: the shortest term of the result's type that uses each
operand once, and each of its own variables at least once.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ccglog.logic import Application, Lambda, Symbol, Term, bind_names
from ccglog.parsing.rules.meta.patterns import Compound, Pattern, Variable, variables

_MAX_STEPS = 20_000

_Scope = tuple[tuple[str, Pattern], ...]
_Proof = tuple[Term, tuple[str, ...]]
"""A term, and the name at each of its leaves."""


def infer_lf(operands: Sequence[Pattern], result: Pattern, single: Collection[Variable]) -> Term | None:
    """A function of the operands' LFs, or None. An `n` pattern in `single` counts as one argument."""
    scope = tuple((f"p{number}", operand) for number, operand in enumerate(operands))
    search = _Search(single)
    for room in range(len(scope), len(variables(*operands, result)) + 1):
        for term, used in search.proofs(result, scope, room):
            if all(used.count(name) == 1 for name, _ in scope):
                for name, _ in reversed(scope):
                    term = Lambda(term, name)
                return bind_names(term)
    return None


class _Search:
    def __init__(self, single: Collection[Variable]) -> None:
        self._single = single
        self._steps = 0

    def proofs(self, goal: Pattern, scope: _Scope, room: int) -> Iterator[_Proof]:
        """The terms of type `goal` that have at most `room` leaves."""
        if room < 1:
            return
        for name, pattern in scope:
            yield from self._applied((Symbol(name), (name,)), pattern, goal, scope, room)
        if isinstance(goal, Compound) and self._takes_one(goal):
            name = f"v{len(scope)}"
            for body, used in self.proofs(goal.result, (*scope, (name, goal.argument)), room):
                if name in used:
                    yield Lambda(body, name), used

    def _applied(
        self, head: _Proof, has: Pattern, goal: Pattern, scope: _Scope, room: int
    ) -> Iterator[_Proof]:
        self._steps += 1
        if self._steps > _MAX_STEPS:
            return
        if has == goal:
            yield head
        elif isinstance(has, Compound) and self._takes_one(has) and _yields(has, goal):
            for argument, used in self.proofs(has.argument, scope, room - len(head[1])):
                applied = Application(head[0], argument), head[1] + used
                yield from self._applied(applied, has.result, goal, scope, room)

    def _takes_one(self, functor: Compound) -> bool:
        return functor.sequence is None or functor.sequence in self._single


def _yields(pattern: Pattern, goal: Pattern) -> bool:
    return pattern == goal or (isinstance(pattern, Compound) and _yields(pattern.result, goal))
