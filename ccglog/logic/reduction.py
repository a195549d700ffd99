"""Beta reduction in normal order, by an environment machine: no substitution, so no capture."""

from __future__ import annotations

from typing import Any

from ccglog.base.errors import LimitError
from ccglog.base.limits import DEFAULT_LIMITS, Limits, check_clock
from ccglog.logic.term import Application, Lambda, Term, Variable, in_paper

_CLOCK_INTERVAL = 0xFFF
_APPLY = object()


def normalize(term: Term, limits: Limits = DEFAULT_LIMITS, steps: int | None = None) -> Term:
    """The beta-normal form of `term`. An argument is reduced only if the result needs it.

    Raises `LimitError` past `steps` reductions, by default `limits.reductions`, or `limits.term_size`.
    """
    if term.normal:
        return term
    allowed = limits.reductions if steps is None else steps
    room = limits.term_size
    taken = 0
    done: list[Term] = []
    # A task is _APPLY, a lambda's name, or (term, environment, lambdas around it in the result).
    # An environment is a linked list (value, rest). A value is a suspended (term, environment),
    # or the level of a lambda in the result.
    tasks: list[Any] = [(term, None, 0)]
    while tasks:
        task = tasks.pop()
        if task is _APPLY:
            argument = done.pop()
            done.append(Application(done.pop(), argument))
            continue
        if type(task) is str:
            done.append(Lambda(done.pop(), task))
            continue
        head, environment, depth = task
        arguments: list[Any] = []
        while True:
            kind = type(head)
            if kind is Variable:
                value = _look_up(head.index, environment)
                if type(value) is int:
                    head = Variable(depth - value - 1)
                    break
                head, environment = value
            elif head.normal and not head.loose and not (kind is Lambda and arguments):
                break
            elif kind is Application:
                argument = head.argument
                # Resolving a variable now keeps chains of aliases from growing.
                suspended = (
                    _look_up(argument.index, environment)
                    if type(argument) is Variable
                    else (argument, environment)
                )
                arguments.append(suspended)
                head = head.function
            elif arguments:
                taken += 1
                if taken > allowed:
                    raise _diverged(term, limits, "reductions")
                if not taken & _CLOCK_INTERVAL:
                    check_clock()
                    if len(arguments) + len(tasks) > 2 * room:
                        raise _diverged(term, limits, "term_size")
                head, environment = head.body, (arguments.pop(), environment)
            else:
                tasks.append(head.name)
                head, environment = head.body, (depth, environment)
                depth += 1
                room -= 1
        room -= head.size + len(arguments)
        if room < 0:
            raise _diverged(term, limits, "term_size")
        done.append(head)
        for value in arguments:
            tasks.append(_APPLY)
            tasks.append((_NEAREST, (value, None), depth) if type(value) is int else (*value, depth))
    return in_paper(done[0]) if hasattr(term, "_is_paper") else done[0]


_NEAREST = Variable(0)


def _look_up(index: int, environment: Any) -> Any:
    while environment is not None:
        if not index:
            return environment[0]
        index -= 1
        environment = environment[1]
    return -1 - index  # a variable of some lambda outside the whole term


def _diverged(term: Term, limits: Limits, limit: str) -> LimitError:
    shown = str(term) if term.size < 60 else "an LF"
    verdict = "seems to have" if limit == "reductions" else "keeps growing, and may have"
    return limits.exceeded(limit, f"{shown} {verdict} no normal form")
