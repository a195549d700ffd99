"""The errors that a user can cause, and the places in files that they point at."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

_EXCERPT_WIDTH = 100
MOST_PROBLEMS = 50
"""How many mistakes an error shows. A reader may stop looking once it has more."""


class Error(Exception):
    """The root of every error that ccglog raises on purpose."""


class LimitError(Error):
    """Some work went past one of the `Limits`. `limit` is the name of its field."""

    def __init__(self, message: str, limit: str = "") -> None:
        super().__init__(message)
        self.limit = limit

    def at(self, place: Place) -> LimitError:
        return LimitError(f"{place}: {self}", self.limit)


class EngineError(Error):
    """SWI-Prolog is missing, or cannot be used from this process."""


@dataclass(frozen=True, slots=True)
class Place:
    """A position in a file. Lines and columns count from 1, and 0 is unknown."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join([self.file, *(str(number) for number in (self.line, self.column) if number)])


@dataclass(frozen=True, slots=True)
class Problem:
    """One mistake or warning, with the line that it is on."""

    place: Place
    message: str
    source_line: str = ""

    def __str__(self) -> str:
        heading = f"{self.place}: {self.message}"
        return f"{heading}\n{self._excerpt()}" if self.source_line.strip() else heading

    def _excerpt(self) -> str:
        from wcwidth import wcwidth

        line = "".join(letter if letter.isprintable() else " " for letter in self.source_line)
        column = max(self.place.column - 1, 0)
        first = max(column - _EXCERPT_WIDTH + 20, 0)
        shown = f"    {line[first : first + _EXCERPT_WIDTH].rstrip()}"
        if not self.place.column:
            return shown
        indent = sum(max(wcwidth(letter), 0) for letter in line[first:column])
        return f"{shown}\n    {' ' * indent}^"


class ReadError(Error):
    """Some text could not be read. `problems` holds the mistakes that were found."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(tuple(problems))
        self.problems = tuple(problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_PROBLEMS]]
        if len(self.problems) > MOST_PROBLEMS:
            file = self.problems[MOST_PROBLEMS].place.file
            lines.append(f"{file}: there are more mistakes; only the first {MOST_PROBLEMS} are shown")
        return "\n".join(lines)


@lru_cache(maxsize=64)  # so that it is said once, however often the file is read
def warn(where: Place | str, message: str) -> None:
    """Tells the logger `ccglog`, which by default writes to standard error."""
    import logging

    logging.getLogger("ccglog").warning(f"{where}: warning: {message}")
