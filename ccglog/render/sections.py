"""What a document shows of one sentence, whichever command found it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ccglog.base.wording import counted
from ccglog.render.layout import Proof


class Answer(Protocol):
    """What drawing needs of a reading."""

    @property
    def derivation(self) -> Proof: ...
    @property
    def count(self) -> int | None: ...


class Answers(Protocol):
    """What drawing needs of a forest."""

    @property
    def sentence(self) -> str: ...
    @property
    def count(self) -> int: ...
    @property
    def unknown_words(self) -> Sequence[str]: ...
    def first_readings(self, limit: int) -> tuple[Sequence[Answer], bool, Sequence[str]]: ...


class Shown(NamedTuple):
    proof: Proof
    caption: str = ""


@dataclass(frozen=True)
class Section:
    """`remarks` say what is missing, such as the reason why there is no derivation."""

    sentence: str
    shown: Sequence[Shown]
    summary: str = ""
    remarks: Sequence[str] = ()

    @property
    def heading(self) -> str:
        return ": ".join(filter(None, (self.sentence, self.summary)))


class Part(NamedTuple):
    """A section in some format, ready to be joined with others. Only SVG has a size."""

    sentence: str
    markup: str
    width: float = 0
    height: float = 0


def captioned(readings: Sequence[Answer]) -> list[Shown]:
    return [
        Shown(each.derivation, f"Reading {number}{_share(each.count)}")
        for number, each in enumerate(readings, 1)
    ]


def _share(count: int | None) -> str:
    return "" if count is None else f" ({counted(count, 'derivation')})"


def forest_summary(derivations: int, readings: int, complete: bool) -> str:
    summary = counted(derivations, "derivation")
    if not readings:
        return summary
    shown = counted(readings, "reading")
    return f"{summary}, {shown}" if complete else f"{summary}; showing {shown}, not all"


def forest_section(forest: Answers, limit: int) -> Section:
    readings, complete, notes = forest.first_readings(limit)
    remarks = [*notes, *(f"unknown word: {word}" for word in forest.unknown_words)]
    summary = forest_summary(forest.count, len(readings), complete)
    return Section(forest.sentence, captioned(readings), summary, remarks)
