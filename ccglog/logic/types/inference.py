"""The one walk that gives an LF its types. It does not recurse."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ccglog.logic.term import Application, Constant, Lambda, Symbol, Term, Variable, map_leaves
from ccglog.logic.types.notation import type_of, type_texts
from ccglog.logic.types.unification import Hierarchy
from ccglog.logic.types.values import Open, Unknown, function, resolved

_LONGEST = 100

Naming = Callable[[Any, int], Open]
"""The type of a constant or a free symbol that has so many arguments, or None if it may have any."""


class Typed:
    """A part of a normal LF: `λbinders.head arguments`, with the types that were found for it."""

    __slots__ = ("arguments", "binders", "head", "head_type", "term", "type")
    head: Any
    head_type: Open

    def __init__(self, term: Term, type_: Open) -> None:
        self.term, self.type = term, type_
        self.binders: list[tuple[str, Open]] = []
        self.arguments: list[Typed] = []


class Clash(Exception):
    """`part` has the type `found` where `expected` is needed. `names` are those of the lambdas around it."""

    def __init__(self, part: Term, expected: Open, found: Open, scope: Any) -> None:
        self.part, self.expected, self.found = part, expected, found
        self.names: list[str] = []
        while scope:
            _, name, scope = scope
            self.names.append(name)

    def text(self, notation: str) -> str:
        def named(leaf: Term, binders: Sequence[str]) -> Term:
            outside = leaf.index - len(binders) if isinstance(leaf, Variable) else -1
            return Symbol(self.names[outside]) if 0 <= outside < len(self.names) else leaf

        part = format(map_leaves(self.part, named), notation)
        part = part if len(part) <= _LONGEST else f"{part[:_LONGEST]}..."
        found, expected = type_texts(self.found, self.expected)
        return f"{part} has type {found} where {expected} is expected"


class Types(Hierarchy):
    """Types LFs under one hierarchy of basic types."""

    def allow(self, lf: Term) -> bool:
        """Whether the LF can be typed by the types in its constants' names. An untyped name has any."""
        try:
            if lf.normal:
                self.infer(lf, Unknown(), _type_in_name)
        except Clash:
            return False
        return True

    def infer(self, lf: Term, expected: Open, naming: Naming, trail: list[Unknown] | None = None) -> Typed:
        """Gives a normal LF the type `expected`, or raises `Clash`. `trail` is as for `unify`."""
        whole = Typed(lf, expected)
        # A scope is a linked list (type, name, rest) of the lambdas around a part.
        pending: list[tuple[Typed, Any]] = [(whole, None)]
        while pending:
            typed, scope = pending.pop()
            term: Any = typed.term
            expected = typed.type
            while type(term) is Lambda:
                if (taken := _as_function(expected, trail)) is None:
                    raise Clash(term, expected, function(Unknown(), Unknown()), scope)
                typed.binders.append((term.name, taken.argument))
                term, expected, scope = term.body, taken.result, (taken.argument, term.name, scope)
            body, arguments = term, []
            while type(term) is Application:
                arguments.append(term.argument)
                term = term.function
            found = _bound(term.index, scope) if type(term) is Variable else naming(term, len(arguments))
            if found is None:
                found = function(*[Unknown() for _ in arguments], expected)
            typed.head, typed.head_type = term, found
            while arguments:
                if (taken := _as_function(found, trail)) is None:
                    given = [each.type for each in typed.arguments] + [Unknown() for _ in arguments]
                    raise Clash(term, function(*given, expected), typed.head_type, scope)
                argument = Typed(arguments.pop(), taken.argument)
                typed.arguments.append(argument)
                pending.append((argument, scope))
                found = taken if taken.repeated and arguments else taken.result
            if found is not expected and not self.unify(found, expected, trail):
                raise Clash(body, expected, found, scope)
        return whole


def _type_in_name(leaf: Any, arguments: int) -> Open:
    return type_of(leaf.name) if type(leaf) is Constant else None


def _bound(index: int, scope: Any) -> Open:
    while scope and index:
        index, scope = index - 1, scope[2]
    return scope[0] if scope else None


def _as_function(type_: Open, trail: list[Unknown] | None) -> Any:
    type_ = resolved(type_)
    if type(type_) is not Unknown:
        return None if type(type_) is str else type_
    if type_.individual:
        return None
    type_.value = function(Unknown(), Unknown())
    if trail is not None:
        trail.append(type_)
    return type_.value
