"""Which phrases could be neighbours, by the nominals that their indices stand for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.grammar.category import Atom, Category, Functor
from ccglog.grammar.hybrid.signature import HybridSignature
from ccglog.grammar.hybrid.signs import Leaf, indices
from ccglog.grammar.hybrid.values import INDEX, NAMED_INDEX, SORT, coded_value

_ANY, _UNKNOWN = "*", ""
_HEAD_FEATURE = "index"
Key = tuple[str, str, str]
"""The direction in which a functor looks, an atom's name, and a nominal."""


class Ends(NamedTuple):
    """Two phrases can join only if an argument of one ends in the other's head, about the same nominal.

    A phrase `is_loose` if it has no nominal, or an index that could still stand for any.
    """

    on_left: list[Key]
    on_right: list[Key]
    covered: Sequence[int]
    nominals: set[str]
    is_loose: bool


def ends_of(category: Category, covered: Sequence[int], values: Sequence[tuple[str, ...]]) -> Ends:
    """`values` has what the indices stand for, in each way that the phrase fits the meaning."""
    own = enumerate(indices(category.atoms()))
    places = {each.name: place for place, each in own if each.kind in (INDEX, NAMED_INDEX)}

    def ending(part: Category) -> list[tuple[str, str]]:
        *_, head = part.spine()
        if not isinstance(head, Atom):
            return []
        index = coded_value(dict(head.features).get(_HEAD_FEATURE, ""))
        place = places.get(index.name) if index.kind in (INDEX, NAMED_INDEX) else None
        return [(head.name, _UNKNOWN if place is None else each[place]) for each in values]

    keys: dict[str, set[Key]] = {"/": set(), "\\": set()}
    for direction, other in ("/\\", "\\/"):
        keys[other].update(
            (direction, name, key) for name, value in ending(category) for key in (value, _ANY)
        )
        for functor in _nearest(category):
            for name, value in ending(functor.argument) if functor.direction != other else ():
                keys[direction].update(
                    (direction, name, key) for key in ((value, _UNKNOWN) if value else (_ANY,))
                )
    nominals = {each[place] for each in values for place in places.values()}
    is_loose = not nominals or _UNKNOWN in nominals
    return Ends(sorted(keys["/"]), sorted(keys["\\"]), covered, nominals, is_loose)


def _nearest(category: Category) -> Iterator[Functor]:
    """The functors of the outer set, or else the outer two, since substitution takes the second."""
    if isinstance(category, Functor):
        yield from category.members()
        if not category.joined and isinstance(category.result, Functor):
            yield category.result


def in_demand(
    entries: Sequence[Entry], rules: Sequence[UnaryRule], goals: Sequence[Category], grammar: Grammar
) -> list[Entry]:
    """The entries whose head is a goal, or could be taken by another such, or by a rule.

    Most words that mean nothing, such as a marker that no verb here asks for, are left out so.
    """
    signature = grammar.signature
    assert isinstance(signature, HybridSignature)
    overwritten = grammar.distributed_features

    def fits(sought: Leaf, given: Leaf) -> bool:
        both = ((n, own, given.features.get(n)) for n, own in sought.features.items() if n not in overwritten)
        return sought.name == given.name and all(
            signature.sorts.common(own.name, other.name)
            for _, own, other in both
            if other and own.kind == other.kind == SORT
        )

    # What a rule only puts inside its output, as raising does, must still be taken by something else.
    taking = [each for each in rules if not _is_raising(each)]
    asked = [
        *(each.bare() for each in goals),
        *(part for each in taking for part in (each.input, each.output)),
    ]
    sought = [signature.leaf(atom) for each in asked for atom in each.atoms()]
    heads = {each: signature.leaf(each.category.atoms()[0]) for each in entries}
    kept: set[Entry] = set()
    while new := [
        e for e, head in heads.items() if e not in kept and any(fits(each, head) for each in sought)
    ]:
        kept.update(new)
        sought = [signature.leaf(atom) for atom in {atom for e in new for atom in e.category.atoms()[1:]}]
    return [each for each in entries if each in kept]


def _is_raising(rule: UnaryRule) -> bool:
    inner = rule.output.argument if isinstance(rule.output, Functor) else None
    return isinstance(inner, Functor) and inner.argument == rule.input
