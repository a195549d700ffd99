"""Exit statuses, and what the terminal can show."""

from __future__ import annotations

import json
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")

YES, NO, ERROR = 0, 1, 2


def warn(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def json_line(record: dict[str, Any]) -> str:
    return json.dumps(record, ensure_ascii=False)


def use_colour() -> bool:
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":  # its old console prints the codes as they are
        from rich.console import detect_legacy_windows

        return not detect_legacy_windows()
    return True


def page_width() -> int:
    return shutil.get_terminal_size((120, 24)).columns


def progress(items: Iterable[T], description: str, total: int | None = None, done: int = 0) -> Iterator[T]:
    """The items, with a progress bar on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()
    ) as bar:
        yield from bar.track(items, total=total, completed=done, description=description)
