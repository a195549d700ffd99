"""Examples as numbers. Gold labels and a teacher's distributions take one form, so one loss serves both."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ccglog.base.errors import Error
from ccglog.text.tagging.examples import Example

if TYPE_CHECKING:
    from ccglog.text.tagging.lstm import Floats

LAYERS = ("supertags", "pos", "relations", "heads")
IMPORTANCE = {"supertags": 1.0, "pos": 0.3, "relations": 0.3, "heads": 1.0}
CHOICES = 4

Labels = dict[str, list[str]]
"""The labels of each layer that a model gives, but for heads, which are positions."""


class Lesson(NamedTuple):
    """The arrays are laid out as (token, layer, choice). What is not known has a share of 0."""

    tokens: Sequence[str]
    choices: NDArray[np.int16]
    shares: NDArray[np.float16]

    @property
    def known(self) -> NDArray[np.bool_]:
        """Whether the lesson has anything in each layer."""
        return np.asarray(self.shares.any((0, 2)))

    @classmethod
    def blank(cls, tokens: Sequence[str]) -> Lesson:
        shape = (len(tokens), len(LAYERS), CHOICES)
        return cls(tokens, np.zeros(shape, np.int16), np.zeros(shape, np.float16))


def labels_of(examples: Sequence[Example], min_count: int) -> Labels:
    """The commonest label comes first."""
    labels = {}
    for layer in LAYERS[:-1]:
        counts = Counter(label for example in examples for label in getattr(example, layer))
        kept = [label for label in counts if counts[label] >= min_count]
        if kept:
            labels[layer] = sorted(kept, key=lambda label: (-counts[label], label))
        elif layer == "supertags":
            problem = f"no category occurs {min_count} times; lower the cut-off"
            raise Error(problem if counts else "there are no sentences to train on")
    return labels


def columns(labels: Labels) -> dict[str, slice]:
    """Where each layer's scores lie in a row of all the layers' scores."""
    found, start = {}, 0
    for layer, names in labels.items():
        found[layer] = slice(start, start + len(names))
        start += len(names)
    return found


def lessons_of(examples: Iterable[Example], labels: Labels) -> list[Lesson]:
    numbers = {layer: {name: at for at, name in enumerate(names)} for layer, names in labels.items()}
    lessons = []
    for example in examples:
        lessons.append(lesson := Lesson.blank(example.tokens))
        for at, layer in enumerate(LAYERS):
            if given := getattr(example, layer):
                known = numbers.get(layer, {})
                row = np.array(given if layer == "heads" else [known.get(name, -1) for name in given])
                lesson.choices[:, at, 0], lesson.shares[:, at, 0] = row.clip(0), row >= 0
    return lessons


def wanted(lessons: Sequence[Lesson]) -> Mapping[str, tuple[NDArray[np.intp], Floats]]:
    """For each layer, every token's choices, and their shares times the layer's importance."""
    choices = np.concatenate([lesson.choices for lesson in lessons]).astype(np.intp)
    shares = np.concatenate([lesson.shares for lesson in lessons]).astype(np.float32)
    return {layer: (choices[:, at], shares[:, at] * IMPORTANCE[layer]) for at, layer in enumerate(LAYERS)}
