"""Splits each node of a forest by LF, so that any walk can count or sum by meaning."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import lru_cache
from itertools import product
from typing import Any, TypeVar

from ccglog.base.limits import check_clock
from ccglog.logic import Application, Lambda, Term, Variable
from ccglog.parsing.forest.graph import Label, Node
from ccglog.parsing.forest.keys import Key, is_reduced, key_of, strings_of
from ccglog.parsing.forest.meanings import Meanings

N = TypeVar("N", bound=Node)
Accept = Callable[[Term], bool]
_Ways = Iterable[tuple[Key | None, tuple["MeaningNode", ...]]]
_MISFIT = "?"


class MeaningNode(Node):
    """The derivations of a node that have one LF. The LF itself is built only if it is asked for."""

    __slots__ = ("_lf", "_meanings", "key")

    def __init__(self, node: Node, meanings: Meanings, key: Key = (), lf: Term | None = None) -> None:
        self.start, self.end, self.text, self.stage, self.edges = (
            node.start,
            node.end,
            node.text,
            node.stage,
            [],
        )
        self.key, self._lf, self._meanings = key, lf, meanings

    @property
    def lf(self) -> Term:
        pending: list[Any] = [self]
        while self._lf is None:
            label, parts = pending[-1].edges[0]
            if unknown := [part for part in parts if part._lf is None]:
                pending += unknown
            else:
                pending.pop()._lf = self._meanings.build(label, [part._lf for part in parts])
        return self._lf


def split_by_lf(
    nodes: Sequence[Node],
    meanings: Meanings,
    *,
    accept: Accept | None = None,
    admit: Callable[[Key], Key | None] = lambda key: key,
) -> tuple[list[MeaningNode], list[list[MeaningNode]]]:
    """The same forest with one node for each LF of each node: the new nodes, and those of each old one.

    `admit` may refuse a key, or give another in its place, and `accept` may refuse an LF. Raises `LimitError`
    past the limits on readings.
    """
    limits, key_for = meanings.limits, meanings.key
    allowed = meanings.work + limits.reading_search
    ordered: list[MeaningNode] = []
    variants: list[list[MeaningNode]] = []
    remembered = _remembering(meanings, admit)
    for node in nodes:
        by_key: dict[int, MeaningNode] = {}
        for label, children in node.edges:
            if len(children) != 2:
                choices = product(*[variants[child.index] for child in children])
                ways: _Ways = ((admit(key_for(label, [p.key for p in parts])), parts) for parts in choices)
            elif not ((lefts := variants[children[0].index]) and (rights := variants[children[1].index])):
                continue
            elif len(lefts) == len(rights) == 1:
                ways = [(admit(key_for(label, (lefts[0].key, rights[0].key))), (lefts[0], rights[0]))]
            else:
                ways = remembered(label, lefts, rights)
            for key, parts in ways:
                if id(key) in by_key:
                    by_key[id(key)].edges.append((label, parts))
                elif key:
                    by_key[id(key)] = MeaningNode(node, meanings, key)
                    by_key[id(key)].edges.append((label, parts))
                    limits.check("counted_readings", len(by_key))
                if meanings.work > allowed:
                    raise limits.exceeded("reading_search")
        variants.append([each for each in by_key.values() if accept is None or accept(each.lf)])
        for variant in variants[-1]:
            variant.index = len(ordered)
            ordered.append(variant)
        check_clock()
    return ordered, variants


def _remembering(
    meanings: Meanings, admit: Callable[[Key], Key | None]
) -> Callable[[Label, list[MeaningNode], list[MeaningNode]], _Ways]:
    """Joins each left LF to each right one. Where words repeat, the same two meet over many spans."""
    joined: dict[tuple[Label, int], dict[int, Key | None]] = defaultdict(dict)

    def ways(label: Label, lefts: list[MeaningNode], rights: list[MeaningNode]) -> _Ways:
        for left in lefts:
            known = joined[label, id(left.key)]
            meanings.work += 1 + len(rights) // 8
            for right in rights:
                if id(right.key) not in known:
                    known[id(right.key)] = admit(meanings.key(label, (left.key, right.key)))
                if key := known[id(right.key)]:
                    yield key, (left, right)

    return ways


def restricted_to(
    wanted: Collection[Key],
    nodes: Sequence[Node],
    roots: Sequence[Node],
    meanings: Meanings,
    accept: Accept | None = None,
) -> tuple[list[MeaningNode], dict[Key, list[MeaningNode]]]:
    """The part of a forest that gives the normal LFs with these keys, and each one's roots.

    The strings of a phrase's key are copied whole into any LF that it is part of, unless they are dropped.
    """
    text = strings_of(wanted)

    known: dict[Key, Key] = {}
    fits: dict[int, bool] = {}

    def fitting(key: Key) -> Key | None:
        if id(key) not in fits:
            fits[id(key)] = all(map(text.__contains__, key[1:]))
        return key if fits[id(key)] else None

    def blurred(key: Key) -> Key:
        # A string that does not fit must be dropped later, so it does not matter which it is.
        key = (key[0], *[string if string in text else _MISFIT for string in key[1:]])
        return known.setdefault(key, key)

    admit = blurred if throws_away(nodes) else fitting
    ordered, variants = split_by_lf(nodes, meanings, accept=accept, admit=admit)
    found: dict[Key, list[MeaningNode]] = {key: [] for key in wanted}
    for variant in (variant for root in roots for variant in variants[root.index]):
        key = (
            meanings.whole_key(variant.key)
            if is_reduced(variant.key)
            else key_of(meanings.finish(variant.lf))
        )
        if key in found:
            found[key].append(variant)
    useful = reachable(ordered, [root for own in found.values() for root in own])
    for index, variant in enumerate(useful):
        variant.index = index
    return useful, found


def reachable(nodes: Sequence[N], roots: Iterable[Node]) -> list[N]:
    """The nodes that `roots` are made of, in the same order."""
    used = set(roots)
    for node in reversed(nodes):
        if node in used:
            for edge in node.edges:
                used.update(edge[1])
    return [node for node in nodes if node in used]


def throws_away(nodes: Sequence[Node]) -> bool:
    """Whether some entry or rule in the forest has a lambda that does not use its variable."""
    labels = {label for node in nodes for label, _ in node.edges}
    return any(map(_has_idle_lambda, {label.lf for label in labels}))


@lru_cache(maxsize=1 << 14)
def _has_idle_lambda(lf: Term) -> bool:
    used: list[bool] = []
    pending: list[Term | None] = [lf]
    while pending:
        part = pending.pop()
        if part is None:
            if not used.pop():
                return True
        elif isinstance(part, Lambda):
            used.append(False)
            pending += (None, part.body)
        elif isinstance(part, Application):
            pending += (part.function, part.argument)
        elif isinstance(part, Variable) and part.index < len(used):
            used[-1 - part.index] = True
    return False
