"""Asks cvc5 whether some formulas have a model. It gets terms, never text, so a name cannot be misread."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import product
from math import prod
from typing import Any, NamedTuple

from ccglog.base.errors import Error
from ccglog.base.limits import check_clock
from ccglog.logic.proof.formulas import Call, Compound, Formula, Sign, Sort, Structure, Var
from ccglog.logic.types import TRUTH

GLANCE = 0.25
"""cvc5 cannot be interrupted unless it is watched, which slows it. A search this short is not watched."""
FINITE_MODELS, INSTANCES = "finite-model-find", "full-saturate-quant"
_MOST_CELLS = 100_000
_KINDS = {"IMP": "IMPLIES", "IFF": "EQUAL", "EQ": "EQUAL", "ALL": "FORALL"}


class Outcome(NamedTuple):
    """`satisfiable` is None if the search did not end."""

    satisfiable: bool | None
    structure: Structure | None = None
    core: frozenset[int] = frozenset()
    """If there is no model, the positions of the formulas that the proof used."""


@cache
def prover() -> Any:
    try:
        import cvc5
    except ImportError:
        raise Error("first-order proofs need cvc5; install it with: pip install 'ccglog[logic]'") from None
    return cvc5


def search(formulas: Sequence[Formula], seconds: float, strategy: str = FINITE_MODELS) -> Outcome:
    terms = _Terms()
    solver = prover().Solver(terms.manager)
    for option in (strategy, "produce-models", "produce-unsat-cores"):
        solver.setOption(option, "true")
    solver.setOption("incremental", "false")
    solver.setOption("tlimit-per", str(max(1, round(min(seconds, 1e9) * 1000))))
    with _watched(solver, terms.manager, seconds):
        solver.setLogic("UF")
        asserted = [terms.term(formula) for formula in formulas]
        for each in asserted:
            solver.assertFormula(each)
        result = solver.checkSat()
        if result.isUnsat():
            core = set(solver.getUnsatCore())
            return Outcome(False, core=frozenset(asserted.index(each) for each in core))
        if result.isSat():
            return Outcome(True, terms.structure(solver))
    return Outcome(None)


class _Terms:
    def __init__(self) -> None:
        self.manager = prover().TermManager()
        self._kind = prover().Kind
        self._sorts: dict[Sort, Any] = {}
        self._signs: dict[Sign, Any] = {}
        self._variables: dict[Var, Any] = {}

    def term(self, formula: Formula) -> Any:
        make = self.manager.mkTerm
        if type(formula) is Var:
            if formula not in self._variables:
                self._variables[formula] = self.manager.mkVar(self._sort(formula.sort))
            return self._variables[formula]
        if type(formula) is Call:
            return self._call(formula.sign, [self.term(each) for each in formula.arguments])
        name: str = formula[0]  # type: ignore[index, assignment]
        kind = getattr(self._kind, _KINDS.get(name, name))
        if type(formula) is Compound:
            return make(kind, *[self.term(each) for each in formula.operands])
        _, variable, body = formula  # type: ignore[misc]
        return make(kind, make(self._kind.VARIABLE_LIST, self.term(variable)), self.term(body))

    def structure(self, solver: Any) -> Structure | None:
        members = {sort: solver.getModelDomainElements(each) for sort, each in self._sorts.items()}
        if sum(prod(len(members[sort]) for sort in sign.arguments) for sign in self._signs) > _MOST_CELLS:
            return None
        numbers = {member: number for each in members.values() for number, member in enumerate(each)}
        numbers |= {self.manager.mkFalse(): 0, self.manager.mkTrue(): 1}
        tables = {
            sign: {
                tuple(numbers[each] for each in row): numbers.get(solver.getValue(self._call(sign, row)), 0)
                for row in product(*(members[sort] for sort in sign.arguments))
            }
            for sign in self._signs
        }
        return Structure({sort: len(each) for sort, each in members.items()}, tables)

    def _call(self, sign: Sign, arguments: Iterable[Any]) -> Any:
        if (constant := self._signs.get(sign)) is None:
            sort = self.manager.getBooleanSort() if sign.result == TRUTH else self._sort(sign.result)
            if sign.arguments:
                sort = self.manager.mkFunctionSort([self._sort(each) for each in sign.arguments], sort)
            constant = self._signs[sign] = self.manager.mkConst(sort)
        return self.manager.mkTerm(self._kind.APPLY_UF, constant, *arguments) if sign.arguments else constant

    def _sort(self, sort: Sort) -> Any:
        if sort not in self._sorts:
            self._sorts[sort] = self.manager.mkUninterpretedSort(f"s{len(self._sorts)}")
        return self._sorts[sort]


@cache
def _watcher() -> Any:
    class Watcher(prover().Plugin):  # type: ignore[misc]
        """cvc5 calls this at every step, which lets signals and other threads run."""

        look: Callable[[], None]

        def check(self) -> list[Any]:
            self.look()
            return []

        def notifySatClause(self, clause: Any) -> None:
            self.look()

        notifyTheoryLemma = notifySatClause

        def getName(self) -> str:
            return "watcher"

    return Watcher


@contextmanager
def _watched(solver: Any, manager: Any, seconds: float) -> Iterator[None]:
    """Lets Ctrl-C and the clock stop the solver. It turns any exception into text, so they are kept here."""
    if seconds <= GLANCE:
        yield
        return
    stops: list[BaseException | None] = []
    deadline = time.monotonic() + seconds

    def look() -> None:
        try:
            check_clock()
        except Error as error:
            stops.append(error)
        if stops or time.monotonic() > deadline:
            stops.append(None)
            raise RuntimeError

    def interrupted(number: int, frame: Any) -> None:
        try:
            usual(number, frame)  # type: ignore[operator, misc]
        except BaseException as error:
            stops.append(error)

    watcher = _watcher()(manager)
    watcher.look = look
    solver.addPlugin(watcher)
    usual = signal.getsignal(signal.SIGINT)
    replaces = callable(usual) and threading.current_thread() is threading.main_thread()
    if replaces:
        signal.signal(signal.SIGINT, interrupted)
    try:
        yield
    except RuntimeError:
        if not stops:
            raise
    finally:
        if replaces:
            signal.signal(signal.SIGINT, usual)
    if stops and stops[0] is not None:
        raise stops[0]
