"""Types as values: a basic type is its name."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

ENTITY, TRUTH, EVENT = "e", "t", "v"

Open = Any
"""A type that may hold `Unknown`s."""


class FunctionType(NamedTuple):
    """`<argument,result>`. If `repeated`, as in `<t*,t>`, it takes any number of such arguments."""

    argument: Type
    result: Type
    repeated: bool = False


Type = str | FunctionType


class Unknown:
    """A type that is still to be found. If `individual`, it is a basic type other than t."""

    __slots__ = ("individual", "value")

    def __init__(self) -> None:
        self.value: Open = None
        self.individual = False


def resolved(type_: Open) -> Open:
    while type(type_) is Unknown and type_.value is not None:
        type_ = type_.value
    return type_


def function(*types: Open) -> Open:
    """`function(a, b, c)` is `<a,<b,c>>`."""
    result = types[-1]
    for argument in types[-2::-1]:
        result = FunctionType(argument, result)
    return result


def uncurried(type_: Open) -> tuple[list[Open], Open]:
    """The arguments of a type, and its last result."""
    arguments = []
    while type(type_ := resolved(type_)) is FunctionType:
        arguments.append(type_.argument)
        type_ = type_.result
    return arguments, type_


def leaves(type_: Open) -> Iterator[Open]:
    """The basic and unknown types in a type. Shared parts are visited once."""
    pending, seen = [type_], set()
    while pending:
        part = resolved(pending.pop())
        if type(part) is not FunctionType:
            yield part
        elif id(part) not in seen:
            seen.add(id(part))
            pending += (part.result, part.argument)


def filled(type_: Open, basic: Callable[[str], str] = str) -> Open:
    """A copy of the type as it stands now, with e for what is unknown. `basic` may rename the rest."""
    done: list[Open] = []
    copies: dict[int, Open] = {}
    pending = [(type_, False)]
    while pending:
        part, visited = pending.pop()
        part = resolved(part)
        if type(part) is not FunctionType:
            done.append(basic(part) if type(part) is str else ENTITY)
        elif visited:
            result = done.pop()
            done[-1] = copies[id(part)] = FunctionType(done[-1], result, part.repeated)
        elif id(part) in copies:
            done.append(copies[id(part)])
        else:
            pending += ((part, True), (part.result, False), (part.argument, False))
    return done[0]


def is_individual(type_: Open) -> bool:
    """Whether first-order variables can have this type."""
    return type(type_) is str and type_ != TRUTH
