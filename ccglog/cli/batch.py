"""Runs a command's work on each of its inputs, and prints the outcomes in order."""

from __future__ import annotations

import os
import stat
import sys
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ccglog.base.errors import EngineError, Error, Place
from ccglog.base.files import clean, read_lines
from ccglog.base.groups import in_groups
from ccglog.base.limits import Limits, timed
from ccglog.cli.options import gathered
from ccglog.cli.output import ERROR, YES, json_line, progress, warn

if TYPE_CHECKING:
    from concurrent.futures import Executor

T = TypeVar("T")
_PATIENCE_SECONDS = 0.5
_FOR_A_WORKER = 16
_BACKLOG_BYTES = 1024


@dataclass(frozen=True)
class Outcome:
    """What one input gave. `value` is for the command's own summary."""

    output: str
    status: int = YES
    notes: tuple[str, ...] = ()
    value: Any = None


Work = Callable[[list[T]], Iterator[Outcome]]
"""Gives the outcome of each input in turn, or raises at the input that is at fault."""


@dataclass(frozen=True)
class Batch:
    """Where the work is done. The work and its inputs must be picklable."""

    jobs: int = 1
    scheduler: str | None = None
    at_once: int = 1
    is_ready: Callable[[], bool] | None = None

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
        self, work: Work[T], inputs: Iterable[tuple[Place | None, T]], limits: Limits, as_json: bool
    ) -> Generator[Outcome, None, None]:
        """The outcome of each input. One that raises gets an error record, and the rest go on."""
        guarded = partial(_guarded, work, limits, as_json)
        groups = in_groups(inputs, self.at_once, self.is_ready)
        with self.executor() as executor:
            if executor is None:
                yield from _with_progress(chain.from_iterable(map(guarded, groups)))
                return
            from ccglog.parsing.workers import ordered_map

            with closing(ordered_map(guarded, groups, executor)) as outcomes:
                yield from _with_progress(chain.from_iterable(outcomes))

    def run(
        self, work: Work[T], inputs: Iterable[tuple[Place | None, T]], limits: Limits, as_json: bool
    ) -> int:
        """Prints the outcomes, and returns the worst exit status."""
        status = YES
        with closing(self.outcomes(work, inputs, limits, as_json)) as outcomes:
            for number, outcome in enumerate(outcomes):
                show(outcome, separated=bool(number) and "\n" in outcome.output and not as_json)
                status = max(status, outcome.status)
        return status

    def collect(
        self, work: Work[T], inputs: Iterable[tuple[Place | None, T]], limits: Limits
    ) -> tuple[int, list[Any]]:
        """Prints the notes, and returns the worst exit status and each outcome's value."""
        status, values = YES, []
        with closing(self.outcomes(work, inputs, limits, as_json=False)) as outcomes:
            for outcome in outcomes:
                show(outcome)
                status = max(status, outcome.status)
                values.append(outcome.value)
        return status, values

    def grouped(self, size: int, file: str | None) -> Batch:
        """Hands over `size` inputs at once, unless whoever writes them may be waiting for each answer."""
        size = size if self.jobs == 1 and not self.scheduler else min(size, _FOR_A_WORKER)
        return replace(self, at_once=size, is_ready=_input_is_ready if file in (None, "-") else None)


def _input_is_ready() -> bool:
    """Whether standard input is a file, or a pipe whose writer has finished or is well ahead."""
    try:
        if stat.S_ISREG(os.fstat(sys.stdin.fileno()).st_mode):
            return True
        import fcntl
        import select
        import termios

        waiting = select.poll()
        waiting.register(sys.stdin, select.POLLHUP)
        backlog = int.from_bytes(fcntl.ioctl(sys.stdin, termios.FIONREAD, bytes(4)), sys.byteorder)
        return backlog >= _BACKLOG_BYTES or any(event & select.POLLHUP for _, event in waiting.poll(0))
    except (AttributeError, ImportError, OSError, TypeError, ValueError):  # Windows cannot tell
        return False


def one_by_one(work: Callable[[T], Outcome]) -> Work[T]:
    return partial(map, work)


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
    work: Work[T], limits: Limits, as_json: bool, group: list[tuple[Place | None, T]]
) -> list[Outcome]:
    outcomes: list[Outcome] = []
    running = None
    for place, given in group:
        try:
            with timed(limits):
                running = running or work([each for _, each in group[len(outcomes) :]])
                outcomes.append(next(running))
        except EngineError:
            raise
        except Error as error:
            running = None
            output = json_line({"sentence": str(given)[:2000], "error": str(error)}) if as_json else ""
            outcomes.append(Outcome(output, ERROR, (f"{place}: {error}" if place else str(error),)))
    return outcomes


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
