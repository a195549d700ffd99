"""The levels of equality, from the strictest."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import DEFAULT_LIMITS, Limits, check_clock, timed
from ccglog.logic import Lambda, Term, normalize, reading
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.equivalence.difference import Difference, first_difference
from ccglog.logic.equivalence.logic import Connectives, Logic
from ccglog.logic.term import spelt_like

LEVELS = ("alpha", "beta", "eta", "logic")


class Levels:
    """Gives LFs keys that are equal just when the LFs are, at each level."""

    def __init__(self, connectives: Connectives | None = None, limits: Limits = DEFAULT_LIMITS) -> None:
        self.logic, self.limits = Logic(connectives, limits), limits

    def key(self, level: str) -> Callable[[Term], Term]:
        if level not in LEVELS:
            raise Error(f"there is no level {level!r}; they are {', '.join(LEVELS)}")
        return {
            "alpha": lambda term: term,
            "beta": lambda term: normalize(term, self.limits),
            "eta": lambda term: canonical(term, limits=self.limits),
            "logic": lambda term: self.logic.representative(canonical(term, limits=self.limits)),
        }[level]

    def strictest(self, left: Term, right: Term, levels: tuple[str, ...]) -> str | None:
        return next((level for level in levels if self.key(level)(left) == self.key(level)(right)), None)

    def compare(self, left: Term, right: Term, modulo: str) -> Equivalence:
        level = self.strictest(left, right, LEVELS[: LEVELS.index(modulo) + 1])
        return Equivalence(left, right, modulo, level, self)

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

    def __bool__(self) -> bool:
        return self.level is not None

    @cached_property
    def difference(self) -> Difference | None:
        """The first place where they differ, after the reductions that `modulo` allows."""
        with timed(self._levels.limits):
            return None if self else self._levels.difference(self.left, self.right, self.modulo)

    @cached_property
    def looser(self) -> str | None:
        """If they are not equivalent, a level past `modulo` at which they would be."""
        with suppress(LimitError), timed(self._levels.limits):
            later = () if self else LEVELS[LEVELS.index(self.modulo) + 1 :]
            return self._levels.strictest(self.left, self.right, later)
        check_clock()
        return None

    def to_json(self) -> dict[str, object]:
        """The record of `ccglog equiv`."""
        record: dict[str, object] = {"equivalent": bool(self), "level": self.level, "message": str(self)}
        if self.difference:
            record["looser"] = self.looser
            record["difference"] = [str(self.difference.left), str(self.difference.right)]
            record["assignment"] = self.difference.assignment or None
        return record

    def __str__(self) -> str:
        if self.difference is None:
            return f"equivalent modulo {self.level}"
        verdict = "not shown equivalent" if self.modulo == "logic" else "not equivalent"
        hint = f", but equivalent modulo {self.looser}" if self.looser else ""
        return "\n  ".join([f"{verdict} modulo {self.modulo}{hint}", *self.difference.lines()])


def equivalent(
    a: str | Term,
    b: str | Term,
    modulo: str = "beta",
    *,
    connectives: Connectives | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Whether two LFs are equal. `compare` also says at what level, or where they differ."""
    return bool(compare(a, b, modulo, connectives=connectives, limits=limits))


def compare(
    a: str | Term,
    b: str | Term,
    modulo: str = "beta",
    *,
    connectives: Connectives | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Equivalence:
    """Compares two LFs, given as terms or text. `modulo` is `alpha`, `beta`, `eta` or `logic`.

    `logic` knows `!and`, `!or`, `!not`, `!imp` and `!iff`. `connectives` gives them more names, as in
    `{"and": "conj"}`. Raises `LimitError` if a normal form is needed and there is none.
    """
    levels = Levels(connectives, limits)
    levels.key(modulo)
    left, right = reading.lfs([a, b], limits)
    with timed(limits):
        return levels.compare(left, right, modulo)
