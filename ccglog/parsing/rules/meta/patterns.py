"""The patterns of a metarule. They are shallow, since the reader bounds their depth, so walks may recurse."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from ccglog.logic import Term


@dataclass(frozen=True)
class Variable:
    """`X1`. With `e` it is `atomic`, and with `n` it stands for a `sequence` of arguments."""

    letters: str
    number: int
    atomic: bool = field(default=False, compare=False)
    sequence: bool = field(default=False, compare=False)
    offset: int = field(default=0, compare=False)
    depth = 0

    def __str__(self) -> str:
        return f"{self.letters}{self.number}"


@dataclass(frozen=True)
class Compound:
    """`X1/2Y1`, or `X1[/2Y1]` if it is `optional`. Two are equal if they have the same semantic type."""

    result: Pattern
    argument: Pattern
    direction: str = field(compare=False)
    modality: str = field(compare=False)
    number: int | None = field(compare=False)
    optional: bool = field(compare=False)
    depth: int = field(compare=False)

    @property
    def sequence(self) -> Variable | None:
        """The argument, if it is marked `n`."""
        return self.argument if isinstance(self.argument, Variable) and self.argument.sequence else None


Pattern = Variable | Compound


@dataclass(frozen=True)
class Variation:
    """`<xi`: backwards, and with the slashes in `reversed_slashes` turned once more."""

    name: str
    backward: bool
    reversed_slashes: frozenset[int]


@dataclass(frozen=True)
class Metarule:
    type: str
    operands: tuple[Pattern, ...]
    result: Pattern
    variations: tuple[Variation, ...]
    lf: Term | None
    offset: int


def parts(*patterns: Pattern) -> Iterator[Pattern]:
    """Every subpattern from the left, each before its own parts."""
    for pattern in patterns:
        yield pattern
        if isinstance(pattern, Compound):
            yield from parts(pattern.result, pattern.argument)


def variables(*patterns: Pattern) -> list[Variable]:
    """Every occurrence of a variable, from the left."""
    return [part for part in parts(*patterns) if isinstance(part, Variable)]


def varied(pattern: Pattern, variation: Variation) -> Pattern:
    if isinstance(pattern, Variable):
        return pattern
    turned = variation.backward != (pattern.number in variation.reversed_slashes)
    return replace(
        pattern,
        result=varied(pattern.result, variation),
        argument=varied(pattern.argument, variation),
        direction={"/": "\\", "\\": "/"}[pattern.direction] if turned else pattern.direction,
    )


def expansions(
    pattern: Pattern, present: Collection[Variable] = (), absent: Collection[Variable] = ()
) -> Iterator[Pattern]:
    """The pattern with and without each optional part.

    One with a variable in `absent` is never there. Otherwise, one with a variable in `present` always is.
    """
    if isinstance(pattern, Variable):
        yield pattern
        return
    own = set(variables(pattern.argument))
    dropped = pattern.optional and not own.isdisjoint(absent)
    for result in expansions(pattern.result, present, absent):
        if dropped or (pattern.optional and own.isdisjoint(present)):
            yield result
        if not dropped:
            for argument in expansions(pattern.argument, present, absent):
                yield replace(pattern, result=result, argument=argument, optional=False)
