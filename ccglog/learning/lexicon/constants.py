"""What the data says of its constants: their shapes and their types."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ccglog.logic import Constant, Lambda, Term
from ccglog.logic.types import FunctionType, Type, Types, type_of

_TRUTH, _ENTITY = "t", "e"


def constants_of(lf: Term) -> list[str]:
    return [part.name for part in lf.parts() if type(part) is Constant]


def bare_name(constant: str) -> str:
    """`and` for both `!and` and `"and:<t*,t>"`."""
    return (constant.rpartition(":")[0] if type_of(constant) else constant).lower()


class Shape(NamedTuple):
    """Which of a constant's arguments are functions, and which of them and its result are truth values."""

    functions: tuple[bool, ...]
    truths: tuple[bool, ...] | None = None
    """None if the constant has no type."""

    def fits(self, slot: Shape) -> bool:
        return self.functions == slot.functions and self.truths in (None, slot.truths)


def shape_of_type(type_: Type) -> Shape:
    parts = _chain(type_)
    return Shape(
        tuple(isinstance(each, FunctionType) for each in parts[:-1]),
        tuple(_chain(each)[-1] == _TRUTH for each in parts),
    )


def _chain(type_: Type) -> list[Type]:
    parts = []
    while isinstance(type_, FunctionType):
        parts.append(type_.argument)
        type_ = type_.result
    return [*parts, type_]


def shapes(lfs: Iterable[Term]) -> dict[str, Shape]:
    """The shape of each constant: that of its type, or else that of its fullest use."""
    uses: dict[str, list[list[Term]]] = defaultdict(list)
    for lf in lfs:
        for part in lf.parts():
            head, arguments = part.spine()
            if type(head) is Constant:
                uses[head.name].append(arguments)
    arity = {name: max(map(len, own)) for name, own in uses.items()}

    def is_function(term: Term) -> bool:
        head, arguments = term.spine()
        return type(term) is Lambda or (type(head) is Constant and len(arguments) < arity[head.name])

    def shape(name: str) -> Shape:
        if type_ := type_of(name):
            return shape_of_type(type_)
        full = [arguments for arguments in uses[name] if len(arguments) == arity[name]]
        return Shape(tuple(any(map(is_function, place)) for place in zip(*full, strict=True)))

    return {name: shape(name) for name in uses}


class _Guesser(Types):
    """Makes a type the subtype of the first other one that it is passed as."""

    def fit(self, given: str, wanted: str) -> bool:
        if not super().fit(given, wanted) and _TRUTH not in (given, wanted):
            self.parents[self.lineage(given)[-2]] = wanted
            self._lineages.clear()
        return True


def guessed_parents(lfs: Sequence[Term], constants: Iterable[str]) -> dict[str, str]:
    """A hierarchy under which `lfs` are well typed, for data that comes without one."""
    basic, pending = set(), [type_ for name in constants if (type_ := type_of(name))]
    while pending:
        part = pending.pop()
        if isinstance(part, str):
            basic.add(part)
        else:
            pending += (part.argument, part.result)
    guesser = _Guesser(dict.fromkeys(sorted(basic - {_TRUTH, _ENTITY}), _ENTITY))
    for lf in lfs:
        guesser.allow(lf)
    return guesser.parents
