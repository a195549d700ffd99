"""Whether two LFs are equal, or two sentences have the same readings."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.limits import Limits, timed
from ccglog.diagnosis.inference.statements import Given, Statement, parser_and_limits, statements
from ccglog.diagnosis.inference.theories import Declarations, Postulates, theory_of
from ccglog.grammar.formats.given import GrammarLike
from ccglog.logic.equivalence.comparison import FIRST_ORDER, LEVELS, Equivalence, Levels, check_level
from ccglog.logic.equivalence.logic import Connectives
from ccglog.logic.models.model import Model
from ccglog.parsing.forest import Forest
from ccglog.parsing.parser import Goal

_FEW_PAIRS = 100


@dataclass(frozen=True)
class Paraphrase:
    """How two sentences compare. It is true if each reading of either equals some reading of the other."""

    left: Statement
    right: Statement
    modulo: str
    pairs: dict[tuple[int, int], Equivalence]
    """How readings compare, by their positions in `left.lfs` and `right.lfs`."""

    def __bool__(self) -> bool:
        return bool(self.pairs) and not self._unmatched()

    @property
    def matches(self) -> list[tuple[int, int]]:
        """The positions of the readings that are equal."""
        return [pair for pair, found in self.pairs.items() if found]

    @property
    def level(self) -> str | None:
        """The strictest level at which all the readings have their matches."""
        best = (min(LEVELS.index(each.level) for _, each in row if each.level) for row in self._rows())
        return LEVELS[max(best)] if self else None

    @property
    def decided(self) -> bool:
        """False if a sentence does not parse, or no reading is shown to be without a match."""
        return bool(self) or self._refutation() is not None

    @property
    def countermodel(self) -> Model | None:
        """One in which a reading that has no match differs from a reading of the other sentence."""
        return None if (pair := self._refutation()) is None else self.pairs[pair].countermodel

    def _rows(self) -> list[list[tuple[tuple[int, int], Equivalence]]]:
        """For each reading of either sentence, how it compares with those of the other."""
        return [
            [(pair, found) for pair, found in self.pairs.items() if pair[side] == position]
            for side, statement in enumerate((self.left, self.right))
            for position in range(len(statement.lfs))
        ]

    def _unmatched(self) -> list[list[tuple[tuple[int, int], Equivalence]]]:
        return [row for row in self._rows() if row and not any(found for _, found in row)]

    def _refutation(self) -> tuple[int, int] | None:
        return next((row[0][0] for row in self._unmatched() if all(each.decided for _, each in row)), None)

    def to_json(self) -> dict[str, Any]:
        """The record of `ccglog equiv --grammar`."""
        return {
            "equivalent": bool(self),
            "level": self.level,
            "message": str(self),
            "decided": self.decided,
            "countermodel": self.countermodel and self.countermodel.to_json(),
            "sentences": [self.left.to_json(), self.right.to_json()],
            "matches": [{"readings": list(pair), "level": self.pairs[pair].level} for pair in self.matches],
        }

    def __str__(self) -> str:
        if not self.pairs:
            return f"undecided: {self.left.trouble or self.right.trouble}"
        shown = [*self.left.lines(), *self.right.lines()]
        if len(self.pairs) == 1:
            verdict, *details = str(self.pairs[0, 0]).split("\n  ")
            return "\n  ".join([verdict, *shown, *details])
        for left, right in self.matches:
            level = self.pairs[left, right].level
            shown.append(
                f"reading {left + 1} of the first is reading {right + 1} of the second, modulo {level}"
            )
        if self:
            return "\n  ".join([f"equivalent modulo {self.level}: each reading has its match", *shown])
        row = self._unmatched()[0]
        pair = self._refutation() or next(pair for pair, found in row if not found.decided)
        shown += self.pairs[pair].evidence(
            (f"reading {pair[0] + 1} of the first", f"reading {pair[1] + 1} of the second")
        )
        verdict = "not equivalent" if self.decided else "undecided"
        shared = "some readings match, but not all" if self.matches else "no readings match"
        shared = shared if self.decided else "not every reading is shown to have a match"
        return "\n  ".join([f"{verdict} modulo {self.modulo}: {shared}", *shown])


def paraphrase(left: Statement, right: Statement, modulo: str, levels: Levels) -> Paraphrase:
    pairs = list(product(range(len(left.lfs)), range(len(right.lfs))))
    if len(pairs) > _FEW_PAIRS:  # then no proof is spent on two readings that each have a plain match
        key = levels.key(modulo)
        own, other = ([key(lf) for lf in each.lfs] for each in (left, right))
        shared = set(own) & set(other)
        pairs = [(m, n) for m, n in pairs if own[m] == other[n] or not {own[m], other[n]} <= shared]
    return Paraphrase(
        left, right, modulo, {(m, n): levels.compare(left.lfs[m], right.lfs[n], modulo) for m, n in pairs}
    )


def compare(
    a: Given,
    b: Given,
    modulo: str | None = None,
    *,
    grammar: GrammarLike | None = None,
    goal: Goal = None,
    connectives: Connectives | None = None,
    postulates: Postulates = (),
    types: Declarations | None = None,
    limits: Limits | None = None,
) -> Equivalence | Paraphrase:
    """Compares two LFs, readings or derivations. Forests, and text with a `grammar`, give a `Paraphrase`.

    `modulo` is `alpha`, `beta`, `eta`, `logic` or `first-order`. It is by default `beta`, and for a
    paraphrase `first-order`, which also takes `postulates` and `types` as `entail` does. `connectives` gives
    more names to `!and`, `!or`, `!not`, `!imp` and `!iff`, as in `{"and": "conj"}`.
    Raises `LimitError` if a normal form is needed and there is none.
    """
    parser, limits = parser_and_limits(grammar, limits)
    sentences = any(isinstance(each, Forest) or (parser and isinstance(each, str)) for each in (a, b))
    modulo = (FIRST_ORDER if sentences else "beta") if modulo is None else modulo
    check_level(modulo)
    by_proof = modulo == FIRST_ORDER
    if postulates and not by_proof:
        raise Error("postulates are used only modulo first-order")
    levels = Levels(connectives, limits, theory_of(parser, limits, postulates, types) if by_proof else None)
    with timed(limits):
        left, right = statements([a, b], parser, goal, limits, "paper" if by_proof else "ccg")
        if sentences or not (left.lfs and right.lfs):
            return paraphrase(left, right, modulo, levels)
        return levels.compare(left.lfs[0], right.lfs[0], modulo)


def equivalent(
    a: Given,
    b: Given,
    modulo: str | None = None,
    *,
    grammar: GrammarLike | None = None,
    goal: Goal = None,
    connectives: Connectives | None = None,
    postulates: Postulates = (),
    types: Declarations | None = None,
    limits: Limits | None = None,
) -> bool:
    """Whether two LFs or sentences are shown to be equal. `compare` also says at what level, or why not."""
    return bool(
        compare(
            a,
            b,
            modulo,
            grammar=grammar,
            goal=goal,
            connectives=connectives,
            postulates=postulates,
            types=types,
            limits=limits,
        )
    )
