"""What the checks report."""

from __future__ import annotations

from dataclasses import dataclass

from ccglog.base.errors import Place
from ccglog.grammar import Entry, UnaryRule
from ccglog.grammar.category import Category

Statement = Entry | UnaryRule


@dataclass(frozen=True)
class Mistake:
    """A likely mistake. An entry that was added from Python has no place."""

    kind: str
    message: str
    place: Place | None

    def __str__(self) -> str:
        return f"{Place(self.place.file, self.place.line)}: {self.message}" if self.place else self.message


def categories_of(statement: Statement) -> list[Category]:
    return [statement.category] if isinstance(statement, Entry) else [statement.input, statement.output]


def others_too(count: int) -> str:
    """For a mistake that is reported once, at the first of `count` entries."""
    return f" (and in {count - 1} more {'entry' if count == 2 else 'entries'})" if count > 1 else ""
