"""Trains the default supertagger by back-propagation, in numpy alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ccglog.text.tagging import lstm
from ccglog.text.tagging.features import features
from ccglog.text.tagging.lstm import Floats, Indices
from ccglog.text.tagging.network import LAYERS, Grid, NetworkModel, Vocabulary, layer, softmax

_FEATURE_SIZE = 64
_VECTOR_SIZE = 80
_STATE_SIZE = 144
_RATE = 4e-3
_DECAY = 0.05
_DROPOUT = 0.35
_VECTOR_DROPOUT = 0.2
_FEATURE_DROPOUT = 0.1
_WORD_DROPOUT = 1.0  # a word seen n times is hidden with a chance of this / (this + n)
_LEAST_FEATURE_COUNT = 3


class NetworkTrainer:
    """`vectors` are some words and a pretrained row for each. The model keeps a learnt projection of them."""

    batch_tokens = 320

    def __init__(
        self,
        tags: list[str],
        sentences: Sequence[Sequence[str]],
        vectors: tuple[list[str], Floats] | None,
        seed: int,
    ) -> None:
        self._tags, self._random = tags, np.random.default_rng(seed)
        words, table = vectors or ([], np.zeros((0, 1), np.float32))
        self._vectors = np.vstack([np.zeros((1, table.shape[1]), np.float32), table])
        counts: Counter[str] = Counter()
        for token, count in Counter(token for tokens in sentences for token in tokens).items():
            counts.update(dict.fromkeys(features(token), count))
        least = _LEAST_FEATURE_COUNT if words else 1
        names = sorted(name for name, count in counts.items() if count >= least)
        self._vocabulary = Vocabulary(names, words)
        self._hiding = _WORD_DROPOUT / (_WORD_DROPOUT + np.array([0, *(counts[name] for name in names)]))
        self.weights = self._first_weights(len(names), _VECTOR_SIZE if words else 1)
        self._means = {name: np.zeros_like(each) for name, each in self.weights.items()}
        self._squares = {name: np.zeros_like(each) for name, each in self.weights.items()}
        self._steps = 0

    def _first_weights(self, feature_count: int, vector_size: int) -> dict[str, Floats]:
        def drawn(*shape: int) -> Floats:
            return self._random.standard_normal(shape, np.float32) * np.float32(0.6 * shape[-2] ** -0.5)

        word_size = _FEATURE_SIZE + vector_size
        weights = {
            "features": np.zeros((feature_count + 1, _FEATURE_SIZE), np.float32),
            "projection": drawn(self._vectors.shape[1], vector_size),
            "output": drawn(2 * _STATE_SIZE + word_size, len(self._tags)),
            "prior": np.zeros(len(self._tags), np.float32),
        }
        weights["features"][1:] = self._random.normal(0, 0.05, (feature_count, _FEATURE_SIZE))
        for number in range(LAYERS):
            weights[f"entry{number}"] = drawn(2, 2 * _STATE_SIZE if number else word_size, 4 * _STATE_SIZE)
            weights[f"loop{number}"] = drawn(2, _STATE_SIZE, 4 * _STATE_SIZE)
            weights[f"bias{number}"] = np.zeros((2, 1, 4 * _STATE_SIZE), np.float32)
        return weights

    def _mask(self, shape: tuple[int, ...], dropout: float) -> Floats:
        mask: Floats = (self._random.random(shape, np.float32) >= dropout) * np.float32(1 / (1 - dropout))
        return mask

    def gradients(
        self, sentences: Sequence[Sequence[str]], answers: Sequence[Sequence[int]]
    ) -> tuple[float, dict[str, Floats], Indices]:
        """The loss, its gradients, and the rows of the feature table that the gradient "features" is for."""
        weights, grid = self.weights, Grid(sentences)
        rows, word_rows = self._vocabulary.rows(sentences)
        # Hiding rare words teaches the network what to do with unknown ones.
        rows[:, 0] *= self._random.random(len(rows)) >= self._hiding[rows[:, 0]]
        rows *= self._random.random(rows.shape) >= _FEATURE_DROPOUT
        vectors = self._vectors[word_rows * (self._random.random(len(rows)) >= _FEATURE_DROPOUT)]
        vectors *= self._mask(vectors.shape, _VECTOR_DROPOUT)
        words = np.hstack([weights["features"][rows].sum(1), vectors @ weights["projection"]])
        states, runs = grid.spread(words), []
        for number in range(LAYERS):
            mask = self._mask(states.shape, _DROPOUT)
            outputs, trace = lstm.forward(layer(weights, number), states * mask, grid.reverse)
            states = outputs + states if number else outputs
            runs.append((number, mask, trace))
        top = np.hstack([states[grid.tokens], words])
        top_mask = self._mask(top.shape, _DROPOUT)
        top *= top_mask
        errors = softmax(top @ weights["output"] + weights["prior"])

        wanted = np.array([tag for tags in answers for tag in tags])
        known = (wanted >= 0).nonzero()[0]
        loss = -float(np.log(errors[known, wanted[known]] + 1e-30).sum()) / self.batch_tokens
        errors[known, wanted[known]] -= 1
        errors *= (wanted >= 0)[:, None] * np.float32(1 / self.batch_tokens)

        found = {"output": top.T @ errors, "prior": errors.sum(0)}
        top_gradient = (errors @ weights["output"].T) * top_mask
        gradient = grid.spread(top_gradient[:, : 2 * _STATE_SIZE])
        for number, mask, trace in reversed(runs):
            below, parts = lstm.backward(layer(weights, number), trace, gradient, grid.reverse)
            found.update({f"{name}{number}": part for name, part in parts._asdict().items()})
            gradient = below * mask + gradient if number else below * mask
        word_gradient = gradient[grid.tokens] + top_gradient[:, 2 * _STATE_SIZE :]
        found["projection"] = vectors.T @ word_gradient[:, _FEATURE_SIZE:]
        used, places = np.unique(rows, return_inverse=True)
        uses = np.zeros((len(used), len(rows)), np.float32)
        uses[places.reshape(rows.shape), np.arange(len(rows))[:, None]] = rows > 0
        found["features"] = uses @ word_gradient[:, :_FEATURE_SIZE]
        return loss, found, used

    def step(
        self, sentences: Sequence[Sequence[str]], answers: Sequence[Sequence[int]], rate_scale: float
    ) -> None:
        """One step of AdamW. Of the feature table, it moves only the rows that were used."""
        _, gradients, used = self.gradients(sentences, answers)
        self._steps += 1
        rate = _RATE * rate_scale
        corrected = rate * (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for name, gradient in gradients.items():
            part = used if name == "features" else slice(None)
            self._means[name][part] = mean = 0.9 * self._means[name][part] + 0.1 * gradient
            self._squares[name][part] = square = 0.99 * self._squares[name][part] + 0.01 * gradient * gradient
            self.weights[name][part] *= 1 - rate * _DECAY
            self.weights[name][part] -= corrected * mean / (np.sqrt(square) + 1e-8)

    def model(self) -> NetworkModel:
        weights = dict(self.weights)
        weights["vectors"] = self._vectors @ weights.pop("projection")
        return NetworkModel.of(self._tags, self._vocabulary, weights)
