"""The only module that touches pyswip. It uses it as a channel for text."""

from __future__ import annotations

import atexit
import ctypes
import os
import sys
import threading
from queue import SimpleQueue
from typing import Any

from ccglog.base.errors import EngineError
from ccglog.base.files import bundled
from ccglog.base.quoting import atom
from ccglog.parsing.engine.locate import Installation, find_prolog, missing

# Prolog keeps these pointers for as long as it runs.
_arguments: list[Any] = []


class Prolog:
    """An engine that belongs to the thread which made it. Only `interrupt` is for other threads."""

    def __init__(self) -> None:
        self.installation = find_prolog()
        self._library, self._core = _in_parked_thread(self.installation)
        core = self._core
        core.PL_thread_attach_engine(None)
        self._thread: int = core.PL_thread_self()
        bridge = atom((bundled("prolog") / "bridge.pl").as_posix())
        # What a rule prints must not end up among the results, nor may it wait for the keyboard.
        streams = "set_prolog_IO(In, user_error, user_error)"
        if not self._call(f'open_string("", In), {streams}, load_files({bridge}, [imports([])])'):
            raise EngineError(f"SWI-Prolog could not load {bridge}")
        self._serve = core.PL_predicate(b"serve", 2, b"ccg_bridge")

    def serve(self, request: str) -> str:
        """Calls `serve/2` of `prolog/bridge.pl`."""
        core, data = self._core, request.encode("utf-8", "replace")
        frame = core.PL_open_foreign_frame()
        buffers = ctypes.c_size_t()
        self._library.PL_mark_string_buffers(ctypes.byref(buffers))
        try:
            arguments = core.PL_new_term_refs(2)
            core.PL_put_chars(arguments, core.PL_STRING | core.REP_UTF8, len(data), data)
            reply = ctypes.c_char_p()
            if not core.PL_call_predicate(
                None, core.PL_Q_NODEBUG | core.PL_Q_CATCH_EXCEPTION, self._serve, arguments
            ):
                return '["message", "the engine was stopped"]'
            core.PL_get_chars(arguments + 1, ctypes.byref(reply), core.CVT_STRING | core.REP_UTF8)
            return (reply.value or b"").decode("utf-8", "replace")
        finally:
            # Outside a foreign predicate, nothing else frees the buffers that text is converted in.
            self._library.PL_release_string_buffers_from_mark(buffers)
            core.PL_discard_foreign_frame(frame)

    def interrupt(self, job: int) -> None:
        borrowed = self._core.PL_thread_self() < 0
        if borrowed:
            self._core.PL_thread_attach_engine(None)
        try:
            self._call(f"ccg_bridge:interrupt({self._thread}, {job})")
        finally:
            if borrowed:
                self._library.PL_thread_destroy_engine()

    def _call(self, goal: str) -> bool:
        core = self._core
        frame = core.PL_open_foreign_frame()
        try:
            term = core.PL_new_term_ref()
            text = f"catch(({goal}), _, fail)".encode("ascii")
            return bool(core.PL_chars_to_term(text, term) and core.PL_call(term, None))
        finally:
            core.PL_discard_foreign_frame(frame)


def _in_parked_thread(installation: Installation) -> tuple[ctypes.CDLL, Any]:
    """Starts Prolog in a thread that then only waits.

    Every engine inherits the streams of the first, so the one whose streams ccglog redirects must be another.
    """
    outcome: SimpleQueue[tuple[ctypes.CDLL, Any] | Exception] = SimpleQueue()

    def start() -> None:
        try:
            outcome.put((_start(installation), _import_pyswip(installation)))
        except Exception as error:
            outcome.put(error)
        else:
            threading.Event().wait()

    threading.Thread(target=start, name="ccglog-prolog-main", daemon=True).start()
    if isinstance(started := outcome.get(), Exception):
        raise started
    return started


def _start(installation: Installation) -> ctypes.CDLL:
    """Starts Prolog before pyswip can, which would load the user's init.pl."""
    try:
        library = ctypes.CDLL(installation.library, mode=ctypes.RTLD_GLOBAL)
    except OSError as error:
        raise missing(f"SWI-Prolog's library does not load ({error})") from None
    if not library.PL_is_initialised(None, None):
        options = [
            "-q",
            "--no-signals",
            "--no-tty",
            "--no-packs",
            "-f",
            "none",
            "-g",
            "set_stream(user_output, buffer(false))",  # nothing would flush it at the end
            f"--home={installation.home}",
        ]
        words = [os.fsencode(word) for word in ("swipl", *options)]
        _arguments.append((ctypes.c_char_p * (len(words) + 1))(*words, None))
        if not library.PL_initialise(len(words), _arguments[-1]):
            raise missing("SWI-Prolog does not start")
    return library


def _import_pyswip(installation: Installation) -> Any:
    if "pyswip" in sys.modules:
        return sys.modules["pyswip"].core
    environment, exit_ = dict(os.environ), sys.exit
    os.environ.update(LIBSWIPL_PATH=installation.library, SWI_HOME_DIR=installation.home)
    try:
        from pyswip import core
    except Exception as error:
        raise missing(f"pyswip cannot embed SWI-Prolog ({error})") from None
    finally:
        sys.exit = exit_
        for name in ("LIBSWIPL_PATH", "SWI_HOME_DIR"):
            os.environ.pop(name)
            os.environ.update({name: environment[name]} if name in environment else {})
    # Its handler would shut the engine down from a thread that does not own it.
    atexit.unregister(core.cleanupProlog)
    return core
