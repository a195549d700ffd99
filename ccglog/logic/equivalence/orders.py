"""Reduction by substitution, in either order. It is independent of `terms.normalize`, and so checks it."""

from __future__ import annotations

from collections.abc import Iterator

from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import DEFAULT_LIMITS, Limits, check_clock, timed_items
from ccglog.logic import Application, Lambda, Symbol, Term, Variable, reading
from ccglog.logic.equivalence.rewriting import map_loose, shifted
from ccglog.logic.term import spelt_like

ORDERS = ("normal", "applicative")
_VISIT, _JOIN, _LEAVE = range(3)
_DEEP = 50
_FREE = Symbol("")


def contracted(function: Lambda, argument: Term) -> Term:
    """The body of `function`, with `argument` for its variable."""
    return map_loose(
        function.body, lambda index, depth: Variable(index + depth - 1) if index else shifted(argument, depth)
    )


def reduction_steps(lf: str | Term, order: str = "normal", limits: Limits = DEFAULT_LIMITS) -> Iterator[Term]:
    """The LF, and then what each beta step makes of it, lazily.

    `normal` order takes the leftmost outermost redex, and `applicative` order the leftmost innermost.
    """
    check_order(order)
    return timed_items(limits, _steps(reading.lf(lf, limits), order == "normal", limits))


def check_order(order: str) -> None:
    if order not in ORDERS:
        raise Error(f"there is no order {order!r}; they are {' and '.join(ORDERS)}")


def _steps(term: Term, outermost: bool, limits: Limits) -> Iterator[Term]:
    taken = 0
    yield term
    while not term.normal:
        taken += 1
        limits.check("reductions", taken)
        term = spelt_like(_stepped(term, outermost), term)
        limits.check("term_size", term.size)
        check_clock()
        yield term


def _stepped(term: Term, outermost: bool) -> Term:
    above: list[Term] = []
    while True:
        if isinstance(term, Application):
            function, argument = term.function, term.argument
            if isinstance(function, Lambda) and (outermost or (function.normal and argument.normal)):
                break
            above.append(term)
            term = argument if function.normal else function
        elif isinstance(term, Lambda):
            above.append(term)
            term = term.body
    term = contracted(function, argument)
    for old in reversed(above):
        if isinstance(old, Lambda):
            term = Lambda(term, old.name)
        elif isinstance(old, Application):
            term = Application(old.function, term) if old.function.normal else Application(term, old.argument)
    return term


def normalize_applicative(term: Term, limits: Limits = DEFAULT_LIMITS) -> Term:
    """The beta-normal form, with each function and argument reduced before the one takes the other.

    Raises `LimitError` if that does not end, as when an argument that is never used has no normal form.
    """
    done: list[Term] = []
    pending = [(_VISIT, term)]
    # A redex that comes up again while it is being reduced will do so for ever. Which free variables it
    # has makes no difference, so once reductions nest deeply, that is left out of the comparison.
    under_way: set[Term] = set()
    work = 0
    while pending:
        task, part = pending.pop()
        if task == _LEAVE:
            under_way.remove(part)
        elif task == _VISIT:
            if part.normal:
                done.append(part)
            elif isinstance(part, Lambda):
                pending += ((_JOIN, part), (_VISIT, part.body))
            elif isinstance(part, Application):
                pending += ((_JOIN, part), (_VISIT, part.argument), (_VISIT, part.function))
        elif isinstance(part, Lambda):
            done.append(Lambda(done.pop(), part.name))
        else:
            argument, function = done.pop(), done.pop()
            redex: Term = Application(function, argument)
            if redex.size > limits.term_size:
                raise limits.exceeded("term_size", _diverges(term))
            if not isinstance(function, Lambda):
                done.append(redex)
                continue
            if redex.loose and len(under_way) > _DEEP:
                redex = map_loose(redex, lambda index, depth: _FREE)
            if redex in under_way:
                raise LimitError(f"{_diverges(term)}: a reduction leads back to itself", "reductions")
            # A step costs as much as it may copy, so that the limit bounds time too.
            work += 1 + (function.size >> 2)
            if work > limits.reductions:
                raise limits.exceeded("reductions", _diverges(term))
            check_clock()
            under_way.add(redex)
            pending += ((_LEAVE, redex), (_VISIT, contracted(function, argument)))
    limits.check("term_size", done[0].size)
    return done[0]


def _diverges(term: Term) -> str:
    return f"{term if term.size < 60 else 'an LF'} seems to diverge in applicative order"
