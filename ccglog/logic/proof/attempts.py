"""One question about a problem: is there a model of these formulas? It is asked in ever longer attempts."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, check_clock
from ccglog.logic.models.model import Model, Value
from ccglog.logic.proof import solver
from ccglog.logic.proof.formulas import Formula, Opaque, Structure, Var, compound, for_all
from ccglog.logic.proof.one_individual import with_one_individual
from ccglog.logic.proof.problem import Problem

DEFAULT_SECONDS = 5.0
_SHARE_OF_INSTANCES = 0.25


@contextmanager
def in_time() -> Iterator[None]:
    """Leaves the work undone if the clock runs out, since for a proof that is an answer."""
    try:
        yield
    except LimitError as error:
        if error.limit != "timeout":
            raise


class Budget:
    """The time for one proof: `Limits.timeout`, or else a few seconds."""

    def __init__(self, limits: Limits) -> None:
        self.seconds = DEFAULT_SECONDS if limits.timeout is None else limits.timeout
        self._deadline = time.monotonic() + self.seconds

    def left(self) -> float:
        try:
            check_clock()
        except LimitError:
            return 0
        return max(self._deadline - time.monotonic(), 0)

    def __str__(self) -> str:
        return f"no proof and no counter-model was found in {self.seconds:g} s; --timeout allows more"


class Question:
    """`wanted` gets the values of the problem's claims in a model, and says if it is one that is sought."""

    def __init__(
        self, problem: Problem, formulas: Sequence[Formula], wanted: Callable[[list[Value]], bool]
    ) -> None:
        self._problem, self._wanted = problem, wanted
        self._formulas = [*problem.axioms, *formulas, *problem.translation.definitions]
        self.impossible = False
        """Whether it is proved that there is no such model."""
        self.core: frozenset[int] = frozenset()
        """The positions of what that proof used: first the axioms, then the formulas."""
        self.model: Model | None = None
        self.values: tuple[Value, ...] = ()
        self.obstacle = ""
        """Why no more time would help."""

    @property
    def open(self) -> bool:
        return not (self.impossible or self.model or self.obstacle)

    def guess(self) -> None:
        with in_time():
            if self.open and (structure := with_one_individual(self._formulas)):
                self._accept(structure)

    def attempt(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        with in_time():
            if self.open and seconds > solver.GLANCE:
                self._search(time.monotonic() + seconds * _SHARE_OF_INSTANCES, solver.INSTANCES)
            if self.open:
                self._search(deadline, solver.FINITE_MODELS)

    def _search(self, deadline: float, strategy: str) -> None:
        outcome = _until(deadline, self._formulas, strategy)
        if outcome.satisfiable and not self._accept(outcome.structure):
            outcome = self._looking_inside(deadline) if self._problem.translation.opaque else outcome
            if outcome.satisfiable and not self.model:
                self.obstacle = self._why_no_model()
        if outcome.satisfiable is False:
            self.impossible, self.core = True, outcome.core

    def _looking_inside(self, deadline: float) -> solver.Outcome:
        """A model may tell apart opaque arguments that cannot differ. So seek one that goes by extensions."""
        translation, by_extension = self._problem.translation, []
        for sort in [each for each in translation.sorts if isinstance(each, Opaque)]:
            pair = [Var("p", sort), Var("q", sort)]
            by_extension.append(
                for_all(pair, compound("IMP", translation.coextensive(*pair), compound("EQ", *pair)))
            )
        outcome = _until(deadline, [*self._formulas, *by_extension])
        if outcome.satisfiable is not False:
            self._accept(outcome.structure)
            return outcome
        # Arguments that logic alone makes equivalent are one argument, even for `believe`.
        equations: list[Formula] = []
        for (one, free), (other, others) in combinations(translation.uses, 2):
            if one.sign.result == other.sign.result and [v.sort for v in free] == [v.sort for v in others]:
                renamed: dict[Formula, Formula] = dict(zip(others, free, strict=True))
                other = other._replace(arguments=tuple(renamed.get(each, each) for each in other.arguments))
                denial = compound("NOT", for_all(free, translation.coextensive(one, other)))
                if one != other:
                    proof = _until(deadline, [*translation.definitions, *equations, denial])
                    if proof.satisfiable is None:
                        return proof
                    equations += [] if proof.satisfiable else [for_all(free, compound("EQ", one, other))]
        return _until(deadline, [*self._formulas, *equations]) if equations else solver.Outcome(True)

    def _accept(self, structure: Structure | None) -> bool:
        """Keeps the model if the LFs, evaluated in it, do have the values that are sought."""
        if structure and not self._problem.confused:
            model = self._problem.model(structure)
            if (values := self._problem.values(model)) is not None and self._wanted(values):
                self.model, self.values = model, tuple(values)
        return self.model is not None

    def _why_no_model(self) -> str:
        if self._problem.confused:
            return f"there is no proof, but {self._problem.confused[0]} is used with several types"
        if names := ", ".join(self._problem.translation.opaque):
            return f"it depends on what is not first-order, and so is opaque: {names}"
        return "there is no proof, but no counter-model that is small enough to check"


def _until(
    deadline: float, formulas: Sequence[Formula], strategy: str = solver.FINITE_MODELS
) -> solver.Outcome:
    seconds = deadline - time.monotonic()
    return solver.search(formulas, seconds, strategy) if seconds > 0 else solver.Outcome(None)


def settle(question: Question, budget: Budget, share: float = 1) -> None:
    """Gives the question a glance, and then its share of the time that is left."""
    glance(question, budget)
    question.attempt(budget.left() * share)


def glance(question: Question, budget: Budget) -> None:
    question.guess()
    question.attempt(min(solver.GLANCE, budget.left()))
