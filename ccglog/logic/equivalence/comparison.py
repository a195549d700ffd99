"""The levels of equality, from the strictest."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import DEFAULT_LIMITS, Limits, check_clock, timed
from ccglog.logic import Lambda, Term, normalize
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.equivalence.difference import Difference, first_difference
from ccglog.logic.equivalence.first_order import FirstOrder, is_propositional
from ccglog.logic.equivalence.logic import Connectives, Logic, connective_roles
from ccglog.logic.term import spelt_like
from ccglog.logic.theory import Theory

if TYPE_CHECKING:
    from ccglog.logic.models.model import Model
    from ccglog.logic.proof.entailment import Likeness

FIRST_ORDER = "first-order"
KEYED_LEVELS = ("alpha", "beta", "eta", "logic")
LEVELS = (*KEYED_LEVELS, FIRST_ORDER)


def check_level(level: str) -> None:
    if level not in LEVELS:
        raise Error(f"there is no level {level!r}; they are {', '.join(LEVELS)}")


class Levels:
    """Compares LFs at each level. `theory` is for first-order logic alone."""

    def __init__(
        self,
        connectives: Connectives | None = None,
        limits: Limits = DEFAULT_LIMITS,
        theory: Theory | None = None,
    ) -> None:
        self.logic, self.limits = Logic(connectives, limits), limits
        self.first_order = FirstOrder(theory or Theory(), connective_roles(connectives), limits)

    def key(self, level: str) -> Callable[[Term], Term]:
        """Gives LFs keys that are equal just when the LFs are. For first-order they are only those of eta."""
        check_level(level)
        return {
            "alpha": lambda term: term,
            "beta": lambda term: normalize(term, self.limits),
            "logic": lambda term: self.logic.representative(canonical(term, limits=self.limits)),
        }.get(level, lambda term: canonical(term, limits=self.limits))

    def strictest(self, left: Term, right: Term, levels: tuple[str, ...]) -> str | None:
        return next((level for level in levels if self.key(level)(left) == self.key(level)(right)), None)

    def compare(self, left: Term, right: Term, modulo: str) -> Equivalence:
        if modulo != FIRST_ORDER:
            level = self.strictest(left, right, LEVELS[: LEVELS.index(modulo) + 1])
            return Equivalence(left, right, modulo, level, self)
        if level := self.strictest(left, right, KEYED_LEVELS[:-1]):
            return Equivalence(left, right, modulo, level, self)
        # The prover goes before sympy, which is slower to load, and which a counter-model makes needless.
        likeness = self.first_order.likeness(left, right)
        if likeness.countermodel is None:
            with suppress(LimitError):
                level = self.strictest(left, right, ("logic",))
        level = level or (FIRST_ORDER if likeness.equal else None)
        return Equivalence(left, right, modulo, level, self, None if level else likeness)

    def difference(self, left: Term, right: Term, level: str) -> Difference:
        if level != "logic":
            key = self.key(level)
            return first_difference(spelt_like(key(left), left), spelt_like(key(right), right))
        logic, reduced = self.logic, self.key("beta")
        found = first_difference(
            reduced(left),
            reduced(right),
            lambda a, b: logic.representative(a) == logic.representative(b),
            logic.is_formula,
        )
        # Parts that are not formulas may be individuals, so then it is the wholes that get truth values.
        valued = found
        if not (logic.is_formula(found.left.part) or logic.is_formula(found.right.part)):
            valued = first_difference(
                found.left.whole, found.right.whole, whole=lambda t: type(t) is not Lambda
            )
        parts = [valued.left.part, valued.right.part]
        if any(isinstance(part, Lambda) for part in parts):
            return found
        values = logic.assignment(*map(self.key("eta"), parts))
        if not is_propositional(*(atom for atom, _ in values)):
            return found  # such atoms may not be able to have those values together
        return replace(found, assignment={valued.left.named(atom): value for atom, value in values})


@dataclass(frozen=True)
class Equivalence:
    """How two LFs compare. It is true if they are equal at the level `modulo` or a stricter one."""

    left: Term
    right: Term
    modulo: str
    level: str | None
    """The strictest level at which they are equal, or None if there is none up to `modulo`."""
    _levels: Levels = field(compare=False, repr=False)
    _likeness: Likeness | None = field(default=None, compare=False, repr=False)

    def __bool__(self) -> bool:
        return self.level is not None

    @property
    def decided(self) -> bool:
        """False if they are neither proved equal nor shown to differ."""
        if self._likeness:
            return self._likeness.equal is not None
        return bool(self) or self.modulo != "logic" or self._by_first_order is False

    @property
    def countermodel(self) -> Model | None:
        """Modulo first-order logic, a model in which they differ. It has been evaluated."""
        return self._likeness.countermodel if self._likeness else None

    @cached_property
    def _by_first_order(self) -> bool | None:
        """Whether LFs that `logic` does not equate are equal after all, if that is quick to find."""
        if is_propositional(self.left, self.right):
            return False
        with suppress(Error):
            return self._levels.first_order.at_a_glance(self.left, self.right)
        check_clock()
        return None

    @cached_property
    def difference(self) -> Difference | None:
        """The first place where they differ, after the reductions that `modulo` allows."""
        if self:
            return None
        if self._likeness:  # the clock may have run out, which for a proof is no error
            return self._levels.difference(self.left, self.right, "beta")
        with timed(self._levels.limits):
            found = self._levels.difference(self.left, self.right, self.modulo)
            return found if not found.assignment or self.decided else replace(found, assignment={})

    @cached_property
    def looser(self) -> str | None:
        """If they are not equivalent, a level past `modulo` at which they would be."""
        if self or self._likeness:
            return None
        with suppress(LimitError), timed(self._levels.limits):
            later = KEYED_LEVELS[LEVELS.index(self.modulo) + 1 :]
            found = self._levels.strictest(self.left, self.right, later)
            return found or (FIRST_ORDER if self._by_first_order else None)
        check_clock()
        return None

    def evidence(self, names: tuple[str, str] = ("the first", "the second")) -> list[str]:
        """Modulo first-order logic, the counter-model, or why there is none."""
        if self._likeness is None or self.countermodel is None:
            return [self._likeness.reason] if self._likeness else []
        from ccglog.logic.models.model import model_lines, value_text

        first, second = map(value_text, self._likeness.values)
        return model_lines(
            f"{names[0]} is {first} and {names[1]} is {second} in this model", self.countermodel
        )

    def to_json(self) -> dict[str, object]:
        """The record of `ccglog equiv`."""
        record: dict[str, object] = {
            "equivalent": bool(self),
            "level": self.level,
            "message": str(self),
            "decided": self.decided,
            "countermodel": self.countermodel and self.countermodel.to_json(),
        }
        if self.difference:
            record["looser"] = self.looser
            record["difference"] = [str(self.difference.left), str(self.difference.right)]
            record["assignment"] = self.difference.assignment or None
        return record

    def __str__(self) -> str:
        if self._likeness:
            verdict = "not equivalent" if self.decided else "undecided"
            return "\n  ".join([f"{verdict} modulo {self.modulo}", *self.evidence()])
        if self.difference is None:
            return f"equivalent modulo {self.level}"
        verdict = "not shown equivalent" if self.modulo == "logic" else "not equivalent"
        hint = f", but equivalent modulo {self.looser}" if self.looser else ""
        return "\n  ".join([f"{verdict} modulo {self.modulo}{hint}", *self.difference.lines()])
