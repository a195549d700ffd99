"""The types of constants such as `"near:<place,<place,t>>"`, and whether an LF respects them."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ccglog.base.syntax import Builder, Mistake, Syntax
from ccglog.logic import Application, Constant, Lambda, Term, Variable

# While an LF is checked, a type that is not yet known is a list. It holds the type once that is found.
_Open = Any


class FunctionType(NamedTuple):
    """`<argument,result>`. If `repeated`, as in `<t*,t>`, it takes any number of such arguments."""

    argument: Type
    result: Type
    repeated: bool = False


Type = str | FunctionType


class _Types(Builder):
    def basic(self, parts: list[Any]) -> Type:
        return str(parts[0])

    def function(self, parts: list[Any]) -> Type:
        return FunctionType(parts[0], parts[2], parts[1] is not None)


_SYNTAX = Syntax(
    [Path(__file__).with_name("type.lark")], _Types(), lambda stop: stop.expected("a type"), ["type"]
)


@lru_cache(maxsize=1 << 14)
def type_of(name: str) -> Type | None:
    """The type after the last colon of a constant's name, if there is one."""
    _, colon, written = name.rpartition(":")
    try:
        found: Type | None = _SYNTAX.parse(written) if colon and len(written) < 500 else None
    except Mistake:
        return None
    return found


class Types:
    """A hierarchy of basic types. Two fit if either is a subtype of the other."""

    def __init__(self, parents: Mapping[str, str]) -> None:
        self.parents = dict(parents)
        self._lineages: dict[str, tuple[str, ...]] = {}

    def lineage(self, name: str) -> tuple[str, ...]:
        """The type, its parent, and so on."""
        if name not in self._lineages:
            line = [name]
            while self.parents.get(line[-1], name) not in line:
                line.append(self.parents[line[-1]])
            self._lineages[name] = tuple(line)
        return self._lineages[name]

    def fit(self, given: str, wanted: str) -> bool:
        return wanted in self.lineage(given) or given in self.lineage(wanted)

    def allow(self, lf: Term) -> bool:
        """Whether the LF can be typed. A variable has a most general type, and an untyped name has any."""
        if not lf.normal:
            return True
        pending: list[tuple[Any, _Open, tuple[_Open, ...]]] = [(lf, [], ())]
        while pending:
            term, expected, bound = pending.pop()
            while type(term) is Lambda:
                if (function := _as_function(expected)) is None:
                    return False
                term, expected, bound = term.body, function.result, (function.argument, *bound)
            arguments = []
            while type(term) is Application:
                arguments.append(term.argument)
                term = term.function
            found: _Open = None
            if type(term) is Constant:
                found = type_of(term.name)
            elif type(term) is Variable and term.index < len(bound):
                found = bound[term.index]
            found = [] if found is None else found
            while arguments:
                if (function := _as_function(found)) is None:
                    return False
                pending.append((arguments.pop(), function.argument, bound))
                found = function if function.repeated and arguments else function.result
            if not self._unify(found, expected):
                return False
        return True

    def _unify(self, one: _Open, other: _Open) -> bool:
        pending = [(one, other)]
        while pending:
            one, other = pending.pop()
            one, other = _resolved(one), _resolved(other)
            if one is other:
                continue
            if type(other) is list:
                one, other = other, one
            if type(one) is list:
                if type(other) is str:
                    one.append(self.lineage(other)[-1])
                elif _occurs(one, other):
                    return False
                else:
                    one.append(other)
            elif type(one) is not type(other):
                return False
            elif type(one) is not str:
                pending += ((other.argument, one.argument), (one.result, other.result))
            elif not self.fit(one, other):
                return False
        return True


def _resolved(type_: _Open) -> _Open:
    while type(type_) is list and type_:
        type_ = type_[0]
    return type_


def _as_function(type_: _Open) -> Any:
    type_ = _resolved(type_)
    if type(type_) is list:
        argument: _Open = []
        result: _Open = []
        type_.append(FunctionType(argument, result))
        return type_[0]
    return None if type(type_) is str else type_


def _occurs(unknown: _Open, type_: _Open) -> bool:
    pending = [type_]
    while pending:
        part = _resolved(pending.pop())
        if part is unknown:
            return True
        if type(part) is FunctionType:
            pending += (part.argument, part.result)
    return False
