"""Types several LFs at once, so that each constant has one type wherever its uses allow that."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ccglog.base.errors import Error
from ccglog.logic.term import Term
from ccglog.logic.types.inference import Clash, Typed, Types
from ccglog.logic.types.signature import Signature, logical_type, role
from ccglog.logic.types.values import TRUTH, FunctionType, Open, Unknown, function, resolved, uncurried


class IllTyped(Error):
    """An LF has no type, or not the one that is needed."""


class Typing:
    """Call `add` for each LF, then `settle`. A name whose uses disagree stands for several constants."""

    def __init__(self, declared: Signature) -> None:
        self.types = Types()
        self.has_equality = False
        self.confused: list[str] = []
        """The names that have several types even with one number of arguments."""
        self._declared = declared
        self._uses: list[tuple[Term, int, Open]] = []
        self._quantified: list[Open] = []

    def add(self, lf: Term, expected: Open, called: str) -> Typed:
        try:
            typed = self.types.infer(lf, expected, self._naming)
        except Clash as clash:
            raise IllTyped(f"{called} is not well typed: {clash.text(lf.notation)}") from None
        # A variable is an individual unless its own formula says otherwise.
        for subject in map(resolved, self._quantified):
            if type(subject) is Unknown:
                subject.individual = True
        self._quantified.clear()
        return typed

    def settle(self, hints: Mapping[str, Open] | None = None) -> None:
        """`hints` has the likely types of names, for where they have no arguments or all."""
        known: dict[Any, list[tuple[int, Open]]] = defaultdict(list)
        unify = self.types.unify
        for leaf, arguments, type_ in sorted(self._uses, key=lambda use: use[1] > 0):
            name = getattr(leaf, "name", "")
            if hints and name in hints and arguments in (0, len(uncurried(hints[name])[0])):
                unify(type_, hints[name])
            others = known[leaf]
            for _, other in others:
                if unify(type_, other):
                    break
            else:
                if any(count == arguments for count, _ in others):
                    self.confused.append(name)
                others.append((arguments, type_))
        # A function that is given as an argument is more likely a predicate than not.
        for others in known.values():
            for _, type_ in others:
                for argument in uncurried(type_)[0]:
                    if type(resolved(argument)) is FunctionType:
                        prefer_truth(argument)

    def _naming(self, leaf: Any, arguments: int) -> Open:
        if name := role(leaf, arguments):
            type_ = logical_type(name, arguments)
            if name == "EQ":
                self.has_equality = True
            elif type(type_.argument) is not str:
                self._quantified.append(type_.argument.argument)
            return type_
        if (type_ := self._declared.get(leaf.name)) is None:
            type_ = function(*[Unknown() for _ in range(arguments + 1)])
            self._uses.append((leaf, arguments, type_))
        return type_


def prefer_truth(type_: Open) -> None:
    """Makes the last result of the type t, if nothing has shown it to be anything else."""
    if type(result := uncurried(type_)[1]) is Unknown and not result.individual:
        result.value = TRUTH
