"""The one way to run a lark grammar, and to say where and why some text does not follow it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedInput

from ccglog.base.errors import LimitError
from ccglog.base.files import Source

Builder = Transformer[Token, Any]
"""Builds values while lark parses, so that no tree is walked and nothing recurses."""

_NEXT = re.compile(r":\s*=|-->|[\w'-]{1,30}|\S")


class Mistake(Exception):
    """What is wrong with some text, and at which offset. Whoever knows the file makes an `Error` of it."""

    def __init__(self, message: str, offset: int | None = 0) -> None:
        super().__init__(message)
        self.offset = offset or 0


class Stop(NamedTuple):
    """Where reading `text` as `start` could not go on, and the terminals that could have stood there."""

    text: str
    start: str
    offset: int
    accepted: Mapping[str, str]
    """Each terminal's name, with its text in quotes if it has only one."""

    @property
    def before(self) -> str:
        return self.text[: self.offset]

    @property
    def found(self) -> str:
        """The word or sign that does stand there, or nothing at the end."""
        following = _NEXT.search(self.text, self.offset)
        return following[0] if following else ""

    def first_of(self, words: Mapping[str, str]) -> str:
        """The words for the first of these terminals that is accepted, or nothing."""
        return next((text for terminal, text in words.items() if terminal in self.accepted), "")

    def expected(self, wanted: str, end: str = "") -> Mistake:
        """`end` is what to call the end of the text, where that is worth saying."""
        found = f"'{self.found}'" if self.found else end
        return Mistake(f"expected {wanted}, found {found}" if found else f"expected {wanted}", self.offset)


class Syntax:
    """An LALR parser for the grammar in `files`, made at its first use.

    `wording` says in a user's words what is wrong at a stop. `terminals` adds regular expressions by name.
    """

    def __init__(
        self,
        files: Sequence[Path],
        builder: Builder,
        wording: Callable[[Stop], Mistake],
        starts: Sequence[str] = ("start",),
        terminals: Mapping[str, str] | None = None,
        lexer: str = "contextual",
    ) -> None:
        self._files, self._builder, self._wording = files, builder, wording
        self._starts, self._terminals, self._lexer = starts, terminals or {}, lexer

    @cached_property
    def _lark(self) -> Lark:
        lines = [path.read_text(encoding="utf-8") for path in self._files]
        for name, pattern in self._terminals.items():
            escaped = pattern.replace('\\"', '"').replace("/", "\\/")
            lines.append(f"{name}: /{escaped}/\n")
        return Lark(
            "".join(lines), parser="lalr", lexer=self._lexer, start=[*self._starts], transformer=self._builder
        )

    def parse(self, text: str, start: str = "") -> Any:
        """What the builder makes of `text`. Raises `Mistake`."""
        start = start or self._starts[0]
        try:
            return self._lark.parse(text, start)
        except UnexpectedInput as mistake:
            at_end = getattr(getattr(mistake, "token", None), "type", "") == "$END"
            offset = len(text.rstrip()) if at_end else mistake.pos_in_stream or 0
            state: Any = mistake.interactive_parser
            patterns = {each.name: each.pattern for each in self._lark.terminals}
            literals = {name: f"'{each.value}'" for name, each in patterns.items() if each.type == "str"}
            accepted = {name: literals.get(name, "") for name in state.accepts()}
            raise self._wording(Stop(text, start, offset, accepted)) from None

    def read(self, source: Source, text: str, offset: int = 0, start: str = "") -> Any:
        """As `parse`, for `text` that stands at `offset` in `source`. Errors name that place."""
        try:
            return self.parse(text, start)
        except Mistake as mistake:
            raise source.error(offset + mistake.offset, str(mistake)) from None
        except LimitError as error:
            raise error.at(source.place(offset)) from None


def deepest(text: str, prefixes: str = "") -> int:
    """How many levels are open at once, at most.

    A parenthesis opens one. So does each letter of `prefixes`, until the parenthesis around it closes.
    """
    outer: list[int] = []
    depth = most = 0
    for letter in re.findall(f"[(){re.escape(prefixes)}]", text):
        if letter == ")":
            depth = outer.pop() if outer else 0
            continue
        if letter == "(":
            outer.append(depth)
        depth += 1
        most = max(most, depth)
    return most
