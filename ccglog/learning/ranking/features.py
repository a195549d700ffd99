"""Features beyond the grammar's own entries and rules."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from math import comb
from typing import Any

from ccglog.base.names import fold
from ccglog.grammar import Entry, UnaryRule
from ccglog.grammar.category import Category
from ccglog.logic import Constant, Lambda, Term, Variable
from ccglog.logic.types import FunctionType, type_of
from ccglog.parsing.forest import Derivation


@dataclass(frozen=True, slots=True)
class RuleStep:
    """One step of a derivation, as a feature function sees it. `rule` is None for a word."""

    rule: str | None
    category: Category
    inputs: tuple[Category, ...]
    start: int
    end: int
    sentence: tuple[str, ...]
    entry: Entry | UnaryRule | None

    @property
    def words(self) -> tuple[str, ...]:
        return self.sentence[self.start : self.end]


StepFeatures = Callable[[RuleStep], Mapping[str, float]]
DerivationFeatures = Callable[[Derivation], Mapping[str, float]]
LfFeatures = Callable[[Term], Mapping[str, float]]

PAIRS, PAIR_SHARE = "any pair", 0.1
"""`relations` also counts all its pairs, in tenths, so that this weight learns no faster than others."""


def combinators(step: RuleStep) -> dict[str, float]:
    """Counts each use of a combinator, by its name."""
    return {step.rule: 1.0} if step.rule and not step.entry else {}


def neighbours(step: RuleStep) -> dict[str, float]:
    """Counts each meaning of a word with the word on either side, and each unary rule with its first word."""
    if isinstance(step.entry, UnaryRule):
        return {f"({step.rule}) {fold(step.sentence[step.start])}": 1.0}
    if step.entry is None or not (meaning := _constants(step.entry.lf)):
        return {}
    before = fold(step.sentence[step.start - 1]) if step.start else "^"
    after = fold(step.sentence[step.end]) if step.end < len(step.sentence) else "$"
    return {f"{before} [{meaning}]": 1.0, f"[{meaning}] {after}": 1.0}


@lru_cache(maxsize=1 << 14)
def _constants(lf: Term) -> str:
    """The LF's constants, with only the type for one that names a thing."""
    names = (part.name for part in lf.parts() if isinstance(part, Constant))
    return " ".join(sorted({kind if isinstance(kind := type_of(name), str) else name for name in names}))


def relations(lf: Term) -> dict[str, float]:
    """Counts the pairs of roles that one thing plays in an LF, which says what goes with what.

    A role is an argument place of a constant, being a constant's result, or having a type. In
    `\\x.!and (!dish x) (!has x !rice)`, x is the answer, place 1 of `!dish` and place 1 of `!has`.
    """
    counts: Counter[str] = Counter()
    answer = ["answer"]
    things = [answer]
    # A part, the roles of its value, the roles of what it applies to, and those of its variables.
    pending: list[tuple[Term, list[str], list[str] | None, tuple[list[str], ...]]] = [
        (lf, answer, answer, ())
    ]
    while pending:
        term, value, subject, bound = pending.pop()
        while isinstance(term, Lambda):
            if subject is None:
                counts["extra lambda"] += 1
                subject = []
                things.append(subject)
            bound = (subject, *bound)
            term, value, subject = term.body, [], None
            things.append(value)
        head, arguments = term.spine()
        if not isinstance(head, Constant):
            counts["open"] += bool(arguments)
            pending += [(argument, [], None, bound) for argument in arguments]
            continue
        name, type_ = head.name, type_of(head.name)
        if not arguments and not isinstance(type_, FunctionType):
            value.append(f"a {type_ or 'name'}")
            counts[value[-1]] += 1
            continue
        counts[name] += 1
        parameters, result = _signature(type_, len(arguments))
        repeated = isinstance(type_, FunctionType) and type_.repeated
        # A constant such as argmax picks one of the things that its functions apply to.
        picks = any(isinstance(each, FunctionType) and each.argument == result for each in parameters)
        shared: list[str] = []
        things.append(shared)
        for place, parameter in enumerate(parameters, 1):
            role = f"{name} {place}"
            argument = arguments[place - 1] if place <= len(arguments) else None
            if argument is None:
                counts["open"] += subject is None
                (subject or []).append(role)
                value, subject = [], None
            elif isinstance(argument, Variable) and argument.index < len(bound):
                counts["twice" if len(parameters) == 1 else "again"] += role in bound[argument.index]
                bound[argument.index].append(role)
                counts["reflexive"] += argument in arguments[place:]
            elif isinstance(argument, Lambda) or isinstance(parameter, FunctionType):
                subjects = value if picks else shared
                if place == 1:
                    subjects.append(role)
                pending.append((argument, [], subjects, bound))
            else:
                things.append([] if repeated else [role])
                pending.append((argument, things[-1], None, bound))
        if not picks and not repeated:
            value.append(f"{name} result")
    pairs = sum(comb(len(roles), 2) for roles in things)
    for roles in things:
        counts.update(" & ".join(pair) for pair in combinations(sorted(roles), 2))
    return {name: count for name, count in counts.items() if count} | {PAIRS: pairs * PAIR_SHARE}


def _signature(type_: Any, given: int) -> tuple[list[Any], Any]:
    """The type of each parameter, and of the result. What is not declared is None."""
    if isinstance(type_, FunctionType) and type_.repeated:
        return [type_.argument] * given, type_.result
    parameters = []
    while isinstance(type_, FunctionType):
        parameters.append(type_.argument)
        type_ = type_.result
    return parameters + [None] * (given - len(parameters)), type_


STEP_FEATURES: dict[str, StepFeatures] = {"combinators": combinators, "neighbours": neighbours}
LF_FEATURES: dict[str, LfFeatures] = {"relations": relations}
