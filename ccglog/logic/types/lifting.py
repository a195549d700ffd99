"""Lifts connectives from truth values to functions: `p ∧ q` becomes `λx.p x ∧ q x`."""

from __future__ import annotations

from ccglog.logic.equivalence.rewriting import rebuild, shifted
from ccglog.logic.term import Lambda, Term, Variable, apply, spelt_like
from ccglog.logic.types.signature import CONNECTIVES, role
from ccglog.logic.types.values import TRUTH, Open, uncurried


def truth_arity(type_: Open) -> int:
    """How many arguments the type takes to give a truth value, or 0 if it gives something else."""
    arguments, result = uncurried(type_)
    return len(arguments) if result == TRUTH else 0


def only_connects(lf: Term) -> bool:
    """Whether the LF does nothing but join its own arguments by connectives, as `λq.λp.p ∧ ¬q` does."""
    body = _opened(lf)[1]
    pending = _operands(body)
    while pending:
        part = pending.pop()
        if operands := _operands(part):
            pending += operands
        elif type(part.spine()[0]) is not Variable:
            return False
    return bool(_operands(body))


def lifted(lf: Term, arity: int) -> Term:
    """The LF with `arity` lambdas, if it has fewer and only connects. Each operand gets the new variables."""
    names, body = _opened(lf)
    if (more := arity - len(names)) <= 0 or not only_connects(lf):
        return lf
    variables = [Variable(index) for index in reversed(range(more))]

    def joined(part: Term, operands: list[Term]) -> Term:
        return apply(part.spine()[0], *operands) if operands else apply(part, *variables)

    body = rebuild(shifted(body, more), _operands, joined)
    for name in reversed(names + ["xyzw"[number % 4] for number in range(more)]):
        body = Lambda(body, name)
    return spelt_like(body, lf)


def _opened(lf: Term) -> tuple[list[str], Term]:
    if (name := role(lf, 0)) in CONNECTIVES:
        names = ["p"] if name == "NOT" else ["q", "p"]
        return names, apply(lf, *map(Variable, reversed(range(len(names)))))
    names = []
    while isinstance(lf, Lambda):
        names.append(lf.name)
        lf = lf.body
    return names, lf


def _operands(term: Term) -> list[Term]:
    head, arguments = term.spine()
    name = role(head, len(arguments))
    return arguments if name in CONNECTIVES and len(arguments) >= (1 if name == "NOT" else 2) else []
