"""Runs a command's work on each of its inputs, and prints the outcomes in order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import click

from ccglog.base.errors import EngineError, Error, Place
from ccglog.base.files import clean, read_lines
from ccglog.base.limits import Limits, timed
from ccglog.cli.options import gathered
from ccglog.cli.output import ERROR, YES, json_line, warn

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome:
    """What one input gave. `value` is for the command's own summary."""

    output: str
    status: int = YES
    notes: tuple[str, ...] = ()
    value: Any = None


@dataclass(frozen=True)
class Batch:
    """Where the work is done. The work and its inputs must be picklable."""

    def outcomes(
        self,
        work: Callable[[T], Outcome],
        inputs: Iterable[tuple[Place | None, T]],
        limits: Limits,
        as_json: bool,
    ) -> Iterator[Outcome]:
        """The outcome of each input. One that raises gets an error record, and the rest go on."""
        return map(partial(_guarded, work, limits, as_json), inputs)

    def run(
        self,
        work: Callable[[T], Outcome],
        inputs: Iterable[tuple[Place | None, T]],
        limits: Limits,
        as_json: bool,
    ) -> int:
        """Prints the outcomes, and returns the worst exit status."""
        status = YES
        for number, outcome in enumerate(self.outcomes(work, inputs, limits, as_json)):
            show(outcome, separated=bool(number) and "\n" in outcome.output and not as_json)
            status = max(status, outcome.status)
        return status


def show(outcome: Outcome, separated: bool = False) -> None:
    if outcome.output:
        print(f"\n{outcome.output}" if separated else outcome.output, flush=True)
    for note in outcome.notes:
        warn(note)


def _guarded(
    work: Callable[[T], Outcome], limits: Limits, as_json: bool, item: tuple[Place | None, T]
) -> Outcome:
    place, given = item
    try:
        with timed(limits):
            return work(given)
    except EngineError:
        raise
    except Error as error:
        record = {"sentence": str(given)[:2000], "error": str(error)}
        return Outcome(
            json_line(record) if as_json else "", ERROR, (f"{place}: {error}" if place else str(error),)
        )


batch_options = gathered("batch", Batch, {})
"""Passes `batch: Batch`."""

input_option = click.option(
    "--input",
    "input_file",
    metavar="FILE",
    help="Read a sentence from each line of FILE; - is standard input.",
)
"""Passes `input_file`."""


def sentences(
    sentence: str | None, input_file: str | None, limits: Limits
) -> Iterator[tuple[Place | None, str]]:
    """The sentence of the command line, or else the lines of `--input` or of standard input."""
    if sentence is not None and input_file is not None:
        raise click.UsageError("give a sentence or --input, not both")
    if sentence is not None:
        yield None, clean(sentence).strip()
        return
    empty = True
    for place, line in read_lines(input_file or "-", limits):
        empty = False
        yield place, line
    if empty:
        raise Error(f"{input_file if input_file not in (None, '-') else '<stdin>'}: there are no sentences")
