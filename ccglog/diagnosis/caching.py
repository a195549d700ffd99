"""What the tools work out about a parser is kept beside it, so that a batch pays once."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from ccglog.parsing.parser import Parser

T = TypeVar("T")

_kept: WeakKeyDictionary[Parser, dict[Hashable, Any]] = WeakKeyDictionary()


def kept(parser: Parser, key: Hashable, build: Callable[[], T]) -> T:
    """What `build` makes, made once for as long as the parser and its grammar stay as they are."""
    store = _kept.setdefault(parser, {})
    full_key = (key, len(parser.grammar))
    if full_key not in store:
        store[full_key] = build()
    value: T = store[full_key]
    return value


def varied(parser: Parser, **changes: Any) -> Parser:
    """As `Parser.varied`, but the same one each time, so that its tables serve later sentences too."""
    return kept(parser, tuple(changes.items()), lambda: parser.varied(**changes))
