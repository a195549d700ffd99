"""Equality by propositional logic, under binders and inside arguments.

Working from the leaves up, each formula is replaced by the first one seen that is provably equal to it.
Anything that is not a connective with exactly its operands is an atom, so nothing unsound is assumed.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import reduce

from ccglog.base.errors import Error
from ccglog.base.limits import Limits
from ccglog.base.names import upper
from ccglog.logic import Constant, Lambda, Symbol, Term, apply, reading
from ccglog.logic.equivalence.propositions import TRUTH, Gate, arity, separating
from ccglog.logic.equivalence.rewriting import eta_expanded, eta_lambda, rebuild, spine_parts, with_arguments

Connectives = Mapping[str, str | Iterable[str]]
"""More names for `and`, `or`, `not`, `imp` and `iff`, as in `{"and": "conj", "not": ["neg", "no"]}`."""

_SAMPLES = 256
_UNORDERED = ("and", "or", "iff")


def connective_roles(connectives: Connectives | None) -> dict[Term, str]:
    """What each constant means. A bare name stands for both the constant and the free symbol."""
    roles: dict[Term, str] = {Constant(role.upper()): role for role in TRUTH}
    if not isinstance(connectives, Mapping | None):
        raise Error("the connectives are a mapping, such as {'and': 'conj'}")
    for role, names in (connectives or {}).items():
        if role not in TRUTH:
            raise Error(f"there is no connective '{role}'; they are {', '.join(TRUTH)}")
        for name in names if isinstance(names, Iterable) and not isinstance(names, str) else [names]:
            leaf = reading.lf(name, notation="paper" if str(name).endswith("′") else "ccg")
            if leaf.size > 1:
                raise Error(f"a connective is named by one constant, not by {leaf}")
            roles[leaf] = role
            if isinstance(leaf, Symbol):
                roles[Constant(upper(leaf.name))] = roles[Constant(str(name).strip())] = role
    return roles


class Logic:
    """Gives beta-normal LFs that are provably equal the same representative."""

    def __init__(self, connectives: Connectives | None, limits: Limits) -> None:
        self._roles, self._limits = connective_roles(connectives), limits
        self._done: dict[Term, Term] = {}
        self._numbers: dict[Term, int] = {}
        self._gates: dict[int, Gate] = {}
        # Each formula's values under some random assignments. Only those that agree on all need a proof.
        self._samples: dict[int, int] = {}
        self._by_sample: dict[int, list[Term]] = defaultdict(list)
        self._random = random.Random(0)

    def representative(self, term: Term) -> Term:
        return rebuild(term, self._parts, self._join, self._done)

    def is_formula(self, term: Term) -> bool:
        head, arguments = term.spine()
        return head in self._roles and len(arguments) == arity(self._roles[head])

    def assignment(self, left: Term, right: Term) -> list[tuple[Term, bool]]:
        """Values of the atoms that make one of two formulas true and the other false."""
        first, second = (self._number(self.representative(each)) for each in (left, right))
        values = separating(self._gates, first, second, self._limits) or {}
        return [(atom, values[number]) for atom, number in self._numbers.items() if number in values]

    def _missing(self, term: Term) -> int:
        head, arguments = term.spine()
        return max(arity(self._roles[head]) - len(arguments), 0) if head in self._roles else 0

    def _parts(self, term: Term) -> list[Term]:
        if missing := self._missing(term):
            return [eta_expanded(term, missing)]
        if not self.is_formula(term):
            return spine_parts(term)
        return [part for part, operands in self._skeleton(term) if not operands]

    def _skeleton(self, formula: Term) -> list[tuple[Term, int]]:
        """The atoms and connectives of a formula, each after its operands and with their number."""
        found, pending = [], [formula]
        while pending:
            part = pending.pop()
            operands = self._operands(part)
            found.append((part, len(operands)))
            pending += operands
        return found[::-1]

    def _operands(self, term: Term) -> list[Term]:
        """Those of a formula, taken through any nesting of a connective whose nesting does not matter."""
        if not self.is_formula(term):
            return []
        head, pending = term.spine()
        if self._roles[head] not in _UNORDERED:
            return pending
        found = []
        while pending:
            operand = pending.pop()
            inner, arguments = operand.spine()
            if inner == head and len(arguments) == 2:
                pending += arguments
            else:
                found.append(operand)
        return found[::-1]

    def _join(self, old: Term, new: list[Term]) -> Term:
        if isinstance(old, Lambda):
            return Lambda(new[0], old.name) if self.is_formula(new[0]) else eta_lambda(new[0], old.name)
        if missing := self._missing(old):
            return new[0] if new else self.representative(eta_expanded(old, missing))
        if not self.is_formula(old):
            return with_arguments(old, new)
        atoms = iter(new)
        built: list[Term] = []
        for part, count in self._skeleton(old):
            if count:
                built[-count:] = [self._connected(part.spine()[0], built[-count:])]
            else:
                built.append(next(atoms))
        return self._first_equal(built[0])

    def _connected(self, connective: Term, operands: list[Term]) -> Term:
        if self._roles[connective] not in _UNORDERED:
            return self._gate(connective, operands)
        # In one fixed order, formulas that differ only in order and nesting need no search.
        return reduce(lambda a, b: self._gate(connective, [a, b]), sorted(operands, key=self._number))

    def _number(self, term: Term) -> int:
        """The number of a formula that `_gate` has made, or else of an atom."""
        if term not in self._numbers:
            number = self._numbers[term] = len(self._numbers) + 1
            self._samples[number] = self._random.getrandbits(_SAMPLES)
            self._by_sample[self._samples[number]].append(term)
        return self._numbers[term]

    def _gate(self, connective: Term, operands: list[Term]) -> Term:
        formula, role = apply(connective, *operands), self._roles[connective]
        inputs = tuple(map(self._number, operands))
        number = self._numbers.setdefault(formula, len(self._numbers) + 1)
        self._gates[number] = (role, inputs)
        self._samples[number] = TRUTH[role](*(self._samples[each] for each in inputs)) % (1 << _SAMPLES)
        return formula

    def _first_equal(self, formula: Term) -> Term:
        number = self._numbers[formula]
        candidates = self._by_sample[self._samples[number]]
        for other in candidates:
            if separating(self._gates, number, self._numbers[other], self._limits) is None:
                return other
        candidates.append(formula)
        return formula
