"""The executors behind `--jobs` and `--scheduler`. Both outlive the death of a worker."""

from __future__ import annotations

import logging
import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from abc import abstractmethod
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from multiprocessing.context import SpawnContext, SpawnProcess
from pathlib import Path
from typing import Any

from ccglog.base.errors import Error

_MOST_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more


class Pool(Executor):
    size: int

    @abstractmethod
    def sharing(self, pickled: bytes) -> AbstractContextManager[Any]:
        """A small stand-in for `pickled` to put in tasks, so that each worker fetches it only once."""

    @abstractmethod
    def restart(self) -> None:
        """Makes the pool usable again after a `BrokenExecutor`."""


class _Spawner(SpawnContext):
    """Remembers the processes that an executor starts, since before Python 3.14 it cannot kill them."""

    def __init__(self) -> None:
        self.processes: list[SpawnProcess] = []

    def Process(self, *args: Any, **kwargs: Any) -> SpawnProcess:  # type: ignore[override]
        self.processes.append(process := SpawnProcess(*args, **kwargs))
        return process


class LocalPool(Pool):
    """Processes on this machine. They are spawned, since the engine does not survive a fork."""

    def __init__(self, size: int) -> None:
        self.size = min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self._start()

    def _start(self) -> None:
        self._spawner = _Spawner()
        self._executor = ProcessPoolExecutor(self.size, self._spawner, _follow_parent)

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return self._executor.submit(fn, *args, **kwargs)

    @contextmanager
    def sharing(self, pickled: bytes) -> Iterator[Path]:
        with tempfile.TemporaryDirectory(prefix="ccglog-") as folder:
            path = Path(folder, "work")
            path.write_bytes(pickled)
            yield path

    def restart(self) -> None:
        self.shutdown()
        self._start()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        # A worker may be deep in a sentence that nobody waits for.
        for process in self._spawner.processes:
            if process.pid is not None:
                process.kill()
        self._executor.shutdown(wait)


def _follow_parent() -> None:
    """Leaves Ctrl-C to the parent, and ends with it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


class ClusterPool(Pool):
    """The workers of a Dask scheduler, which gives a dead worker's tasks to the others."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise Error("--scheduler needs Dask: install ccglog with its 'cluster' extra") from None
        logging.getLogger("distributed").setLevel(logging.ERROR)
        try:
            self._client = distributed.Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as error:
            raise Error(f"cannot reach a Dask scheduler at {address}: {error}") from None
        try:
            self._client.wait_for_workers(1, timeout=60)
        except Exception:
            self._client.close()
            raise Error(f"the Dask scheduler at {address} has had no workers for a minute") from None
        self.size = max(2, sum(self._client.nthreads().values()))

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_running_or_notify_cancel()

        def settle(task: Any) -> None:
            try:
                future.set_result(task.result())
            except BaseException as error:
                future.set_exception(error if isinstance(error, Error) else BrokenExecutor(repr(error)))

        try:
            task = self._client.submit(fn, *args, pure=False, **kwargs)
        except Exception as error:
            raise BrokenExecutor(repr(error)) from None
        task.add_done_callback(settle)
        return future

    @contextmanager
    def sharing(self, pickled: bytes) -> Iterator[Any]:
        # The result of a task, unlike scattered data, is made again if every worker that has it dies.
        yield self._client.submit(bytes, pickled, pure=False)

    def restart(self) -> None:
        """The scheduler looks after its workers, so the tasks need only be sent again."""

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._client.close()
