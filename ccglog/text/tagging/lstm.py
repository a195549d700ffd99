"""A bidirectional LSTM layer and its gradient. Arrays are laid out as (position, sentence, number)."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]


class Layer(NamedTuple):
    """Weights, for each of the two directions. Gates are in the order input, forget, output, candidate."""

    entry: Floats
    loop: Floats
    bias: Floats


class Trace(NamedTuple):
    """What `backward` needs of a run. The first axis is the direction."""

    inputs: Floats
    gates: Floats
    cells: Floats
    states: Floats


def mirror(lengths: Indices) -> tuple[Indices, Indices]:
    """An index that reverses each sentence and leaves its padding at the end."""
    position = np.arange(lengths.max())[:, None]
    return np.where(position < lengths, lengths - 1 - position, position), np.arange(len(lengths))


def forward(layer: Layer, inputs: Floats, reverse: tuple[Indices, Indices]) -> tuple[Floats, Trace]:
    length, count, width = inputs.shape
    size = layer.loop.shape[1]
    both = np.stack([inputs, inputs[reverse]]).reshape(2, -1, width)
    gates = (both @ layer.entry + layer.bias).reshape(2, length, count, 4 * size)
    cells = np.zeros((2, length + 1, count, size), inputs.dtype)
    states = np.zeros_like(cells)
    # The logistic function is (1 + tanh(x / 2)) / 2, so one tanh serves all four gates.
    scale = np.repeat(np.array([0.5, 0.5, 0.5, 1], inputs.dtype), size)
    shift = 1 - scale
    for at in range(length):
        gates[:, at] = now = np.tanh((gates[:, at] + states[:, at] @ layer.loop) * scale) * scale + shift
        enter, keep, show, candidate = _four(now)
        cells[:, at + 1] = cell = keep * cells[:, at] + enter * candidate
        states[:, at + 1] = show * np.tanh(cell)
    return np.concatenate([states[0, 1:], states[1, 1:][reverse]], -1), Trace(both, gates, cells, states)


class Packing:
    """Orders the tokens of some sentences by position, longest sentence first, so that nothing is padded."""

    def __init__(self, lengths: Indices) -> None:
        order = (-lengths).argsort(kind="stable")
        position, rank = (np.arange(lengths.max())[:, None] < lengths[order]).nonzero()
        ends = lengths.cumsum()[order[rank]]
        self.tokens = np.stack([ends - lengths[order[rank]] + position, ends - 1 - position])
        """For each direction, the tokens in the order that it reads them."""
        self.bounds: list[int] = position.searchsorted(np.arange(lengths.max() + 1)).tolist()


def halved(layer: Layer) -> Layer:
    """The weights as `run` takes them."""
    scale = np.repeat(np.array([0.5, 0.5, 0.5, 1], np.float32), layer.loop.shape[1])
    return Layer(*(weights * scale for weights in layer))


def run(layer: Layer, inputs: Floats, packing: Packing) -> Floats:
    """What `forward` gives, but faster, as it keeps no trace. There is a row for each token in turn."""
    size = layer.loop.shape[1]
    entered = inputs[packing.tokens] @ layer.entry
    states = np.empty((2, len(inputs), size), np.float32)
    state, cell = np.zeros((2, 2, packing.bounds[1], size), np.float32)
    for start, end in pairwise(packing.bounds):
        gates = state[:, : end - start] @ layer.loop
        gates += entered[:, start:end]
        gates += layer.bias
        np.tanh(gates, out=gates)
        logistic = gates[..., : 3 * size] * np.float32(0.5)
        logistic += np.float32(0.5)
        cell = logistic[..., size : 2 * size] * cell[:, : end - start]
        cell += logistic[..., :size] * gates[..., 3 * size :]
        states[:, start:end] = state = logistic[..., 2 * size :] * np.tanh(cell)
    outputs = np.empty((len(inputs), 2 * size), np.float32)
    outputs[packing.tokens[0], :size], outputs[packing.tokens[1], size:] = states
    return outputs


def backward(
    layer: Layer, trace: Trace, gradient: Floats, reverse: tuple[Indices, Indices]
) -> tuple[Floats, Layer]:
    """From the gradient of the outputs, those of the inputs and of the weights."""
    length, count, _ = gradient.shape
    size = layer.loop.shape[1]
    from_above = np.stack([gradient[..., :size], gradient[..., size:][reverse]])
    enter, keep, show, candidate = _four(trace.gates)
    squashed = np.tanh(trace.cells[:, 1:])
    through = show * (1 - squashed * squashed)
    slopes = (
        candidate * enter * (1 - enter),
        trace.cells[:, :-1] * keep * (1 - keep),
        squashed * show * (1 - show),
        enter * (1 - candidate * candidate),
    )
    gates = np.concatenate(slopes, -1)
    back = np.ascontiguousarray(layer.loop.transpose(0, 2, 1))
    state = cell = np.zeros_like(from_above[:, 0])
    for at in reversed(range(length)):
        state = state + from_above[:, at]
        cell = cell + state * through[:, at]
        gates[:, at] *= np.concatenate([cell, cell, state, cell], -1)
        state, cell = gates[:, at] @ back, cell * keep[:, at]
    flat = gates.reshape(2, -1, 4 * size)
    before = trace.states[:, :-1].reshape(2, -1, size)
    inputs = (flat @ layer.entry.transpose(0, 2, 1)).reshape(2, length, count, -1)
    weights = Layer(
        trace.inputs.transpose(0, 2, 1) @ flat, before.transpose(0, 2, 1) @ flat, flat.sum(1)[:, None]
    )
    return inputs[0] + inputs[1][reverse], weights


def _four(gates: Floats) -> list[Floats]:
    size = gates.shape[-1] // 4
    return [gates[..., start : start + size] for start in range(0, 4 * size, size)]
