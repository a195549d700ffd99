"""Scores each earlier word as a word's head, with the gradient. Arrays are (sentence, position, number).

A word's `parts` are what it seeks in a head, what it offers as one, and a score for each band of distances.
"""

from __future__ import annotations

import numpy as np

from ccglog.text.tagging.lstm import Floats, Indices

WIDTH = 96
_BANDS = np.array([1, 2, 3, 4, 5, 6, 7, 9, 12, 16, 24, 40])
PARTS = 2 * WIDTH + len(_BANDS) + 1
SCALE = WIDTH**-0.5
IMPOSSIBLE = -1e4


def bands(length: int) -> Indices:
    """The band of each (word, head). Band 0 is for heads that do not come before the word."""
    position = np.arange(length)
    return np.searchsorted(_BANDS, position[:, None] - position, side="right")


def scores(parts: Floats) -> Floats:
    seeks, offers, by_distance = np.split(parts, [WIDTH, 2 * WIDTH], -1)
    band = bands(parts.shape[1])
    found = seeks @ offers.transpose(0, 2, 1) * np.float32(SCALE) + np.take_along_axis(
        by_distance, band[None], -1
    )
    found[:, band == 0] = IMPOSSIBLE
    return found


def backward(parts: Floats, gradient: Floats) -> Floats:
    """From the gradient of the scores, that of the parts."""
    seeks, offers, by_distance = np.split(parts, [WIDTH, 2 * WIDTH], -1)
    in_band = (bands(parts.shape[1])[..., None] == np.arange(by_distance.shape[-1])).astype(parts.dtype)
    distances = (gradient.transpose(1, 0, 2) @ in_band).transpose(1, 0, 2)
    scaled = gradient * np.float32(SCALE)
    return np.concatenate([scaled @ offers, scaled.transpose(0, 2, 1) @ seeks, distances], -1)


def with_root(shares: Floats, length: int) -> Floats:
    """One sentence's square of probabilities, with the root as a first column. It heads the first word."""
    table = np.zeros((length, length + 1), np.float32)
    table[1:, 1:], table[0, 0] = shares[1:length, :length], 1
    return table
