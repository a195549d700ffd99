"""The other parsers that the tools try are kept, so that a batch pays once."""

from __future__ import annotations

from typing import Any

from ccglog.parsing.parser import Parser


def varied(parser: Parser, **changes: Any) -> Parser:
    """As `Parser.varied`, but the same one each time, so that its tables serve later sentences too."""
    return parser.kept(tuple(changes.items()), lambda: parser.varied(**changes))
