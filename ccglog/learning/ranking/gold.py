"""Restricts a forest to the LFs that equal one up to eta and the order of conjuncts.

A part of a normal LF whose head is a constant keeps its shape under reduction, unless it is thrown
away. So a phrase can lead to the gold LF only if each such part matches some part of the gold LF.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ccglog.base.limits import Limits
from ccglog.logic import Constant, Lambda, Term, Variable, apply
from ccglog.logic.equivalence.rewriting import rebuild, spine_parts
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.forest.keys import Key, key_of
from ccglog.parsing.forest.meanings import Meanings

_ANYWHERE = -1
_MISFIT = Constant('"misfit"')


class GoldParts:
    """The parts of a gold LF. Lambdas are looked through, so eta makes no difference."""

    def __init__(self, gold: Term, connectives: Collection[str] = ()) -> None:
        self._connectives = connectives
        # For each head, its occurrences: a bit for the occurrence, and the bits of its arguments.
        self._by_head: dict[Term, list[tuple[int, list[int]]]] = {}
        self._places: dict[Term, int] = {}
        count, pending = 1, [(gold, 1)]
        while pending:
            part, bit = pending.pop()
            head, arguments = _spine(part)
            bits = [1 << count + number for number in range(len(arguments))]
            count += len(arguments)
            self._by_head.setdefault(head, []).append((bit, bits))
            pending += zip(arguments, bits, strict=True)

    def fits(self, lf: Term) -> bool:
        """Whether the LF may be part of the gold LF, if nothing in it is thrown away."""
        return not lf.normal or bool(self._places_of(lf, True))

    def blurred(self, lf: Term) -> Term:
        """The LF with one constant for all its parts that do not fit. They can only be thrown away."""

        def parts(term: Term) -> list[Term]:
            return spine_parts(term) if self._places_of(term, False) else []

        def join(old: Term, new: list[Term]) -> Term:
            if isinstance(old, Lambda):
                return Lambda(new[0] if new else _MISFIT, old.name)
            return apply(old.spine()[0], *new) if self._places_of(old, False) else _MISFIT

        return rebuild(lf, lambda term: [term.body] if isinstance(term, Lambda) else parts(term), join)

    def _places_of(self, lf: Term, strict: bool) -> int:
        """The bits of the gold parts that `lf` can become. Unless `strict`, variables may drop arguments."""
        places, pending = self._places, [lf]
        while pending:
            head, arguments = _spine(pending[-1])
            below = [places.get(argument) for argument in arguments]
            if None in below:
                pending += [each for each, known in zip(arguments, below, strict=True) if known is None]
            elif type(head) is Variable:
                places[pending.pop()] = 0 if strict and 0 in below else _ANYWHERE
            else:
                places[pending.pop()] = self._matches(head, [each or 0 for each in below])
        return places[lf]

    def _matches(self, head: Term, below: list[int]) -> int:
        found = 0
        in_any_order = type(head) is Constant and head.name in self._connectives
        for bit, bits in self._by_head.get(head, ()):
            if in_any_order:
                operands = sum(bits) | bit
                fits = all(each & operands for each in below)
            else:
                fits = all(each == _ANYWHERE for each in below[len(bits) :]) and all(
                    map(int.__and__, below, bits)
                )
            if fits:
                found |= bit
        return found


class BlurredMeanings(Meanings):
    """For a forest where some LF throws an argument away, so that a misfit cannot simply be dropped."""

    def __init__(self, limits: Limits, gold: GoldParts) -> None:
        super().__init__(limits)
        self._gold = gold
        self._blurred: dict[Term, Term] = {}
        self._key_of: dict[Term, Key] = {}
        self._by_key: dict[Key, Term] = {}

    def key(self, label: Label, parts: Sequence[Key]) -> Key:
        lf = self.build(label, [self._by_key[part] for part in parts])
        key = self._key_of.setdefault(lf, key_of(lf))
        self._by_key[key] = lf
        return key

    def build(self, label: Label, parts: Sequence[Term]) -> Term:
        lf = super().build(label, parts)
        if lf not in self._blurred:
            self._blurred[lf] = self._gold.blurred(lf) if lf.normal else lf
        return self._blurred[lf]


def _spine(term: Term) -> tuple[Term, list[Term]]:
    while isinstance(term, Lambda):
        term = term.body
    return term.spine()
