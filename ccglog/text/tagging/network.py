"""The default supertagger: bidirectional LSTM layers over word features, in numpy alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ccglog.text.tagging import arcs, lstm
from ccglog.text.tagging.features import features, vector_row
from ccglog.text.tagging.lstm import Floats, Indices
from ccglog.text.tagging.model_file import Stored
from ccglog.text.tagging.outputs import LayeredModel, Outputs

KIND = "network"
_FEATURES_A_TOKEN = 12
_TABLES = ("features", "vectors")
_VERSION_1_TEMPERATURE = 1.5


class Vocabulary:
    """The rows that a token has in the tables of features and of pretrained vectors. Row 0 is all zeros."""

    def __init__(self, feature_names: list[str], words: list[str]) -> None:
        self.feature_names, self.words = feature_names, words
        self._feature_rows = dict(zip(feature_names, range(1, len(feature_names) + 1), strict=True))
        self._word_rows = dict(zip(words, range(1, len(words) + 1), strict=True))
        self._rows = lru_cache(maxsize=100_000)(self._look_up)

    def _look_up(self, token: str) -> list[int]:
        rows = [self._feature_rows.get(name, 0) for name in features(token)]
        return [*rows, *[0] * (_FEATURES_A_TOKEN - len(rows)), vector_row(token, self._word_rows)]

    def rows(self, sentences: Sequence[Sequence[str]]) -> tuple[Indices, Indices]:
        """For each token in turn, its features' rows and its vector's row."""
        table = np.array([self._rows(token) for tokens in sentences for token in tokens])
        return table[:, :-1], table[:, -1]


class Grid:
    """Lays the tokens of some sentences out as the LSTM wants them."""

    def __init__(self, sentences: Sequence[Sequence[str]]) -> None:
        self.lengths = np.array([len(tokens) for tokens in sentences])
        self.reverse = lstm.mirror(self.lengths)
        self.tokens = (np.arange(self.lengths.max()) < self.lengths[:, None]).nonzero()[::-1]

    def spread(self, rows: Floats) -> Floats:
        grid = np.zeros((*self.reverse[0].shape, rows.shape[1]), rows.dtype)
        grid[self.tokens] = rows
        return grid


def layer(weights: Mapping[str, Floats], number: int) -> lstm.Layer:
    return lstm.Layer(*(weights[f"{part}{number}"] for part in lstm.Layer._fields))


def depth(weights: Mapping[str, Floats]) -> int:
    return sum(name.startswith("loop") for name in weights)


def arc_parts(weights: Mapping[str, Floats], states: Floats, grid: Grid) -> Floats:
    return grid.spread(states @ weights["arcs"] + weights["arc prior"]).transpose(1, 0, 2)


class NetworkModel(LayeredModel):
    """The two large tables are held as bytes with a scale for each row, and the rest as 16-bit numbers."""

    def __init__(self, stored: Stored) -> None:
        super().__init__(Outputs.of(stored))
        self._stored = stored
        self._temperature = np.float32(stored.settings.get("temperature", _VERSION_1_TEMPERATURE))
        self.vocabulary = Vocabulary(*(stored.settings[name].split("\n")[:-1] for name in _TABLES))
        self._weights = {n: a.astype(np.float32) for n, a in stored.arrays.items() if n not in _TABLES}
        self._lstm = [lstm.halved(layer(self._weights, number)) for number in range(depth(self._weights))]

    def __reduce__(self) -> tuple[Any, ...]:
        return NetworkModel, (self._stored,)

    @classmethod
    def of(
        cls, outputs: Outputs, vocabulary: Vocabulary, weights: Mapping[str, Floats], temperature: float
    ) -> NetworkModel:
        arrays: dict[str, NDArray[Any]] = {n: w.astype("<f2") for n, w in weights.items() if n not in _TABLES}
        for name in _TABLES:
            scale = np.abs(weights[name]).max(1, keepdims=True) / 127
            arrays[name] = np.rint(weights[name] / np.maximum(scale, 1e-12)).astype(np.int8)
            arrays[f"{name} scale"] = scale.astype("<f2")
        lists = zip(_TABLES, (vocabulary.feature_names, vocabulary.words), strict=True)
        settings = {name: "\n".join([*each, ""]) for name, each in lists}
        return cls(outputs.stored(KIND, {**settings, "temperature": temperature}, arrays))

    def check(self) -> None:
        for name, names in zip(_TABLES, (self.vocabulary.feature_names, self.vocabulary.words), strict=True):
            if not len(self._stored.arrays[name]) == len(self._weights[f"{name} scale"]) == len(names) + 1:
                raise ValueError(f"its table of {name} has the wrong size")
        super().check()

    def stored(self) -> Stored:
        return self._stored

    def weights(self) -> dict[str, Floats]:
        """The weights as `of` takes them."""
        tables = {name: self._table(name, np.arange(len(self._stored.arrays[name]))) for name in _TABLES}
        return {name: each for name, each in self._weights.items() if not name.endswith(" scale")} | tables

    def _table(self, name: str, rows: Indices) -> Floats:
        found: Floats = self._stored.arrays[name][rows] * self._weights[f"{name} scale"][rows]
        return found

    def layers(self, sentences: Sequence[Sequence[str]]) -> list[dict[str, Floats]]:
        grid = Grid(sentences)
        feature_rows, word_rows = self.vocabulary.rows(sentences)
        words = np.hstack([self._table("features", feature_rows).sum(1), self._table("vectors", word_rows)])
        states, packing = words, lstm.Packing(grid.lengths)
        for number, weights in enumerate(self._lstm):
            outputs = lstm.run(weights, states, packing)
            states = outputs + states if number else outputs
        scores = np.hstack([states, words]) @ self._weights["output"] + self._weights["prior"]
        heads = None
        if self.outputs.heads:
            heads = arcs.scores(arc_parts(self._weights, states, grid)) / self._temperature
        return self._tables(grid.lengths.tolist(), scores / self._temperature, heads)
