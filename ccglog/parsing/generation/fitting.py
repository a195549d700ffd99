"""Tells whether a phrase's LF could end up inside a given one.

Reduction never changes a part whose head is a constant: it only fills its holes, which are the parts headed
by a variable that may still be bound. So each such part must match somewhere in the whole, or else be
discarded. The test lets through some LFs that are of no use, and never refuses one that is.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection
from itertools import permutations

from ccglog.logic import Constant, Lambda, Symbol, Term, Variable
from ccglog.logic.equivalence.rewriting import eta_expanded, rebuild, spine_parts, with_arguments

MISFIT = Constant("\0misfit")
"""Stands for any meaning that is no part of the whole."""
_Holes = list[tuple[int, int, int]]
"""For each hole, its variables, the constants that they must bring, and all the constants in its place.

Where nothing is discarded, a hole that has all the variables of another has all that they bring, too.
"""


class Fitting:
    """With `eta`, all terms are canonical, so the `unordered` connectives have any number of operands."""

    def __init__(self, whole: Term, eta: bool, unordered: Collection[str], discarding: bool) -> None:
        self._eta, self._discarding = eta, discarding
        self._unordered = {Constant(name) for name in unordered}
        self._places: dict[Term, dict[Term, list[Term]]] = defaultdict(dict)
        self.counts: Counter[Term] = Counter()
        pending = [whole]
        while pending:
            part = pending.pop()
            head, arguments = part.spine()
            pending += spine_parts(part)
            if isinstance(head, Constant | Symbol):
                self._places[head][part] = arguments
                self.counts[head] += self._uses(head, arguments)
        # A bag of constants is one integer, with a field for each. The top bit of a field catches a borrow.
        width = whole.size.bit_length() + 12
        self._fields = {head: 1 << width * place for place, head in enumerate(self.counts)}
        self._ones = sum(self._fields.values())
        self._guards = self._ones << width - 1
        self._foreign = 1 << width * len(self.counts)
        self._summaries: dict[Term, tuple[int, int]] = {}
        self._placed: dict[Term, bool] = {}
        self._blurred: dict[Term, Term] = {}
        self.whole_bag = self.bag(whole)

    def _uses(self, head: Term, arguments: list[Term]) -> int:
        return max(1, len(arguments) - 1) if head in self._unordered else 1

    def _summary(self, term: Term) -> tuple[int, int]:
        """The bag of its constants, and the bit set of its loose variables."""
        if known := self._summaries.get(term):
            return known
        if type(term) is Lambda:
            bag, loose = self._summary(term.body)
            loose >>= 1
        else:
            head, arguments = term.spine()
            if type(head) is Variable:
                bag, loose = 0, 1 << head.index
            else:
                bag, loose = self._fields.get(head, self._foreign) * self._uses(head, arguments), 0
            for argument in arguments:
                more, others = self._summary(argument)
                bag, loose = bag + more, loose | others
        self._summaries[term] = bag, loose
        return bag, loose

    def bag(self, term: Term) -> int:
        """The constants of a term. Adding two bags puts them together."""
        return self._summary(term)[0]

    def holds(self, whole: int, part: int) -> bool:
        """Whether the bag `whole` has every constant of `part`, as often."""
        return part < self._foreign and ((whole | self._guards) - part) & self._guards == self._guards

    def _kinds(self, bag: int) -> int:
        """One bit for each constant that the bag has."""
        return ((bag | self._guards) - self._ones) & self._guards

    def fits(self, term: Term) -> bool:
        """Whether all of a normal term could be kept."""
        return self.holds(self.whole_bag, self.bag(term)) and self._parts_fit(term)

    def blurred(self, term: Term) -> Term:
        """The term with `MISFIT` for each part that would have to be discarded."""

        def join(old: Term, parts: list[Term]) -> Term:
            if type(old) is Lambda:
                return MISFIT if parts[0] == MISFIT else Lambda(parts[0], old.name)
            new = with_arguments(old, parts)
            return new if type(new.spine()[0]) is Variable or self._has_place(new) else MISFIT

        return rebuild(term, spine_parts, join, self._blurred)

    def _parts_fit(self, term: Term) -> bool:
        while type(term) is Lambda:
            term = term.body
        head, arguments = term.spine()
        return all(map(self._parts_fit, arguments)) if type(head) is Variable else self._has_place(term)

    def _has_place(self, term: Term) -> bool:
        """Whether a term whose head is a constant matches somewhere, perhaps with more arguments."""
        found = self._placed.get(term)
        if found is None:
            head, own = term.spine()
            places = self._places.get(head, {})
            found = self._placed[term] = term in places or any(
                self._begins(head, own, others) for others in places.values()
            )
        return found

    def _begins(self, head: Term, own: list[Term], others: list[Term]) -> bool:
        if head in self._unordered:
            return self._are_among(own, others, 0)
        # Eta may yet remove last arguments that turn out to be variables.
        if any(not self._eta or (self.bag(each) and not self._discarding) for each in own[len(others) :]):
            return False
        holes: _Holes = []
        matches = all(self._matches(each, other, 0, holes) for each, other in zip(own, others, strict=False))
        return matches and all(
            variables & ~more or not added & ~whole
            for (variables, added, _), (more, _, whole) in permutations(holes, 2)
        )

    def _matches(self, term: Term, other: Term, bound: int, holes: _Holes) -> bool:
        """Whether `term` can become `other`. The nearest `bound` variables are those of the same lambdas."""
        if not term.loose and not self._discarding:
            return term == other
        if type(term) is Lambda:
            if type(other) is not Lambda:
                if not self._eta:
                    return False
                other = eta_expanded(other, 1)
            return self._matches(term.body, spine_parts(other)[0], bound + 1, holes)
        head, own = term.spine()
        if type(head) is Variable and head.index >= bound:
            return self._fills(term, other, bound, holes)
        if type(other) is Lambda:
            return self._eta and self._matches(eta_expanded(term, 1), other, bound, holes)
        other_head, others = other.spine()
        if head != other_head:
            return False
        if head in self._unordered:
            return self._are_among(own, others, bound)
        return len(own) == len(others) and all(
            self._matches(each, facing, bound, holes) for each, facing in zip(own, others, strict=True)
        )

    def _fills(self, hole: Term, other: Term, bound: int, holes: _Holes) -> bool:
        """What fills a hole gets the bound variables only as the hole's arguments."""
        (bag, given), (available, needed) = self._summary(hole), self._summary(other)
        near = (1 << bound) - 1
        if self._discarding:
            return not needed & near & ~given
        if (needed ^ given) & near or not self.holds(available, bag):
            return False
        holes.append((given >> bound, self._kinds(available) & ~self._kinds(bag), self._kinds(available)))
        return self._parts_fit(hole)

    def _are_among(self, operands: list[Term], others: list[Term], bound: int) -> bool:
        """A hole may stand for several operands."""
        holes = []
        for operand in operands:
            head = operand.spine()[0]
            if type(head) is Variable and head.index >= bound:
                holes += [] if self._discarding else [operand]
            elif not any(self._matches(operand, other, bound, []) for other in others):
                return False
        if len(operands) > len(others) or not all(map(self._parts_fit, holes)):
            return False
        bags = list(map(self.bag, others))
        everything = sum(bags) + sum(self._fields.get(each, 0) for each in self._unordered)
        # If one hole has all the variables of another, the constants that fill that one are there twice.
        return all(
            (variables & ~more) >> bound
            or any(not self._kinds(bag) & ~self._kinds(everything - bag + own) for bag in bags)
            for (own, variables), (_, more) in permutations(map(self._summary, holes), 2)
        )
