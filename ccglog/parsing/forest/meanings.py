"""Meaning as a pass over the forest."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import product

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, check_clock, timed
from ccglog.logic import Term, apply, normalize
from ccglog.parsing.forest.graph import Label, Node

_PART_STEPS = 1000


class Meanings:
    """Builds the LFs of one forest. Equal LFs are one object, and no step is worked out twice."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.work = 0
        """How many LF nodes have been built, which is what `Limits.reading_search` bounds."""
        self._built: dict[tuple[object, ...], Term] = {}
        self._interned: dict[Term, Term] = {}
        self._finished: dict[Term, Term] = {}

    def build(self, label: Label, parts: Sequence[Term]) -> Term:
        """The LF of an edge whose children have the LFs `parts`.

        One that does not reduce soon is left as it is, since a larger phrase may discard it.
        """
        key = (label, *parts)
        lf = self._built.get(key)
        self.work += 4
        if lf is None:
            lf = apply(label.lf, *parts)
            steps = min(_PART_STEPS + lf.size, self.limits.reductions)
            try:
                lf = normalize(lf, self.limits, steps)
            except LimitError as error:
                if error.limit != "reductions":
                    raise
                self.limits.check("term_size", lf.size)
                self.work += steps
            check_clock()
            self.work += min(lf.size, 500) + 20
            lf = self._built[key] = self._interned.setdefault(lf, lf)
        return lf

    def finish(self, lf: Term) -> Term:
        """The normal form of an LF from `build`. Raises if it has none."""
        if lf.normal:
            return lf
        if lf not in self._finished:
            with timed(self.limits):
                self._finished[lf] = normalize(lf, self.limits)
        return self._finished[lf]


class MeaningNode(Node):
    """The derivations of a node that have one LF."""

    __slots__ = ("lf",)

    def __init__(self, node: Node, lf: Term) -> None:
        super().__init__(node.start, node.end, node.text, node.stage)
        self.lf = lf


Selector = Callable[[Node, list[MeaningNode]], Iterable[MeaningNode]]


def split_by_lf(
    nodes: Sequence[Node], meanings: Meanings, *, bounded: bool = True, select: Selector | None = None
) -> tuple[list[MeaningNode], list[list[MeaningNode]]]:
    """The same forest with one node for each LF of each node, so that any walk can tell LFs apart.

    Returns the new nodes, children first, and those of each old node by its index. `select` may drop
    some of a node's LFs. If `bounded`, raises `LimitError` past the limits on readings.
    """
    limits = meanings.limits
    allowed = meanings.work + limits.reading_search
    ordered: list[MeaningNode] = []
    variants: list[list[MeaningNode]] = []
    for node in nodes:
        by_lf: dict[Term, MeaningNode] = {}
        for label, children in node.edges:
            for parts in product(*(variants[child.index] for child in children)):
                lf = meanings.build(label, [part.lf for part in parts])
                if lf not in by_lf:
                    by_lf[lf] = MeaningNode(node, lf)
                by_lf[lf].edges.append((label, parts))
                if bounded and len(by_lf) > limits.counted_readings:
                    raise limits.exceeded("counted_readings")
                if bounded and meanings.work > allowed:
                    raise limits.exceeded("reading_search")
        kept = list(by_lf.values() if select is None else select(node, list(by_lf.values())))
        for variant in kept:
            variant.index = len(ordered)
            ordered.append(variant)
        variants.append(kept)
        check_clock()
    return ordered, variants
