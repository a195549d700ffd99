"""What both kinds of trained model do with their scores."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ccglog.text.tagging import arcs
from ccglog.text.tagging.lemmas import Lemmatizer
from ccglog.text.tagging.lessons import Labels, columns
from ccglog.text.tagging.lstm import Floats
from ccglog.text.tagging.model_file import Stored
from ccglog.text.tagging.tagger import TaggerModel


@dataclass(frozen=True)
class Outputs:
    """What a model gives. One from a version 1 file gives supertags alone."""

    labels: Labels
    heads: bool = False
    lemmas: str = ""
    """A `Lemmatizer`'s table."""

    @classmethod
    def of(cls, stored: Stored) -> Outputs:
        others = {name: list(map(str, each)) for name, each in stored.settings.get("labels", {}).items()}
        labels = {"supertags": stored.tags, **others}
        return cls(labels, bool(stored.settings.get("heads")), str(stored.settings.get("lemmas", "")))

    @property
    def width(self) -> int:
        return sum(map(len, self.labels.values()))

    def stored(self, kind: str, settings: dict[str, Any], arrays: dict[str, Any]) -> Stored:
        others = {name: each for name, each in self.labels.items() if name != "supertags"}
        settings = {**settings, "labels": others, "heads": self.heads, "lemmas": self.lemmas}
        return Stored(kind, self.labels["supertags"], settings, arrays)


def softmax(scores: Floats) -> Floats:
    powers: Floats = np.exp(
        (scores - scores.max(-1, keepdims=True)).clip(-60)
    )  # smaller numbers are slow to work with
    powers /= powers.sum(-1, keepdims=True)
    return powers


class LayeredModel(TaggerModel):
    def __init__(self, outputs: Outputs) -> None:
        self.outputs, self.labels, self.tags = outputs, outputs.labels, outputs.labels["supertags"]
        self.lemmatizer = Lemmatizer(outputs.lemmas) if outputs.lemmas else None

    def probabilities(self, sentences: Sequence[Sequence[str]]) -> list[Floats]:
        return [tables["supertags"] for tables in self.layers(sentences)]

    def _tables(
        self, lengths: Sequence[int], scores: Floats, heads: Floats | None
    ) -> list[dict[str, Floats]]:
        """`scores` has a row for each token in turn, and `heads` a square for each sentence."""
        if scores.shape[1] != self.outputs.width:
            raise ValueError("its weights do not give a distribution over its categories")
        ends = np.cumsum(lengths).tolist()
        shares = {layer: softmax(scores[:, part]) for layer, part in columns(self.outputs.labels).items()}
        found = [
            {layer: table[end - length : end] for layer, table in shares.items()}
            for end, length in zip(ends, lengths, strict=True)
        ]
        if heads is not None:
            for tables, square, length in zip(found, softmax(heads), lengths, strict=True):
                tables["heads"] = arcs.with_root(square * (square > 1e-20), length)
        return found
