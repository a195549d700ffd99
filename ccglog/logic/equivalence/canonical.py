"""One spelling for all the LFs that are equal up to eta and the order of commutative connectives."""

from __future__ import annotations

from collections.abc import Callable, Collection

from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.logic import Application, Constant, Lambda, Term, Variable, apply, normalize
from ccglog.logic.equivalence.rewriting import eta_expanded, eta_lambda, rebuild, spine_parts, with_arguments

Commutative = Collection[str] | Callable[[str], bool]


def canonical(term: Term, commutative: Commutative = (), limits: Limits = DEFAULT_LIMITS) -> Term:
    """The beta-eta normal form, with the operands of each commutative connective flattened and sorted.

    `commutative` holds or accepts the connectives' `Constant.name`s, so `!and` is `"AND"`. Such a
    connective takes any number of operands: `!and a (!and c b)` becomes `!and a b c`. Repeated operands
    stay. The result is the same in every process.
    """
    accepts = commutative if callable(commutative) else commutative.__contains__

    def is_connective(head: Term) -> bool:
        return type(head) is Constant and accepts(head.name)

    def parts(part: Term) -> list[Term]:
        head, arguments = part.spine()
        if not is_connective(head):
            return spine_parts(part)
        return _operands(head, arguments) if len(arguments) > 1 else [eta_expanded(part, 1)]

    def join(old: Term, new: list[Term]) -> Term:
        if isinstance(old, Lambda):
            # A connective keeps its last operand, or `\x.!and a x` would differ from `\x.!and x a`.
            kept = is_connective(new[0].spine()[0])
            return Lambda(new[0], old.name) if kept else eta_lambda(new[0], old.name)
        head = old.spine()[0]
        if not is_connective(head):
            return with_arguments(old, new)
        if not new:
            return Lambda(Lambda(apply(head, Variable(0), Variable(1)), "q"), "p")
        return new[0] if len(new) == 1 else apply(head, *sorted(new, key=_order))

    return rebuild(normalize(term, limits), parts, join)


def _operands(connective: Term, arguments: list[Term]) -> list[Term]:
    found = []
    while arguments:
        operand = arguments.pop()
        head, inner = operand.spine()
        if len(inner) > 1 and head == connective:
            arguments += inner
        else:
            found.append(operand)
    return found


def _order(term: Term) -> list[tuple[int, int | str]]:
    """A key that shifting variables does not reorder, and that owes nothing to hashes or bound names."""
    key: list[tuple[int, int | str]] = []
    for part in term.parts():
        if isinstance(part, Application | Lambda):
            key.append((3 + isinstance(part, Lambda), 0))
        elif isinstance(part, Variable):
            key.append((0, part.index))
        else:
            key.append((1 + isinstance(part, Constant), getattr(part, "name", "")))
    return key
