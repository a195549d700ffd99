"""Looks for a model with one individual, where quantifiers do nothing and logic is propositional.

Most everyday counter-models are that small, and this finds them in a twentieth of the time that the prover
needs to start. It gives up early, and its failure shows nothing.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ccglog.logic.proof.formulas import Call, Compound, Formula, Quantified, Sign, Structure

_MOST_STEPS = 5_000

# A proposition is True, False, a literal (a sign's number, negative if it is denied), or (is "and", parts).
_Proposition = Any


class _GivenUp(Exception):
    pass


class _Search:
    def __init__(self) -> None:
        self.numbers: dict[Sign, int] = {}
        self._steps = 0

    def proposition(self, formula: Formula, truth: bool) -> _Proposition:
        while type(formula) is Quantified:
            formula = formula.body
        if type(formula) is Call:
            # From 2, since 1 and True are equal.
            number = self.numbers.setdefault(formula.sign, len(self.numbers) + 2)
            return number if truth else -number
        assert isinstance(formula, Compound)
        self._step()
        name, parts = formula
        if name == "EQ":
            return truth
        if name == "NOT":
            return self.proposition(parts[0], not truth)
        if name == "IMP":
            return not truth, [self.proposition(parts[0], not truth), self.proposition(parts[1], truth)]
        if name == "IFF":
            cases = [(first, first == truth) for first in (False, True)]
            return False, [(True, list(map(self.proposition, parts, case))) for case in cases]
        return (name == "AND") == truth, [self.proposition(each, truth) for each in parts]

    def satisfying(self, proposition: _Proposition, known: frozenset[int]) -> frozenset[int] | None:
        while type(proposition := self._given(proposition, known)) is not bool:
            parts = [proposition] if type(proposition) is int else proposition[1] if proposition[0] else []
            if forced := {each for each in parts if type(each) is int}:
                if any(-each in forced for each in forced):
                    return None
                known |= forced
                continue
            literal = proposition
            while type(literal) is not int:
                literal = literal[1][0]
            return self.satisfying(proposition, known | {literal}) or self.satisfying(
                proposition, known | {-literal}
            )
        return known if proposition else None

    def _given(self, proposition: _Proposition, known: frozenset[int]) -> _Proposition:
        if type(proposition) is int:
            return proposition in known or (-proposition not in known and proposition)
        if type(proposition) is bool:
            return proposition
        self._step()
        conjoins, left = proposition[0], []
        for part in proposition[1]:
            part = self._given(part, known)
            if type(part) is bool:
                if part != conjoins:
                    return part
            elif type(part) is tuple and part[0] == conjoins:
                left += part[1]
            else:
                left.append(part)
        return (conjoins, left) if len(left) > 1 else left[0] if left else conjoins

    def _step(self) -> None:
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise _GivenUp


def with_one_individual(formulas: Sequence[Formula]) -> Structure | None:
    search = _Search()
    try:
        true = search.satisfying((True, [search.proposition(each, True) for each in formulas]), frozenset())
    except (_GivenUp, RecursionError):
        return None
    if true is None:
        return None
    signs = (sign for sign, number in search.numbers.items() if number in true)
    return Structure({}, {sign: {(0,) * len(sign.arguments): 1} for sign in signs})
