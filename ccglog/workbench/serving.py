"""Starting the workbench. Flask is imported only then."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable
from dataclasses import replace

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import Grammar
from ccglog.parsing.parser import Parser

_SECONDS_A_REQUEST = 10.0


def serve(
    grammar: FilePath | None = None,
    rules: str | None = None,
    rule_files: Iterable[FilePath] = (),
    normal_form: bool = False,
    *,
    port: int | None = None,
    browser: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    on_start: Callable[[str], object] = print,
) -> None:
    """Runs the workbench on a grammar's file until Ctrl-C. `on_start` is given its address."""
    import webbrowser

    from ccglog.workbench.server import Server
    from ccglog.workbench.session import Session

    if not isinstance(grammar, str | os.PathLike | None):
        raise Error(f"the workbench edits a file, so it takes a path, not a {type(grammar).__name__}")
    limits = replace(limits, timeout=limits.timeout or _SECONDS_A_REQUEST)
    listed = [rule_files] if isinstance(rule_files, str | os.PathLike) else rule_files
    files = [os.fspath(each) for each in listed]
    session = Session(os.fspath(grammar) if grammar else None, limits, rules, files, normal_form)
    # The page cannot mend a missing engine or a broken rule file, so they stop the server here.
    Parser(Grammar(), None, files, limits=limits)
    server = Server(session, port)
    on_start(server.url)
    if browser:
        threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
    server.run()
