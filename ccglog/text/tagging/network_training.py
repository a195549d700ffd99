"""Trains the default supertagger by back-propagation, in numpy alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ccglog.text.tagging import arcs, lstm
from ccglog.text.tagging.features import features
from ccglog.text.tagging.lessons import Lesson, columns, wanted
from ccglog.text.tagging.lstm import Floats, Indices
from ccglog.text.tagging.model_file import Stored
from ccglog.text.tagging.network import Grid, NetworkModel, Vocabulary, arc_parts, depth, layer
from ccglog.text.tagging.outputs import Outputs, softmax

_FEATURE_SIZE = 64
_RATE = 4e-3
_DECAY = 0.05
_FEATURE_DROPOUT = 0.1
_WORD_DROPOUT = 1.0  # a word seen n times is hidden with a chance of this / (this + n)
_LEAST_FEATURE_COUNT = 3


class Design(NamedTuple):
    depth: int
    state_size: int
    vector_size: int
    batch_tokens: int
    dropout: float
    vector_dropout: float
    temperature: float
    """Training on little data leaves the network too sure of itself, so its scores are divided by this."""


SMALL = Design(2, 144, 80, 320, 0.35, 0.2, 1.5)
LARGE = Design(3, 160, 128, 900, 0.2, 0.1, 1.1)


class NetworkTrainer:
    """`vectors` are some words and a pretrained row for each. The model keeps a learnt projection of them."""

    def __init__(
        self,
        outputs: Outputs,
        sentences: Iterable[Sequence[str]],
        vectors: tuple[list[str], Floats] | None,
        design: Design,
        seed: int,
        start: Stored | None = None,
    ) -> None:
        earlier = start and NetworkModel(start)
        if earlier:
            known = earlier.weights()
            sizes = {"state_size": known["loop0"].shape[1], "vector_size": known["vectors"].shape[1]}
            design = design._replace(depth=depth(known), **sizes)
            vectors = vectors or (earlier.vocabulary.words, known["vectors"][1:])
        self._outputs, self._design, self._random = outputs, design, np.random.default_rng(seed)
        self.batch_tokens = design.batch_tokens
        words, table = vectors or ([], np.zeros((0, 1), np.float32))
        self._vectors = np.vstack([np.zeros((1, table.shape[1]), np.float32), table])
        counts: Counter[str] = Counter()
        for token, count in Counter(token for tokens in sentences for token in tokens).items():
            is_address = len(token) > 1 and ("@" in token or "://" in token)  # a model must not keep these
            counts.update(dict.fromkeys(features(token)[is_address:], count))
        least = _LEAST_FEATURE_COUNT if words else 1
        names = sorted(name for name, count in counts.items() if count >= least)
        names = list(dict.fromkeys([*earlier.vocabulary.feature_names, *names])) if earlier else names
        self._vocabulary = Vocabulary(names, words)
        self._hiding = _WORD_DROPOUT / (_WORD_DROPOUT + np.array([0, *(counts[name] for name in names)]))
        self.weights = self._first_weights(len(names), design.vector_size if words else 1)
        if earlier:
            self._adopt(earlier)
        self._means = {name: np.zeros_like(each) for name, each in self.weights.items()}
        self._squares = {name: np.zeros_like(each) for name, each in self.weights.items()}
        self._steps = 0

    def _first_weights(self, feature_count: int, vector_size: int) -> dict[str, Floats]:
        def drawn(*shape: int) -> Floats:
            return self._random.standard_normal(shape, np.float32) * np.float32(0.6 * shape[-2] ** -0.5)

        word_size, size = _FEATURE_SIZE + vector_size, self._design.state_size
        weights = {
            "features": np.zeros((feature_count + 1, _FEATURE_SIZE), np.float32),
            "projection": drawn(self._vectors.shape[1], vector_size),
            "output": drawn(2 * size + word_size, self._outputs.width),
            "prior": np.zeros(self._outputs.width, np.float32),
        }
        weights["features"][1:] = self._random.normal(0, 0.05, (feature_count, _FEATURE_SIZE))
        for number in range(self._design.depth):
            weights[f"entry{number}"] = drawn(2, 2 * size if number else word_size, 4 * size)
            weights[f"loop{number}"] = drawn(2, size, 4 * size)
            weights[f"bias{number}"] = np.zeros((2, 1, 4 * size), np.float32)
        if self._outputs.heads:
            weights |= {"arcs": drawn(2 * size, arcs.PARTS), "arc prior": np.zeros(arcs.PARTS, np.float32)}
        return weights

    def _adopt(self, earlier: NetworkModel) -> None:
        """A model keeps its vectors projected, so the projection is found again by least squares."""
        known, rows = earlier.weights(), {word: at for at, word in enumerate(self._vocabulary.words, 1)}
        shared = [0, *(rows.get(word, 0) for word in earlier.vocabulary.words)]
        table = self._vectors[shared].astype(np.float64)
        fitted = np.linalg.lstsq(table.T @ table, table.T @ known.pop("vectors"))[0]
        self.weights["features"][:] = 0
        for name, each in {**known, "projection": fitted}.items():
            self.weights[name][: len(each)] = each

    def size(self, tokens: Sequence[str]) -> int:
        return len(tokens)

    def _mask(self, shape: tuple[int, ...], dropout: float) -> Floats:
        mask: Floats = (self._random.random(shape, np.float32) >= dropout) * np.float32(1 / (1 - dropout))
        return mask

    def _inputs(self, sentences: Sequence[Sequence[str]]) -> tuple[Indices, Floats]:
        rows, word_rows = self._vocabulary.rows(sentences)
        # Hiding rare words teaches the network what to do with unknown ones.
        rows[:, 0] *= self._random.random(len(rows)) >= self._hiding[rows[:, 0]]
        rows *= self._random.random(rows.shape) >= _FEATURE_DROPOUT
        shown = self._random.random(len(rows)) >= max(self._design.vector_dropout / 2, 0.03)
        vectors = self._vectors[word_rows * shown]
        if self._design.vector_dropout:
            vectors *= self._mask(vectors.shape, self._design.vector_dropout)
        return rows, vectors

    def gradients(self, lessons: Sequence[Lesson], seed: int) -> tuple[float, dict[str, Floats], Indices]:
        """The loss, its gradients, and the rows of the feature table that the gradient "features" is for."""
        self._random, sentences = np.random.default_rng(seed), [lesson.tokens for lesson in lessons]
        weights, grid, (rows, vectors) = self.weights, Grid(sentences), self._inputs(sentences)
        words = np.hstack([weights["features"][rows].sum(1), vectors @ weights["projection"]])
        states, runs = grid.spread(words), []
        for number in range(self._design.depth):
            mask = self._mask(states.shape, self._design.dropout)
            outputs, trace = lstm.forward(layer(weights, number), states * mask, grid.reverse)
            states = outputs + states if number else outputs
            runs.append((number, mask, trace))
        top = np.hstack([states[grid.tokens], words])
        top_mask, width = self._mask(top.shape, self._design.dropout), states.shape[-1]
        loss, found, top_gradient = self._output_gradients(top * top_mask, width, grid, lessons)
        top_gradient *= top_mask
        gradient = grid.spread(top_gradient[:, :width])
        for number, mask, trace in reversed(runs):
            below, parts = lstm.backward(layer(weights, number), trace, gradient, grid.reverse)
            found.update({f"{name}{number}": part for name, part in parts._asdict().items()})
            gradient = below * mask + gradient if number else below * mask
        word_gradient = gradient[grid.tokens] + top_gradient[:, width:]
        found["projection"] = vectors.T @ word_gradient[:, _FEATURE_SIZE:]
        used, places = np.unique(rows, return_inverse=True)
        uses = np.zeros((len(used), len(rows)), np.float32)
        uses[places.reshape(rows.shape), np.arange(len(rows))[:, None]] = rows > 0
        found["features"] = uses @ word_gradient[:, :_FEATURE_SIZE]
        return loss, found, used

    def _output_gradients(
        self, top: Floats, width: int, grid: Grid, lessons: Sequence[Lesson]
    ) -> tuple[float, dict[str, Floats], Floats]:
        """The loss, the gradients of the last weights, and that of `top`, which starts with the states."""
        weights, answers, loss = self.weights, wanted(lessons), 0.0
        errors = top @ weights["output"] + weights["prior"]
        for name, part in columns(self._outputs.labels).items():
            cost, errors[:, part] = self._cross_entropy(errors[:, part], *answers[name])
            loss += cost
        found, gradient = {"output": top.T @ errors, "prior": errors.sum(0)}, errors @ weights["output"].T
        if self._outputs.heads:
            parts, tokens = arc_parts(weights, top[:, :width], grid), grid.tokens[::-1]
            squares = arcs.scores(parts)
            cost, errors = self._cross_entropy(squares[tokens], *answers["heads"])
            squares[:] = 0
            squares[tokens] = errors
            errors, loss = arcs.backward(parts, squares)[tokens], loss + cost
            found |= {"arcs": top[:, :width].T @ errors, "arc prior": errors.sum(0)}
            gradient[:, :width] += errors @ weights["arcs"].T
        return loss, found, gradient

    def _cross_entropy(self, scores: Floats, choices: Indices, shares: Floats) -> tuple[float, Floats]:
        errors, rows, shares = softmax(scores), np.arange(len(scores)), shares / np.float32(self.batch_tokens)
        loss = -float((np.log(errors[rows[:, None], choices]) * shares).sum())
        errors *= errors > 1e-12
        errors *= shares.sum(1, keepdims=True)
        for choice, share in zip(choices.T, shares.T, strict=True):
            errors[rows, choice] -= share
        return loss, errors

    def step(self, lessons: Sequence[Lesson], rate_scale: float, seed: int) -> None:
        """One step of AdamW. Of the feature table, it moves only the rows that were used."""
        _, gradients, used = self.gradients(lessons, seed)
        self._steps += 1
        rate = _RATE * rate_scale
        corrected = rate * (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for name, gradient in gradients.items():
            tables = (self.weights[name], self._means[name], self._squares[name])
            weights, mean, square = changed = [each[used] if name == "features" else each for each in tables]
            mean *= 0.9
            mean += 0.1 * gradient
            square *= 0.99
            square += 0.01 * gradient * gradient + 1e-20
            weights *= 1 - rate * _DECAY
            weights -= corrected * mean / (np.sqrt(square) + 1e-8)
            for table, rows in zip(tables, changed, strict=True) if name == "features" else ():
                table[used] = rows

    def _tables(self) -> dict[str, dict[str, Floats]]:
        return {"weights": self.weights, "means": self._means, "squares": self._squares}

    def state(self) -> dict[str, NDArray[Any]]:
        arrays = {
            f"{kind} {name}": each for kind, table in self._tables().items() for name, each in table.items()
        }
        return {**arrays, "steps": np.array([self._steps], np.float32)}

    def restore(self, state: Mapping[str, NDArray[Any]]) -> None:
        self._steps = int(state["steps"][0])
        for kind, table in self._tables().items():
            for name, each in table.items():
                each[...] = state[f"{kind} {name}"]

    def model(self) -> NetworkModel:
        weights = dict(self.weights)
        weights["vectors"] = self._vectors @ weights.pop("projection")
        return NetworkModel.of(self._outputs, self._vocabulary, weights, self._design.temperature)
