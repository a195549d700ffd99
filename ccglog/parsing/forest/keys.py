"""Tells LFs apart without building them.

Reduction never looks inside a part of a term whose head is a constant: it only fills the part's holes, and
copies or drops it. So an LF is a small *shape*, which has its lambdas and variables, and the *strings* that
lie between the holes when the rest is written in prefix notation. `\\x.!near !ann x` has the shape `\\x.F x`
and the strings `@@near ann` and ``. A rule is reduced once for each combination of shapes. That gives a plan
for joining strings, as in a multiple context-free grammar, and any other use of the rule only follows it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import count, groupby
from operator import itemgetter
from typing import Any, NamedTuple

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, check_clock
from ccglog.logic import Application, Constant, Lambda, Symbol, Term, Variable, apply, normalize

Key = tuple[str, ...]
"""A shape and then its strings. Two normal LFs are equal just when their keys are."""

PART_STEPS = 1000
"""An LF that takes more steps than this, beyond its own size, is left unreduced."""
APPLY, BETWEEN, _UNREDUCED = "\x01", "\0", "!"
_PLANNING = Limits(term_size=50_000)


class _Fragment(Constant):
    """Stands in a shape for a constant part. It takes one argument for each hole between its `strings`.

    Those are positions among the keys of a rule's premises.
    """

    __slots__ = ("strings",)

    def __init__(self, strings: list[int]) -> None:
        super().__init__(str(strings[0]))
        self.strings = strings


@lru_cache(maxsize=1 << 14)
def key_of(lf: Term) -> Key:
    return tuple(map("".join, _written(lf)))


def is_reduced(key: Key) -> bool:
    return key[0][0] != _UNREDUCED


class Plan(NamedTuple):
    """`pick` takes the premises' keys and `literals`, all in a row, and gives the pieces of the result's key.

    Its strings have `BETWEEN` between them.
    """

    pick: Callable[[tuple[str, ...]], Iterable[str]]
    literals: tuple[str, ...]


@lru_cache(maxsize=1 << 12)
def plan(rule: Term, *shapes: str) -> Plan:
    fields = count()
    lf = apply(rule, *(_shape_term(shape, fields) for shape in shapes))
    try:
        lf = normalize(lf, _PLANNING, PART_STEPS + lf.size)
    except LimitError:
        check_clock()
    positions: list[Any] = []
    literals: list[str] = []
    first = next(fields)
    pieces = [piece for string in _written(lf) for piece in (BETWEEN, *string)][1:]
    for kind, run in groupby(pieces, type):
        if kind is str:
            positions.append(first + len(literals))
            literals.append("".join(run))
        else:
            positions += run
    return Plan(itemgetter(*positions), tuple(literals))


def strings_of(keys: Iterable[Key]) -> str:
    """A text that holds every string of every LF that any of these can be made from, unless it is dropped."""
    return BETWEEN.join(string for key in keys for string in key[1:])


def _written(lf: Term) -> list[list[Any]]:
    """The pieces of the shape and of each string."""
    shape: list[Any] = [] if lf.normal else [_UNREDUCED]
    strings: list[list[Any]] = []
    # A task is a term and the fragment that it is in, some text for the last string, or the end of a hole.
    tasks: list[Any] = [(lf, None)]
    while tasks:
        task = tasks.pop()
        if isinstance(task, str | int):
            strings[-1].append(task)
            continue
        if type(task) is list:
            strings.append([])
            task.append(len(strings))
            continue
        term, fragment = task
        head, arguments = term.spine()
        is_constant = isinstance(head, Constant | Symbol)
        if fragment is None and is_constant:
            strings.append([])
            shape.append(fragment := [len(strings)])
        elif type(fragment) is list and not is_constant:
            if term.loose or not term.normal:
                tasks += (fragment, (term, None))
                continue
            fragment = True  # a closed lambda is never applied here, so all of it is text
        if type(head) is _Fragment:
            own: list[Any] = head.strings
        elif is_constant:
            own = ["s" * (type(head) is Symbol) + repr(head.name)]
        else:
            own = ["L" if type(head) is Lambda else f"{head.index};"]
        marks = APPLY * (len(arguments) - len(own) + 1)
        if fragment is None:
            shape += (*marks, own[0])
        else:
            strings[-1] += (marks, own[0])
        for number in reversed(range(len(arguments))):
            tasks += own[number + 1 : number + 2]
            tasks.append((arguments[number], fragment))
        if type(head) is Lambda:
            tasks.append((head.body, fragment))
    tokens = (each if type(each) is str else "F" + ",".join(map(str, each)) for each in shape)
    return [[" ".join(tokens)], *strings]


def _shape_term(shape: str, fields: count[int]) -> Term:
    """The shape as a term, whose strings are the next positions."""
    first = next(fields)
    built: list[Term] = []
    for token in reversed(shape.split(" ")):
        if token[0] == "F":
            numbers = token[1:].split(",")
            fragment = _Fragment([first + int(number) for number in numbers])
            for _ in numbers:
                next(fields)
            holes = [built.pop() for _ in numbers[1:]]
            built.append(apply(fragment, *holes))
        elif token == APPLY:
            built.append(Application(built.pop(), built.pop()))
        elif token != _UNREDUCED:
            built.append(Lambda(built.pop()) if token == "L" else Variable(int(token[:-1])))
    return built[0]
