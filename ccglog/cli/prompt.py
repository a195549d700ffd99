"""The prompt of `ccglog parse`: history, word completion, and a grammar that follows its file."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from ccglog.base.errors import EngineError, Error
from ccglog.base.files import clean
from ccglog.base.limits import timed
from ccglog.base.names import fold
from ccglog.cli.batch import Outcome, show
from ccglog.cli.output import YES, warn
from ccglog.grammar import Token
from ccglog.parsing.parser import Parser


class ParseWork(Protocol):
    @property
    def parser(self) -> Parser: ...
    def __call__(self, sentence: str) -> Outcome: ...


class Prompt:
    """`prepare` loads the grammar and the rule files. It is called again whenever one of them changes."""

    def __init__(self, prepare: Callable[[], ParseWork]) -> None:
        self._prepare = prepare
        self._work = prepare()
        self._stamps = self._file_stamps()
        self._offered: list[str] = []

    def run(self) -> int:
        self._use_readline()
        keys = "Ctrl-Z and Enter end" if sys.platform == "win32" else "Tab completes a word, and Ctrl-D ends"
        warn(f"{self._summary()}. Type a sentence; {keys}.")
        while True:
            try:
                self._answer(input("ccglog> " if sys.stdout.isatty() else ""))
            except EOFError:
                warn("")
                return YES
            except KeyboardInterrupt:
                warn("\ninterrupted")
            except EngineError:
                raise
            except Error as error:
                warn(str(error))

    def _answer(self, line: str) -> None:
        self._refresh()
        if sentence := clean(line).strip():
            with timed(self._work.parser.limits):
                show(self._work(sentence))

    def _summary(self) -> str:
        grammar = self._work.parser.grammar
        count = len(grammar.entries)
        return f"{os.path.basename(grammar.name)}: {count} {'entry' if count == 1 else 'entries'}"

    def _file_stamps(self) -> list[tuple[int, int] | None]:
        parser = self._work.parser
        files = [parser.grammar.name, *parser.grammar.files, *(each.name for each in parser.rule_sources)]
        return list(map(_stamp, files))

    def _refresh(self) -> None:
        """Reloads changed files. If they cannot be read, that raises each time, until they are mended."""
        stamps = self._file_stamps()
        if stamps != self._stamps:
            self._work, self._stamps = self._prepare(), stamps
            warn(f"reloaded {self._summary()}")

    def _use_readline(self) -> None:
        with suppress(ImportError):  # Windows has no readline, and its console keeps a history itself
            import readline

            readline.set_completer_delims(" \t")
            readline.set_completer(self._complete)
            editline = "libedit" in (readline.__doc__ or "")
            readline.parse_and_bind("bind ^I rl_complete" if editline else "tab: complete")

    def _complete(self, text: str, state: int) -> str | None:
        if state == 0:
            words = {str(Token(each.word, each.quoted)) for each in self._work.parser.grammar.entries}
            start = fold(text).lstrip('"')
            self._offered = sorted(f"{word} " for word in words if fold(word).lstrip('"').startswith(start))
        return self._offered[state] if state < len(self._offered) else None


def _stamp(name: str) -> tuple[int, int] | None:
    try:
        status = os.stat(name)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
