"""Whether a hypothesis follows from premises, on each choice of their readings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, product
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, timed
from ccglog.diagnosis.inference.languages import Language, sentences_for
from ccglog.diagnosis.inference.statements import Given, Statement, parser_and_limits, statements
from ccglog.diagnosis.inference.theories import Declarations, Postulates, theory_of
from ccglog.diagnosis.wording import listed
from ccglog.grammar.formats.given import GrammarLike
from ccglog.logic.models.model import Model, model_lines
from ccglog.logic.theory import Theory
from ccglog.parsing.parser import Goal

if TYPE_CHECKING:
    from ccglog.logic.proof.entailment import Proof

_MOST_CASES = 500
_MOST_SHOWN = 20
_VERDICTS = {
    "yes": "the hypothesis follows",
    "no": "the negation of the hypothesis follows",
    "unknown": "neither the hypothesis nor its negation follows",
}


class Case(NamedTuple):
    """One choice of readings: a position among each premise's, and last among the hypothesis's."""

    readings: tuple[int, ...]
    proof: Proof


@dataclass(frozen=True)
class Entailment:
    """What `entail` found. It is true if the answer is yes."""

    answer: str
    """`yes` if the hypothesis follows, `no` if its negation does, and else `unknown`."""
    decided: bool
    """False if a limit, a failed parse or something opaque left the question open. `reason` says which."""
    countermodel: Model | None = None
    """Makes the premises and postulates true, and the hypothesis false. It has been evaluated."""
    consistent: bool | None = None
    """Whether the premises and postulates can all be true, if that is known. If not, the answer is yes."""
    used: tuple[str, ...] = ()
    """The names of the postulates that the proof used."""
    reason: str = ""
    statements: tuple[Statement, ...] = ()
    """The premises and then the hypothesis, each with its `sentence` and the `lfs` of its readings."""
    cases: tuple[Case, ...] = ()
    """Each choice of `readings`, with its `proof`."""
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.answer == "yes"

    def to_json(self) -> dict[str, Any]:
        """The record of `ccglog entail`."""
        record = {**_outcome_json(self), "reason": self.reason or None, "message": self._verdict()}
        if any(each.sentence is not None for each in self.statements):
            *premises, hypothesis = (each.to_json() for each in self.statements)
            cases = [{"readings": list(each.readings), **_outcome_json(each.proof)} for each in self.cases]
            record |= {"premises": premises, "hypothesis": hypothesis, "cases": cases}
        return record | ({"notes": list(self.notes)} if self.notes else {})

    def __str__(self) -> str:
        lines = [self._verdict(), *(line for each in self.statements for line in each.lines())]
        if len(self.cases) > 1:
            lines += [f"{self._choice(each)}: {_short(each.proof)}" for each in self.cases[:_MOST_SHOWN]]
            lines += [f"and {len(self.cases) - _MOST_SHOWN} more"] * (len(self.cases) > _MOST_SHOWN)
        if self.used:
            lines.append("the proof uses " + listed((f"'{name}'" for name in self.used), "and"))
        if self.countermodel and self.answer == "unknown":
            shown = next(each for each in self.cases if each.proof.countermodel is self.countermodel)
            choice = f"with {self._choice(shown)}, " if len(self.cases) > 1 else ""
            given = "the premises are true and " * (len(self.statements) > 1)
            lines += model_lines(f"{choice}{given}the hypothesis is false in this model", self.countermodel)
        return "\n  ".join([*lines, *self.notes])

    def _verdict(self) -> str:
        if not self.decided:
            return f"unknown, and undecided: {self.reason}"
        if self.consistent is False:
            given = "premises and postulates" if self.used else "premises"
            return f"yes, but only because the {given} are inconsistent, so that everything follows"
        if len({each.proof.answer for each in self.cases}) == 1:
            return (
                f"{self.answer}: {'whatever the readings, ' * (len(self.cases) > 1)}{_VERDICTS[self.answer]}"
            )
        if self:
            return "yes: on each reading of the premises, some reading of the hypothesis follows"
        return "unknown: it depends on the readings"

    def _choice(self, case: Case) -> str:
        names = [*(f"premise {number}" for number in range(1, len(self.statements))), "the hypothesis"]
        chosen = zip(names, self.statements, case.readings, strict=True)
        return listed((f"reading {n + 1} of {name}" for name, each, n in chosen if len(each.lfs) > 1), "and")


def _outcome_json(found: Entailment | Proof) -> dict[str, Any]:
    return {
        "answer": found.answer,
        "decided": found.decided,
        "countermodel": found.countermodel and found.countermodel.to_json(),
        "consistent": found.consistent,
        "used": list(found.used),
    }


def _short(proof: Proof) -> str:
    return "inconsistent" if proof.consistent is False else proof.answer if proof.decided else "undecided"


def entail(
    premises: Given | Iterable[Given],
    hypothesis: Given,
    grammar: GrammarLike | Language | None = None,
    goal: Goal = None,
    *,
    postulates: Postulates = (),
    types: Declarations | None = None,
    limits: Limits | None = None,
) -> Entailment:
    """Whether the hypothesis follows from the premises in first-order logic, or its negation does.

    Each is an LF, a `Reading`, a `Derivation` or a `Forest`. With a grammar, or `English()` in its place,
    text is a sentence. The answer is yes if each reading of the premises gives some reading of the
    hypothesis, and no if each contradicts them all. `postulates` and `types` add to the grammar's. A proof
    takes at most `limits.timeout`, or else 5 s.
    """
    if isinstance(grammar, Language):
        parser, limits = None, limits or grammar.limits
    else:
        parser, limits = parser_and_limits(grammar, limits)
    theory = theory_of(parser, limits, postulates, types)
    given = [*several(premises), hypothesis]
    try:
        with timed(limits):
            if isinstance(grammar, Language):
                return grammar.entailment(sentences_for(grammar, given, goal), theory, limits)
            return entailment_of(statements(given, parser, goal, limits), theory, limits)
    except LimitError as error:
        return Entailment("unknown", False, reason=str(error))


def several(premises: Given | Iterable[Given]) -> list[Given]:
    return [premises] if isinstance(premises, Given) or not isinstance(premises, Iterable) else list(premises)


def entailment_of(given: Sequence[Statement], theory: Theory, limits: Limits) -> Entailment:
    undecided = Entailment("unknown", False, statements=tuple(given))
    if trouble := next((each.trouble for each in given if not each.lfs), ""):
        return replace(undecided, reason=trouble)
    if prod(len(each.lfs) for each in given) > _MOST_CASES:
        return replace(undecided, reason=f"there are more than {_MOST_CASES} choices of readings")
    cases = tuple(_cases(given, theory, limits))
    proofs = [each.proof for each in cases]
    # A row has one choice of the premises' readings, with each reading of the hypothesis.
    rows = [[each.proof for each in row] for _, row in groupby(cases, lambda each: each.readings[:-1])]
    possible = [row for row in rows if all(each.consistent is not False for each in row)]
    failing = [row for row in rows if not any(row)]
    answer = "yes" if not failing else "unknown"
    if failing and all(each.answer == "no" for row in possible for each in row):
        answer = "no"
    unsettled = [each for each in proofs if not each.decided and answer == "unknown"]
    refuted = next((row[0].countermodel for row in failing if all(each.countermodel for each in row)), None)
    return replace(
        undecided,
        answer=answer,
        decided=not unsettled,
        countermodel=refuted,
        consistent=False if not possible else any(each.consistent for each in proofs) or None,
        used=tuple(dict.fromkeys(name for p in proofs if p.answer == answer for name in p.used)),
        reason=unsettled[0].reason if unsettled else "",
        cases=cases,
    )


def _cases(given: Sequence[Statement], theory: Theory, limits: Limits) -> Iterator[Case]:
    from ccglog.logic.proof.attempts import Budget
    from ccglog.logic.proof.entailment import Proof, prove
    from ccglog.logic.types.together import IllTyped

    budget = Budget(limits)
    for readings in product(*(range(len(each.lfs)) for each in given)):
        *premises, hypothesis = (each.lfs[position] for each, position in zip(given, readings, strict=True))
        try:
            yield Case(readings, prove(premises, hypothesis, theory.postulates, theory.types, limits, budget))
        except IllTyped as error:
            if all(each.sentence is None for each in given):
                raise
            yield Case(readings, Proof("unknown", False, reason=str(error)))
