"""Runs a command's work on each of its inputs, and prints the outcomes in order."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ccglog.base.errors import EngineError, Error, Place
from ccglog.base.files import clean, read_lines
from ccglog.base.limits import Limits, timed
from ccglog.cli.options import gathered
from ccglog.cli.output import ERROR, YES, json_line, progress, warn

if TYPE_CHECKING:
    from concurrent.futures import Executor

T = TypeVar("T")
_PATIENCE_SECONDS = 0.5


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

    jobs: int = 1
    scheduler: str | None = None

    @contextmanager
    def executor(self) -> Iterator[Executor | None]:
        """The workers that the options ask for, or None to work in this process."""
        if self.jobs == 1 and self.scheduler is None:
            yield None
            return
        from ccglog.parsing.pools import ClusterPool, LocalPool

        with ClusterPool(self.scheduler) if self.scheduler else LocalPool(self.jobs) as pool:
            yield pool

    def outcomes(
        self,
        work: Callable[[T], Outcome],
        inputs: Iterable[tuple[Place | None, T]],
        limits: Limits,
        as_json: bool,
    ) -> Generator[Outcome, None, None]:
        """The outcome of each input. One that raises gets an error record, and the rest go on."""
        guarded = partial(_guarded, work, limits, as_json)
        with self.executor() as executor:
            if executor is None:
                yield from _with_progress(map(guarded, inputs))
                return
            from ccglog.parsing.workers import ordered_map

            with closing(ordered_map(guarded, inputs, executor)) as outcomes:
                yield from _with_progress(outcomes)

    def run(
        self,
        work: Callable[[T], Outcome],
        inputs: Iterable[tuple[Place | None, T]],
        limits: Limits,
        as_json: bool,
    ) -> int:
        """Prints the outcomes, and returns the worst exit status."""
        status = YES
        with closing(self.outcomes(work, inputs, limits, as_json)) as outcomes:
            for number, outcome in enumerate(outcomes):
                show(outcome, separated=bool(number) and "\n" in outcome.output and not as_json)
                status = max(status, outcome.status)
        return status


def _with_progress(outcomes: Iterator[Outcome]) -> Iterator[Outcome]:
    """Shows a bar once the work has proved long, unless the results themselves show on the terminal."""
    started = time.monotonic()
    for done, outcome in enumerate(outcomes, 1):
        yield outcome
        if time.monotonic() - started > _PATIENCE_SECONDS and not sys.stdout.isatty():
            yield from progress(outcomes, "sentences", done=done)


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


batch_options = gathered(
    "batch",
    Batch,
    {
        "jobs": click.option(
            "--jobs", type=click.IntRange(1, 1024), default=1, metavar="N", help="Work in N processes."
        ),
        "scheduler": click.option(
            "--scheduler", metavar="ADDRESS", help="Work on the workers of this Dask scheduler."
        ),
    },
)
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
