"""One thread owns the Prolog engine, and any thread may ask it a question."""

from __future__ import annotations

import ast
import itertools
import json
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from queue import SimpleQueue
from typing import Any

from ccglog.base.errors import EngineError, Error, Place, Problem, ReadError
from ccglog.base.limits import DEFAULT_LIMITS, Limits, check_clock
from ccglog.base.quoting import Value, compound
from ccglog.parsing.engine.embedding import Prolog

# Prolog's C code recurses on deep categories. CPython on Windows takes only sizes below 256 MiB, and a
# shared server may grant less.
_STACK_MEBIBYTES = (255, 64)
_POLL_SECONDS = 0.02
_PATIENCE_SECONDS = 2.0


class _Job:
    __slots__ = ("cancelled", "finished", "number", "reply", "request")

    def __init__(self, number: int, request: str) -> None:
        self.number, self.request = number, request
        self.reply: str | Exception | None = None
        self.cancelled = False
        self.finished = threading.Lock()
        self.finished.acquire()


def _start_thread(work: Callable[[], None]) -> None:
    usual = threading.stack_size()
    try:
        for size in _STACK_MEBIBYTES:
            with suppress(ValueError, RuntimeError):
                threading.stack_size(size << 20)
                threading.Thread(target=work, name="ccglog-prolog", daemon=True).start()
                return
    finally:
        threading.stack_size(usual)
    raise EngineError(
        f"the system refuses the engine a thread with {size} MiB of stack; see the limits in ulimit -a"
    )


class _Worker:
    def __init__(self) -> None:
        self._jobs: SimpleQueue[_Job] = SimpleQueue()
        self._running: _Job | None = None
        self._prolog: Prolog | None = None
        self._process = os.getpid()
        _start_thread(self._work)

    def _work(self) -> None:
        while True:
            self._running = job = self._jobs.get()
            try:
                if not job.cancelled:
                    self._prolog = self._prolog or Prolog()
                    job.reply = self._prolog.serve(job.request)
            except Exception as error:
                job.reply = error
            self._running = None
            job.finished.release()

    def submit(self, job: _Job) -> None:
        if os.getpid() != self._process:
            raise EngineError(
                "the Prolog engine does not survive a fork; start worker processes with "
                "multiprocessing.get_context('spawn')"
            )
        self._jobs.put(job)

    def wait(self, job: _Job) -> str:
        try:
            while not job.finished.acquire(timeout=_POLL_SECONDS):
                check_clock()
        except BaseException:
            self._stop(job)
            raise
        if not isinstance(job.reply, str):
            raise job.reply or EngineError("the engine gave no reply")
        return job.reply

    def _stop(self, job: _Job) -> None:
        job.cancelled = True
        deadline = time.monotonic() + _PATIENCE_SECONDS
        # A signal that arrives before the job has begun is dropped, so it is repeated.
        while self._running is job and time.monotonic() < deadline:
            if self._prolog:
                self._prolog.interrupt(job.number)
            job.finished.acquire(timeout=_POLL_SECONDS)


_workers: list[_Worker] = []
_warm_ups: list[_Job] = []
_starting = threading.Lock()
_job_numbers = itertools.count(1)


def warm_up() -> None:
    """Starts the engine in the background, so that it loads while Python does other things."""
    job = _Job(0, "request(0,rulebooks,preload,[])")
    with suppress(EngineError):  # the first question reports it
        _worker().submit(job)
        _warm_ups.append(job)


def is_starting() -> bool:
    """Whether `warm_up` is still at work. Python must not shut down in the middle of that."""
    return any(job.finished.locked() for job in _warm_ups)


def _worker() -> _Worker:
    if not _workers:
        with _starting:
            if not _workers:
                _workers.append(_Worker())
    return _workers[0]


@lru_cache(maxsize=32)
def _engine_limits(limits: Limits) -> str:
    names = ("category_size", "chart_items", "inferences", "instances", "rule_inferences")
    return f"[{','.join(f'{name}={int(min(getattr(limits, name), 1 << 60))}' for name in names)}]"


def ask(file: str, goal: str, *arguments: Value, limits: Limits = DEFAULT_LIMITS) -> Any:
    """The reply of `goal` in `prolog/requests/<file>.pl`. Ctrl-C and the clock stop it at once."""
    number = next(_job_numbers)
    call = compound(goal, *arguments) if arguments else goal
    job = _Job(number, f"request({number},{file},{call},{_engine_limits(limits)})")
    worker = _worker()
    worker.submit(job)
    return _value(worker.wait(job), limits)


def decode_reply(text: str) -> Any:
    """The lists, numbers and strings that Prolog wrote."""
    try:
        return json.loads(text)
    except json.JSONDecodeError:
        return ast.literal_eval(text)  # Prolog has a few escapes, such as \a, that JSON lacks


def _value(text: str, limits: Limits) -> Any:
    if text[0] == "=":
        return text[1:]
    kind, *details = decode_reply(text)
    if kind == "ok":
        return details[0]
    if kind == "limit":
        raise limits.exceeded(*details)
    if kind == "problems":
        raise ReadError([Problem(Place(file, line), message) for file, line, message in details[0]])
    raise Error(details[0] if details else "the engine was stopped")
