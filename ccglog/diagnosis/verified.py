"""What `verify` found, and how that is put in words."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ccglog.base.wording import counted
from ccglog.diagnosis.expectation import mismatch_lines
from ccglog.diagnosis.wording import listed
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.logic.equivalence import Equivalence

_MOST_LOST = 5


@dataclass(frozen=True)
class MeaningClass:
    """The derivations that have one LF. Their number is None if there are too many readings to tell."""

    lf: Term
    categories: tuple[Category, ...]
    derivations: int | None


@dataclass
class Verification:
    """What `verify` found. It is true if the sentence parses, the orders agree and the assertions hold."""

    derivations: int
    classes: list[MeaningClass] = field(default_factory=list)
    """The largest first. More than one is real ambiguity, and several derivations in one is spurious."""
    complete: bool = True
    """False if some LF has no normal form, or there are so many readings that only the simplest are here."""
    disagreement: str | None = None
    """Where an order of evaluation diverges, or the two differ."""
    merges: list[tuple[str, list[int]]] = field(default_factory=list)
    """A level from `eta` on, and the positions in `classes` of some that are equal at that level."""
    lost: list[Term] = field(default_factory=list)
    """The LFs that no derivation in Eisner's normal form has."""
    expected: Equivalence | None = None
    """The expected LF, compared with the reading that has it or else with the nearest."""
    unique: bool | None = None
    """Whether there is just one meaning, if that was asked."""
    rival: Equivalence | None = None
    """If there is not, how the first meaning compares with another."""
    notes: list[str] = field(default_factory=list)
    sentence: str = ""
    modulo: str = "beta"
    asked_for_lf: bool = False
    in_normal_form: bool = False
    unparsed: list[str] = field(default_factory=list)
    """Why there is no derivation, if there is none."""

    @property
    def readings(self) -> int | None:
        """How many categories with LFs there are, or None if they could not all be counted."""
        return sum(len(each.categories) for each in self.classes) if self.complete else None

    @property
    def orders_agree(self) -> bool:
        return self.disagreement is None

    def __bool__(self) -> bool:
        as_expected = self.expected is None or bool(self.expected)
        return self.derivations > 0 and self.orders_agree and as_expected and self.unique is not False

    @property
    def why(self) -> list[str]:
        """Why it is false: why there is no derivation, or which check failed."""
        reasons = [*self.unparsed]
        if self.disagreement:
            reasons.append(f"the orders do not agree: {self.disagreement}")
        if self.expected is not None and not self.expected:
            reasons += mismatch_lines(self.expected)
        if self.rival is not None:
            reasons += self._not_unique(self.rival)
        return reasons

    def _not_unique(self, rival: Equivalence) -> list[str]:
        verdict = (
            "the meaning is not unique" if rival.decided else "it is undecided whether the meaning is unique"
        )
        hint = "; try --modulo first-order" if not rival.decided and self.modulo == "logic" else ""
        numbers = {each.lf: f"meaning {number}" for number, each in enumerate(self.classes, 1)}
        names = numbers.get(rival.left, str(rival.left)), numbers.get(rival.right, str(rival.right))
        return [f"{verdict} modulo {self.modulo}{hint}", *rival.evidence(names)]

    @property
    def decided(self) -> bool:
        """False if an assertion is neither proved nor refuted."""
        return all(each.decided for each in (self.expected, self.rival) if each is not None)

    def warnings(self, notation: str = "") -> list[str]:
        """The readings that normal form loses, and the checks that were cut short."""
        start = f"warning: normal form {'loses' if self.in_normal_form else 'would lose'}"
        lost = [f"{start} the reading {lf:{notation}}" for lf in self.lost[:_MOST_LOST]]
        more = [f"{start} {len(self.lost) - _MOST_LOST} more"] if len(self.lost) > _MOST_LOST else []
        return [*lost, *more, *self.notes]

    def to_json(self, limit: int = 20, notation: str = "") -> dict[str, Any]:
        """The record of `ccglog verify`, with at most `limit` classes."""
        return {
            "sentence": self.sentence,
            "verified": bool(self),
            "derivations": self.derivations,
            "readings": self.readings,
            "complete": self.complete,
            "orders_agree": self.orders_agree,
            "classes": [
                {
                    "lf": format(each.lf, notation),
                    "categories": list(map(str, each.categories)),
                    "derivations": each.derivations,
                }
                for each in self.classes[:limit]
            ],
            "merges": [{"level": level, "classes": positions} for level, positions in self.merges],
            "lost_in_normal_form": [format(lf, notation) for lf in self.lost],
            "expected": bool(self.expected) if self.asked_for_lf else None,
            "unique": self.unique,
            "decided": self.decided,
            **({} if self else {"why": self.why}),
        }

    def to_text(self, limit: int = 20, notation: str = "") -> str:
        """What `ccglog verify` prints."""
        return "\n  ".join([*self._lines(limit, notation), *self.why])

    def __str__(self) -> str:
        return self.to_text()

    def _lines(self, limit: int, notation: str) -> Iterator[str]:
        heading = f"{self.sentence}: {counted(self.derivations, 'derivation')}"
        if not self.derivations:
            yield heading
            return
        uncounted = "too many readings to count" if self.orders_agree else "readings not counted"
        yield f"{heading}, {uncounted if self.readings is None else counted(self.readings, 'reading')}"
        for number, each in enumerate(self.classes[:limit], 1):
            count = "" if each.derivations is None else f" ({counted(each.derivations, 'derivation')})"
            yield f"{number}. {listed(each.categories)} : {each.lf:{notation}}{count}"
        if len(self.classes) > limit:
            yield f"{len(self.classes) - limit} more not shown (see --limit)"
        if self.complete or len(self.classes) > 1:
            yield _ambiguity(self)
        for level, positions in self.merges[:limit]:
            yield f"{listed((position + 1 for position in positions), 'and')} are equivalent modulo {level}"
        if self.orders_agree:
            yield f"normal and applicative order agree{'' if self.complete else ' on those checked'}"
        if self.expected:
            yield f"a reading has the expected LF, modulo {self.expected.level}"


def _ambiguity(found: Verification) -> str:
    meanings = len(found.classes)
    if not found.complete:
        return f"real ambiguity: at least {counted(meanings, 'meaning')}"
    repeats = sum(each.derivations or 0 for each in found.classes) - meanings
    real = f"real ambiguity: {meanings} meanings" if meanings > 1 else "no real ambiguity"
    repeat = "derivation repeats" if repeats == 1 else "derivations repeat"
    spurious = f"spurious ambiguity: {repeats} {repeat} a meaning" if repeats else "no spurious ambiguity"
    return f"{real}; {spurious}"
