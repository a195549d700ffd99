"""Sentences to start from."""

from __future__ import annotations

from pathlib import Path

from ccglog.base.limits import Limits

WIDE_SENTENCES = (
    "The flight that United diverted landed in Reno.",
    "My sister wants to buy a small house.",
    "Who opened the window?",
    "Don't feed the ducks.",
)


def example_sentences(grammar: Path, limits: Limits) -> list[str]:
    return []
