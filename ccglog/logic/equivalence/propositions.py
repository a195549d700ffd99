"""Propositional formulas as circuits, and sympy's search for an assignment that separates two."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count, product

from ccglog.base.errors import Error
from ccglog.base.limits import Limits, check_clock

TRUTH: dict[str, Callable[..., int]] = {
    "and": lambda p, q: p & q,
    "or": lambda p, q: p | q,
    "not": lambda p: ~p,
    "imp": lambda p, q: ~p | q,
    "iff": lambda p, q: ~(p ^ q),
}
"""Each connective, on integers whose bits are truth values."""

Gate = tuple[str, tuple[int, ...]]
"""A connective and the numbers of its operands."""

_CHOICE_COST = 20


def arity(role: str) -> int:
    return 1 if role == "not" else 2


def separating(gates: dict[int, Gate], left: int, right: int, limits: Limits) -> dict[int, bool] | None:
    """Values of the atoms under which two formulas differ, or None if there are none.

    A number above 0 that is not in `gates` is an atom. Each gate gets a variable and a few clauses of
    its own (Tseitin's encoding), so a formula may be as deep as it likes.
    """
    if left == right:
        return None
    numbers, pending = {left: 1, right: 2}, [left, right]
    clauses = [{1, 2}, {-1, -2}]
    while pending:
        if (formula := pending.pop()) not in gates:
            continue
        role, operands = gates[formula]
        for operand in operands:
            if operand not in numbers:
                numbers[operand] = len(numbers) + 1
                pending.append(operand)
        for row in product((0, 1), repeat=len(operands)):
            clause = {-numbers[o] if value else numbers[o] for o, value in zip(operands, row, strict=True)}
            if not any(-literal in clause for literal in clause):
                clauses.append(clause | {numbers[formula] if TRUTH[role](*row) & 1 else -numbers[formula]})
    model = _solve(clauses, list(numbers), limits)
    return None if model is None else {n: bool(model.get(n)) for n in sorted(numbers) if n not in gates}


def _solve(clauses: list[set[int]], names: list[int], limits: Limits) -> dict[int, bool] | None:
    """A model of the clauses, in which variable n is called `names[n - 1]`.

    sympy's public `satisfiable` cannot be stopped. So this function, and no other, reaches inside its solver,
    to count each choice against the limits.
    """
    try:
        from sympy.logic.algorithms.dpll2 import SATSolver

        solver = SATSolver(clauses, range(1, len(names) + 1), set(), names)
        choose, settled, models = solver.heur_calculate, solver.var_settings, solver._find_model()
    except (ImportError, AttributeError, TypeError) as error:
        raise Error(f"this version of sympy cannot compare by logic ({error}); install sympy 1.14") from None
    spent = count(0, _CHOICE_COST)

    def counted_choice() -> int:
        limits.check("reductions", next(spent), "the search for a proof by logic was given up")
        check_clock()
        # Deciding first which formula is the true one settles most of the rest.
        return int(choose()) if {1, -1} & settled else 1

    solver.heur_calculate = counted_choice
    return next(models, None)
