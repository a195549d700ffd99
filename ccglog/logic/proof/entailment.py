"""Whether a hypothesis follows from premises, and whether two LFs are equivalent."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.logic.models.model import Model, Value
from ccglog.logic.proof import solver
from ccglog.logic.proof.attempts import Budget, Question, glance, settle
from ccglog.logic.proof.formulas import Formula, compound
from ccglog.logic.proof.problem import Problem, UnlikeTypes
from ccglog.logic.term import Term
from ccglog.logic.theory import Theory
from ccglog.logic.types import Signature
from ccglog.logic.types.formulas import shallow
from ccglog.logic.types.together import IllTyped

Answer = Literal["yes", "no", "unknown"]


@dataclass(frozen=True)
class Proof:
    """What the prover made of one problem. It is true if the answer is yes."""

    answer: Answer
    """`yes` if the hypothesis follows, `no` if its negation does, and else `unknown`."""
    decided: bool
    """False if the question is left open, and then `reason` says why."""
    countermodel: Model | None = None
    """Makes the premises and the postulates true, and the hypothesis false. It has been evaluated."""
    consistent: bool | None = None
    """Whether the premises and postulates can all be true, if that is known. If not, the answer is yes."""
    used: tuple[str, ...] = ()
    """The names of the postulates that the proof of a yes or a no used."""
    reason: str = ""

    def __bool__(self) -> bool:
        return self.answer == "yes"


def entailment_problem(
    premises: Sequence[Term],
    hypothesis: Term,
    postulates: Mapping[str, Term],
    types: Signature,
    limits: Limits,
) -> Problem:
    claims = [(f"premise {number}", each) for number, each in enumerate(premises, 1)]
    problem = Problem([*claims, ("the hypothesis", hypothesis)], postulates, types, limits)
    if not problem.is_formula:
        raise IllTyped("the hypothesis stands for an individual, and so is neither true nor false")
    return problem


def prove(
    premises: Sequence[Term],
    hypothesis: Term,
    postulates: Mapping[str, Term] | None = None,
    types: Signature | None = None,
    limits: Limits = DEFAULT_LIMITS,
    budget: Budget | None = None,
) -> Proof:
    """Tries both the hypothesis and its negation. Several proofs may share one `budget`."""
    solver.prover()
    budget = budget or Budget(limits)
    with shallow():
        problem = entailment_problem(premises, hypothesis, postulates or {}, types or {}, limits)
        *given, claim = problem.claims
        denied = Question(problem, [*given, compound("NOT", claim)], lambda v: all(v[:-1]) and not v[-1])
        granted = Question(problem, [*given, claim], all)
        glance(denied, budget)
        # A proof that does not need the hypothesis has shown that the premises contradict each other.
        last = len(problem.axioms) + len(given)
        inconsistent = denied.impossible and last not in denied.core
        if not inconsistent:
            glance(granted, budget)
        if not granted.impossible:
            denied.attempt(budget.left() * (0.7 if granted.open else 1))
        if not denied.impossible:
            granted.attempt(budget.left())
    proofs = [each for each in (denied, granted) if each.impossible]
    inconsistent = len(proofs) == 2 or any(last not in each.core for each in proofs)
    decided = bool(proofs or (denied.model and granted.model))
    return Proof(
        "yes" if denied.impossible or inconsistent else "no" if proofs else "unknown",
        decided,
        denied.model,
        False if inconsistent else True if denied.model or granted.model else None,
        _used(problem, proofs),
        "" if decided else _reason(denied, granted, budget),
    )


def _reason(denied: Question, granted: Question, budget: Budget) -> str:
    if not denied.model:
        return denied.obstacle or str(budget)
    return f"it does not follow, but its negation might: {granted.obstacle or budget}"


def _used(problem: Problem, proofs: Sequence[Question]) -> tuple[str, ...]:
    names = enumerate(problem.axiom_names)
    return tuple(name for position, name in names if any(position in each.core for each in proofs))


class Likeness(NamedTuple):
    """`equal` is None if that is undecided. Unless it is true, there is a `countermodel` or a `reason`."""

    equal: bool | None
    countermodel: Model | None = None
    reason: str = ""
    values: tuple[Value, ...] = ()
    """What each is worth in the counter-model."""


def equivalence_problem(
    left: Term, right: Term, postulates: Mapping[str, Term], types: Signature, limits: Limits
) -> tuple[Problem, Formula]:
    problem = Problem([("the first LF", left), ("the second LF", right)], postulates, types, limits)
    return problem, compound("IFF" if problem.is_formula else "EQ", *problem.claims)


def prove_equal(
    left: Term, right: Term, postulates: Mapping[str, Term], types: Signature, limits: Limits
) -> Likeness:
    solver.prover()
    budget = Budget(limits)
    with shallow():
        try:
            problem, same = equivalence_problem(left, right, postulates, types, limits)
        except IllTyped as error:
            return Likeness(False if isinstance(error, UnlikeTypes) else None, reason=str(error))
        differing = Question(problem, [compound("NOT", same)], lambda values: values[0] != values[1])
        settle(differing, budget)
        if _used(problem, [differing]) and (
            names := contradiction(Theory(postulates, types), limits, budget)
        ):
            return Likeness(None, reason=f"the postulates cannot all be true: {', '.join(names)}")
        if differing.model:
            return Likeness(False, differing.model, values=differing.values)
    return (
        Likeness(True) if differing.impossible else Likeness(None, reason=differing.obstacle or str(budget))
    )


def contradiction(theory: Theory, limits: Limits, budget: Budget | None = None) -> tuple[str, ...]:
    """The names of some postulates that a short proof shows not to be true together, if there are any."""
    with shallow():
        problem = Problem([], theory.postulates, theory.types, limits)
        glance(possible := Question(problem, [], lambda values: True), budget or Budget(limits))
    return _used(problem, [possible])
