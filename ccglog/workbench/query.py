"""What the page asks, checked before anything uses it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from ccglog.base.errors import Error
from ccglog.base.files import clean
from ccglog.parsing.rules.rulebook import PRESETS
from ccglog.render.style import Style

T = TypeVar("T")
Body = Mapping[str, Any]

MOST_READINGS = 100


def field(body: Body, name: str, default: T) -> T:
    """The value of `name`, which must be of the same type as `default`."""
    value: T = body.get(name, default)
    if type(value) is not type(default):
        raise Error(f"'{name}' must be {type(default).__name__}, not {type(value).__name__}")
    return value


@dataclass(frozen=True)
class Setup:
    """A grammar's text, and the rules to use with it. `changes` switch single rules on or off."""

    document: str
    grammar: str
    preset: str
    changes: tuple[tuple[str, bool], ...]
    normal_form: bool
    unknown_words: bool

    @classmethod
    def of(cls, body: Body) -> Setup:
        preset = field(body, "preset", "")
        if preset and preset not in PRESETS:
            raise Error(f"the preset is one of {', '.join(PRESETS)}")
        changes: dict[str, Any] = field(body, "changes", {})
        return cls(
            field(body, "document", ""),
            field(body, "grammar", ""),
            preset,
            tuple((name, field(changes, name, False)) for name in changes),
            field(body, "normal_form", False),
            field(body, "unknown_words", False),
        )


@dataclass(frozen=True)
class Query:
    """A sentence to parse. Without a `setup` it is for the tagger. `span` picks one cell of the chart."""

    setup: Setup | None
    sentence: str
    goal: str | None
    limit: int
    span: tuple[int, int] | None
    first_order: bool = False

    @classmethod
    def of(cls, body: Body) -> Query:
        span = body.get("span")
        if span is not None and not (isinstance(span, list) and [*map(type, span)] == [int, int]):
            raise Error("'span' must be a start and an end")
        return cls(
            None if field(body, "wide", False) else Setup.of(body),
            clean(field(body, "sentence", "")).strip(),
            field(body, "goal", "").strip() or None,
            min(max(field(body, "limit", 10), 1), MOST_READINGS),
            (span[0], span[1]) if span else None,
            field(body, "first_order", False),
        )


def style_of(body: Body) -> Style:
    defaults: dict[str, Any] = {
        "features": "values",
        "lfs": "last",
        "macros": "plain",
        "tree": False,
        "bare": False,
    }
    chosen = {name: field(body, name, default) for name, default in defaults.items()}
    return Style(**chosen, width=field(body, "width", 0) or None)
