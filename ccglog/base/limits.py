"""Bounds on work, so that bad input is refused instead of hanging or filling memory."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, TypeVar

from ccglog.base.errors import Error, LimitError

T = TypeVar("T")
_UNBOUNDED = 1 << 60


def _limit(default: int | None, unit: str) -> Any:
    return field(default=default, metadata={"unit": unit})


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How much work is allowed. Each field is also a flag: `tokens` is `--max-tokens`.

    `math.inf` lifts a limit.
    """

    tokens: int = _limit(500, "tokens in a sentence")
    file_size: int = _limit(100_000_000, "bytes in a file")
    entries: int = _limit(500_000, "entries that a grammar's lines yield")
    instances: int = _limit(20_000, "instances of the schemas in a sentence")
    category_depth: int = _limit(1_000, "levels of nesting in a category")
    category_size: int = _limit(100_000, "letters in a category")
    lf_depth: int = _limit(100_000, "levels of nesting in a written LF")
    reductions: int = _limit(1_000_000, "reduction steps for one LF")
    term_size: int = _limit(1_000_000, "nodes in one LF")
    chart_items: int = _limit(500_000, "items in the chart")
    inferences: int = _limit(25_000_000, "Prolog inferences for one sentence")
    forest_edges: int = _limit(3_000_000, "rule steps in a forest")
    rule_inferences: int = _limit(5_000_000, "Prolog inferences for one use of a rule's body")
    counted_readings: int = _limit(2_000, "readings that are counted or summed exactly")
    reading_search: int = _limit(4_000_000, "LF nodes built in search of the next reading")
    sentences: int = _limit(1_000_000, "sentences that are generated")
    timeout: float | None = _limit(None, "seconds for one sentence")

    def __post_init__(self) -> None:
        for name in _UNITS:
            value = getattr(self, name)
            if value is None and name == "timeout":
                continue
            if not isinstance(value, int | float) or not value > 0:
                raise Error(f"the limit {name} must be a number above 0, not {value!r}")
            if name != "timeout":  # slices, buffers and Prolog take only whole numbers of a machine's size
                object.__setattr__(self, name, math.ceil(min(value, _UNBOUNDED)))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        # Limits are the keys of several caches that every sentence uses.
        return hash(tuple(getattr(self, name) or 0 for name in _UNITS))

    def exceeded(self, name: str, context: str = "") -> LimitError:
        """The error for going past the limit `name`, which says how to raise it."""
        value = getattr(self, name)
        amount = f"{value:,}" if isinstance(value, int) else f"{value:g}"
        return LimitError(
            f"{context}{': ' if context else ''}past the limit of {amount} {_UNITS[name]}; "
            f"raise it with {flag(name)} or Limits({name}=...)",
            name,
        )

    def check(self, name: str, amount: int, context: str = "") -> None:
        if amount > getattr(self, name):
            raise self.exceeded(name, context)


_UNITS = {each.name: each.metadata["unit"] for each in fields(Limits)}
DEFAULT_LIMITS = Limits()


def flag(name: str) -> str:
    return "--timeout" if name == "timeout" else f"--max-{name.replace('_', '-')}"


_deadline: ContextVar[tuple[float, Limits] | None] = ContextVar("deadline", default=None)
_cancelled: ContextVar[threading.Event | None] = ContextVar("cancelled", default=None)


@contextmanager
def timed(limits: Limits, spent: float = 0.0) -> Iterator[None]:
    """Starts the clock for `limits.timeout`, unless one that ends sooner is running."""
    running = _deadline.get()
    deadline = math.inf if limits.timeout is None else time.monotonic() + limits.timeout - spent
    if deadline >= (running[0] if running else math.inf):
        yield
        return
    token = _deadline.set((deadline, limits))
    try:
        yield
    finally:
        _deadline.reset(token)


def timed_items(limits: Limits, items: Iterator[T]) -> Iterator[T]:
    """The items, until `limits.timeout` has gone into making them. The caller's own time does not count."""
    if limits.timeout is None:
        yield from items
        return
    spent = 0.0
    while True:
        started = time.monotonic()
        try:
            with timed(limits, spent):
                check_clock()
                item = next(items)
        except StopIteration:
            return
        spent += time.monotonic() - started
        yield item


@contextmanager
def cancellable(cancelled: threading.Event) -> Iterator[None]:
    """Lets another thread stop the work done here, by setting `cancelled`."""
    token = _cancelled.set(cancelled)
    try:
        yield
    finally:
        _cancelled.reset(token)


def check_clock() -> None:
    """Raises if the work is out of time, or was cancelled. Long loops call this."""
    running, cancelled = _deadline.get(), _cancelled.get()
    if running is not None and time.monotonic() > running[0]:
        raise running[1].exceeded("timeout")
    if cancelled is not None and cancelled.is_set():
        raise Error("the work was cancelled")
