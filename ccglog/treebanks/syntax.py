"""Runs this package's lark grammars, and says where and why some text does not follow one."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput

Builder = Transformer[Token, Any]
"""Builds values while lark parses, so that no tree is walked and nothing recurses."""

_WANTED = {
    "CATEGORY": "a category",
    "NAME": "a category",
    "VALUE": "a feature",
    "RULE": "a derivation",
    "ATOM": "a number or a quoted word",
    "SLASH": "a slash",
    "_CCG": "a ccg(...) clause",
    "_CLOSE": "'>'",
    "$END": "nothing more",
}


class Mistake(Exception):
    """What is wrong with some text, and at which offset. Whoever knows the file makes an `Error` of it."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.offset = offset


@cache
def _parser(grammar: str, builder: type[Builder]) -> Lark:
    rules = Path(__file__).with_name(f"{grammar}.lark").read_text(encoding="utf-8")
    return Lark(rules, parser="lalr", transformer=builder())


def parse(grammar: str, builder: type[Builder], text: str) -> Any:
    parser = _parser(grammar, builder)
    try:
        return parser.parse(text)
    except UnexpectedInput as mistake:
        at_end = getattr(getattr(mistake, "token", None), "type", "") == "$END"
        offset = len(text.rstrip()) if at_end else mistake.pos_in_stream or 0
        literals = {
            each.name: f"'{each.pattern.value}'" for each in parser.terminals if each.pattern.type == "str"
        }
        names = {**literals, **_WANTED}
        state: Any = mistake.interactive_parser
        wanted = sorted({names[name] for name in state.accepts() if name in names})
        found = "the end" if at_end else f"'{text[offset : offset + 20].split()[0]}'"
        raise Mistake(f"expected {' or '.join(wanted) or 'more'}, found {found}", offset) from None
