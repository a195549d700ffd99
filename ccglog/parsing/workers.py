"""Spreading work over any `concurrent.futures` executor, with results in order."""

from __future__ import annotations

import os
import pickle
import threading
import time
from collections import OrderedDict, deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import nullcontext, suppress
from pathlib import Path
from queue import Empty, Full, Queue
from typing import Any, Generic, TypeVar

from ccglog.base.errors import Error
from ccglog.parsing.pools import Pool

T = TypeVar("T")
R = TypeVar("R")

_CHUNK_SECONDS = 0.05
_LARGEST_CHUNK = 256
_RESTARTS = 3


def ordered_map(
    work: Callable[[T], R], items: Iterable[T], executor: Executor | None = None
) -> Generator[R, None, None]:
    """`map(work, items)` on `executor`. It reads only a little ahead, so `items` may be endless."""
    if executor is None:
        yield from map(work, items)
    elif isinstance(executor, ThreadPoolExecutor):
        yield from _Schedule(lambda chunk: executor.submit(_run_chunk, work, chunk), executor).results(items)
    else:
        pickled = pickle.dumps(work)
        with executor.sharing(pickled) if isinstance(executor, Pool) else nullcontext(pickled) as shared:
            run = (_run_pickled, os.urandom(12).hex(), shared)
            yield from _Schedule(lambda chunk: executor.submit(*run, chunk), executor).results(items)


# In a worker, the work that has arrived. It holds a parser, whose tables are worth keeping warm.
_unpickled: OrderedDict[str, Callable[[Any], Any]] = OrderedDict()
_unpickling = threading.Lock()


def _run_pickled(key: str, pickled: bytes | Path, chunk: list[Any]) -> Any:
    with _unpickling:
        if key not in _unpickled:
            _unpickled[key] = pickle.loads(pickled.read_bytes() if isinstance(pickled, Path) else pickled)
            if len(_unpickled) > 2:
                _unpickled.popitem(last=False)
        work = _unpickled[key]
    return _run_chunk(work, chunk)


def _run_chunk(work: Callable[[T], R], chunk: list[T]) -> tuple[list[R], Error | None, float]:
    results, started = [], time.monotonic()
    try:
        for item in chunk:
            results.append(work(item))
    except Error as error:
        return results, error, 0.0
    return results, None, (time.monotonic() - started) / len(chunk)


class _Reader(Generic[T]):
    """Reads ahead in a thread, so that results go out even while the input is slow to come."""

    def __init__(self, items: Iterable[T], wake: threading.Event) -> None:
        self._waiting: Queue[T] = Queue(4 * _LARGEST_CHUNK)
        self._ended = self.abandoned = False
        self.failure: Exception | None = None
        threading.Thread(target=self._read, args=(items, wake), name="ccglog-reader", daemon=True).start()

    def _read(self, items: Iterable[T], wake: threading.Event) -> None:
        try:
            for item in items:
                if not self._offer(item):
                    break
                wake.set()
        except Exception as error:
            self.failure = error
        self._ended = True
        wake.set()

    def _offer(self, item: T) -> bool:
        while not self.abandoned:
            with suppress(Full):
                self._waiting.put(item, timeout=0.1)
                return True
        return False

    @property
    def exhausted(self) -> bool:
        return self._ended and self._waiting.empty()

    def take(self, most: int) -> list[T]:
        taken: list[T] = []
        with suppress(Empty):
            while len(taken) < most:
                taken.append(self._waiting.get_nowait())
        return taken


class _Schedule:
    """Keeps a few chunks with each worker. A chunk is given up only once its results have gone out."""

    def __init__(self, submit: Callable[[list[Any]], Future[Any]], executor: Executor) -> None:
        self._submit, self._executor = submit, executor
        self._window = 4 * (executor.size if isinstance(executor, Pool) else os.cpu_count() or 1)
        self._pending: deque[tuple[list[Any], Future[Any]]] = deque()
        self._wake = threading.Event()
        self._chunk_size = 1
        self._restarts = 0

    def results(self, items: Iterable[Any]) -> Iterator[Any]:
        reader = _Reader(items, self._wake)
        try:
            while self._pending or not reader.exhausted:
                self._wake.clear()
                if len(self._pending) < self._window and (chunk := reader.take(self._chunk_size)):
                    self._pending.append((chunk, self._start(chunk)))
                elif self._pending and self._pending[0][1].done():
                    yield from self._collect()
                elif self._pending or not reader.exhausted:
                    self._wake.wait(0.2)
        finally:
            reader.abandoned = True
            for _, future in self._pending:
                future.cancel()
        if reader.failure:
            raise reader.failure

    def _start(self, chunk: list[Any]) -> Future[Any]:
        try:
            future = self._submit(chunk)
        except BrokenExecutor as error:
            future = Future()
            future.set_exception(error)
        future.add_done_callback(lambda _: self._wake.set())
        return future

    def _collect(self) -> Iterator[Any]:
        try:
            results, error, seconds_each = self._pending[0][1].result()
        except BrokenExecutor as broken:
            self._restart(broken)
            return
        self._pending.popleft()
        self._restarts = 0
        yield from results
        if error:
            raise error
        fitting = int(_CHUNK_SECONDS / max(seconds_each, 1e-6))
        self._chunk_size = max(1, min(fitting, 2 * self._chunk_size, _LARGEST_CHUNK))

    def _restart(self, broken: BrokenExecutor) -> None:
        self._restarts += 1
        if not isinstance(self._executor, Pool) or self._restarts > _RESTARTS:
            raise Error(f"the workers stopped before the work was done: {broken}") from None
        self._executor.restart()
        self._pending = deque(
            (chunk, future if _succeeded(future) else self._start(chunk)) for chunk, future in self._pending
        )


def _succeeded(future: Future[Any]) -> bool:
    return future.done() and not future.cancelled() and future.exception() is None
