"""Meaning as a pass over the forest."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, check_clock, timed
from ccglog.logic import Application, Lambda, Term, Variable, apply, normalize
from ccglog.logic.term import in_paper
from ccglog.parsing.forest import keys
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.forest.keys import Key

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature

_LETTERS_A_NODE = 50
_APPLICATIONS: dict[Term, int] = {
    Lambda(Lambda(Application(Variable(f), Variable(1 - f)))): 2 * f - 1 for f in (0, 1)
}


class Meanings:
    """Builds the LFs of one forest, and their keys."""

    keys_hold_lfs = False
    """Whether `lf_of` gives the LF of any key."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._in_paper = False
        self.work = 0
        """About how many LF nodes have been built, which is what `Limits.reading_search` bounds."""
        self._built: dict[tuple[object, ...], Term] = {}
        self._interned: dict[Term, Term] = {}
        self._finished: dict[Term, Term] = {}
        self._orders: dict[Label, int] = {}
        self._keys: dict[str, Key] = {}
        self._plans: dict[tuple[Any, ...], keys.Plan] = {}

    def key(self, label: Label, parts: Sequence[Key]) -> Key:
        """The key of the LF that `build` would give, at a fraction of the cost. Equal keys are one object."""
        if len(parts) == 2:
            left, right = parts
            shapes: tuple[Any, ...] = (label, left[0], right[0])
            pick, literals = self._plans.get(shapes) or self._plan(shapes)
            text = "".join(pick(left + right + literals))
        elif parts:
            shapes = (label, *[part[0] for part in parts])
            pick, literals = self._plans.get(shapes) or self._plan(shapes)
            text = "".join(pick((*chain(*parts), *literals)))
        else:
            text = keys.BETWEEN.join(keys.key_of(label.lf if label.lf.normal else self.build(label, ())))
        self.work += 4
        return self._keys.get(text) or self._new_key(text)

    def key_of(self, lf: Term) -> Key:
        """The key that a whole answer has if its LF is this one."""
        return keys.key_of(lf)

    def whole_key(self, key: Key) -> Key:
        """The key of what `finish` makes of a reduced LF."""
        return key

    def lf_of(self, key: Key) -> Term:
        raise NotImplementedError

    def _new_key(self, text: str) -> Key:
        self.work += len(text) // _LETTERS_A_NODE
        if len(text) > self.limits.term_size:
            self.limits.check("term_size", 2 * text.count(keys.APPLY), "an LF keeps growing")
        self._keys[text] = key = tuple(text.split(keys.BETWEEN))
        return key

    def _plan(self, shapes: tuple[Any, ...]) -> keys.Plan:
        self._plans[shapes] = found = keys.plan(shapes[0].lf, *shapes[1:])
        self.work += 20 + sum(map(len, shapes[1:]))
        return found

    def build(self, label: Label, parts: Sequence[Term]) -> Term:
        """As `reduce`, for a walk that meets the same edge again. Equal LFs are one object."""
        key = (label, *parts)
        lf = self._built.get(key)
        self.work += 4
        if lf is None:
            lf = self.reduce(label, parts)
            lf = self._built[key] = self._interned.setdefault(lf, lf)
            check_clock()
        return lf

    def reduce(self, label: Label, parts: Sequence[Term]) -> Term:
        """The LF of an edge whose children have the LFs `parts`.

        One that does not reduce soon is left as it is, since a larger phrase may discard it.
        """
        order = self._orders.get(label)
        if order is None:
            order = self._orders[label] = _APPLICATIONS.get(label.lf, 0) if len(parts) == 2 else 0
            self._in_paper |= label.lf.notation == "paper"
        if order:  # most steps only apply one premise to the other
            lf: Term = Application(*parts[::order])
        else:
            lf = apply(label.lf, *parts)
        steps = min(keys.PART_STEPS + lf.size, self.limits.reductions)
        try:
            lf = normalize(lf, self.limits, steps)
        except LimitError as error:
            if error.limit != "reductions":
                raise
            self.work += steps
        if lf.size > self.limits.term_size:
            raise self.limits.exceeded("term_size")
        self.work += min(lf.size, 500) + 20
        return in_paper(lf) if self._in_paper else lf

    def finish(self, lf: Term) -> Term:
        """The normal form of an LF from `build`. Raises if it has none."""
        if lf.normal:
            return lf
        if lf not in self._finished:
            with timed(self.limits):
                self._finished[lf] = normalize(lf, self.limits)
        return self._finished[lf]


def meanings_for(signature: Signature | None, limits: Limits) -> Meanings:
    if signature is None or not signature.is_hybrid:
        return Meanings(limits)
    from ccglog.parsing.forest.hybrid import HybridMeanings

    return HybridMeanings(limits, signature)
