"""The moves that the normal forms share. Nothing here recurses."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence

from ccglog.logic import Application, Lambda, Term, Variable, apply


def rebuild(
    term: Term,
    parts: Callable[[Term], Sequence[Term]],
    join: Callable[[Term, list[Term]], Term],
    done: dict[Term, Term] | None = None,
) -> Term:
    """Works bottom-up: `join` gets each subterm with its new `parts`. `done` remembers the results."""
    known = {} if done is None else done
    built: list[Term] = []
    pending: list[tuple[Term, int]] = [(term, -1)]
    while pending:
        part, count = pending.pop()
        if count >= 0:
            first = len(built) - count
            known[part] = result = join(part, built[first:])
            built[first:] = [result]
        elif part.size == 1:
            built.append(join(part, []))
        elif (seen := known.get(part)) is not None:
            built.append(seen)
        else:
            own = parts(part)
            pending.append((part, len(own)))
            pending += [(each, -1) for each in reversed(own)]
    return built[0]


def spine_parts(term: Term) -> list[Term]:
    """The body of a lambda, or the arguments of a normal term's head."""
    return [term.body] if isinstance(term, Lambda) else term.spine()[1]


def with_arguments(term: Term, arguments: Sequence[Term]) -> Term:
    """The head of `term` with these arguments. With its own it is `term`, so that `==` stays quick."""
    head, own = term.spine()
    return term if all(map(operator.is_, own, arguments)) else apply(head, *arguments)


def map_loose(term: Term, change: Callable[[int, int], Term]) -> Term:
    """Replaces each variable that is bound outside `term`. `change` gets its index there, and its depth."""
    built: list[Term] = []
    pending: list[tuple[Term, int]] = [(term, 0)]
    while pending:
        part, depth = pending.pop()
        if depth < 0:
            last = built.pop()
            built.append(Lambda(last, part.name) if type(part) is Lambda else Application(built.pop(), last))
        elif part.loose <= depth:
            built.append(part)
        elif type(part) is Application:
            pending += ((part, -1), (part.argument, depth), (part.function, depth))
        elif type(part) is Lambda:
            pending += ((part, -1), (part.body, depth + 1))
        else:
            built.append(change(part.loose - 1 - depth, depth))
    return built[0]


def shifted(term: Term, by: int) -> Term:
    """The term as it reads under `by` more lambdas."""
    if not by or not term.loose:
        return term
    return map_loose(term, lambda index, depth: Variable(index + depth + by))


def uses_nearest(term: Term) -> bool:
    """Whether the variable of the lambda just around `term` occurs in it."""
    pending = [(term, 0)]
    while pending:
        part, depth = pending.pop()
        if part.loose == depth + 1:
            return True
        if part.loose > depth:
            if isinstance(part, Application):
                pending += ((part.function, depth), (part.argument, depth))
            elif isinstance(part, Lambda):
                pending.append((part.body, depth + 1))
    return False


def eta_lambda(body: Term, name: str) -> Term:
    """`\\name.body`, or `f` if that is `\\name.f name`."""
    if isinstance(body, Application) and body.argument == _NEAREST and not uses_nearest(body.function):
        return shifted(body.function, -1)
    return Lambda(body, name)


def eta_expanded(term: Term, count: int) -> Term:
    """`\\p\\q.term p q`, with `count` lambdas."""
    body = apply(shifted(term, count), *map(Variable, reversed(range(count))))
    for name in "qp"[:count]:
        body = Lambda(body, name)
    return body


_NEAREST = Variable(0)
