"""A phrase is its head word inside layers. Each adds a dependent, and its level says how far out it lies."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from ccglog.grammar.category import Category
from ccglog.treebanks.ud.categories import EXPLETIVE, NP, PR, THERE
from ccglog.treebanks.ud.nodes import SUBJECTS, Node


class Role(Enum):
    """What a layer does, and so what its `category` is."""

    ARGUMENT = auto()  # the phrase takes the dependent, which has the category
    FUNCTOR = auto()  # the dependent takes the phrase, which has the category
    CHANGE = auto()  # a unary rule takes the phrase, which has the category
    GAP = auto()  # the phrase has the category, but for a trace that composition hands on
    MODIFIER = auto()
    CONJUNCT = auto()


@dataclass
class Layer:
    level: float
    role: Role
    word: Node
    """The dependent, or the head itself if the layer adds none."""
    category: Category = NP


def inside_out(head: Node, layers: Iterable[Layer]) -> list[Layer]:
    """Sorts by level. A modifier or conjunct gives up its level where the order of the words demands it."""
    listed = sorted(layers, key=lambda layer: abs(layer.word.position - head.position))
    for side in (
        [layer for layer in listed if layer.word.position < head.position],
        [layer for layer in listed if layer.word.position > head.position],
    ):
        ceiling, floor = float("inf"), 0.0
        for layer in reversed(side):
            if layer.role in (Role.MODIFIER, Role.CONJUNCT):
                layer.level = min(layer.level, ceiling)
            else:
                ceiling = min(layer.level, ceiling)
        for layer in side:
            layer.level = floor = max(layer.level, floor)
    return sorted(listed, key=lambda layer: layer.level)


def shared_layer(head: Node, child: Node, conjunct_level: float) -> Layer | None:
    """The layers that any kind of word may have."""
    if child.kind == "fixed":
        return Layer(1, Role.ARGUMENT, child, PR)
    if child.relation == "cc:preconj":  # both, either
        return Layer(conjunct_level + 0.5, Role.MODIFIER, child)
    is_measure = child.kind in ("obl", "nmod") and child.relation.endswith(("unmarked", "npmod"))
    if is_measure and head.upos in ("ADJ", "ADV", "ADP") and child in head.before()[-1:]:
        return Layer(12, Role.ARGUMENT, child, NP)  # five years old, a week ago
    return None


def function_word_layers(word: Node) -> list[Layer]:
    """A function word has few dependents: `not`, an inverted subject, or the rest of a fixed expression."""
    layers = []
    for child in word.children:
        if child.kind in SUBJECTS:
            layers.append(Layer(10, Role.ARGUMENT, child, subject_category(child)))
        else:
            role = Role.CONJUNCT if child.kind == "conj" else Role.MODIFIER
            layers.append(shared_layer(word, child, 10) or Layer(10, role, child))
    return inside_out(word, layers)


def subject_category(subject: Node) -> Category:
    return NP if subject.kind != "expl" else THERE if subject.lemma == "there" else EXPLETIVE
