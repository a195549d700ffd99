"""Splits text in the paper notation into statements, and a statement into its fields."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ccglog.base import names

DEFINES = r":\s*=|⊢"
ARROW = r"⇒|⟹|=>|-->|→|⟶|->"
RULE_START = r"\(\s*([^\s()]+)\s*\)"
BLOCK_START = r"(?:family|paradigm)[ \t]+[^\W\d]"

# A bar is also a slash and a connective, so it quotes a name only where neither could stand.
_QUOTED = re.compile(rf"{names.STRING}|(?<![^\s,(/\\\[={{:◁▷◇⋆×])\|[^|\s()]*[()]?\|(?![\w(])|(%[^\n]*)")
_OWN_STATEMENT = re.compile(rf".*?(?:{DEFINES})|{RULE_START}[^:]*(?::\s*\w+\s*)?(?:⇒|=>|-->)|{BLOCK_START}")


class Span(NamedTuple):
    """Text at `offset` in a file. `plain` is the same with whatever is quoted blanked, to be searched."""

    offset: int
    text: str
    plain: str

    def __bool__(self) -> bool:
        return bool(self.text)

    @property
    def end(self) -> int:
        return self.offset + len(self.text)

    def cut(self, start: int, end: int | None = None) -> Span:
        """That part, without the white space round it."""
        text = self.text[start:end]
        first = len(text) - len(text.lstrip())
        last = max(len(text.rstrip()), first)
        return Span(self.offset + start + first, text[first:last], self.plain[start:end][first:last])

    def split(self, pattern: str) -> tuple[Span, Span | None]:
        """What is before and after the first match that is in no bracket."""
        depth = 0
        for found in re.finditer(rf"({pattern})|[\[\]{{}}]", self.plain):
            if found[1] is None:
                depth += 1 if found[0] in "[{" else -1
            elif depth <= 0:
                return self.cut(0, found.start()), self.cut(found.end())
        return self, None

    def items(self, pattern: str = r"[^\s,]+") -> list[Span]:
        return [self.cut(*found.span()) for found in re.finditer(pattern, self.plain)]


def without_comments(text: str) -> Span:
    def blanked(found: re.Match[str]) -> str:
        return " " * len(found[0]) if found[1] else found[0]

    def masked(found: re.Match[str]) -> str:
        return " " * len(found[0]) if found[1] else f'"{"x" * (len(found[0]) - 2)}"'

    return Span(0, _QUOTED.sub(blanked, text), _QUOTED.sub(masked, text))


def statements(whole: Span) -> Iterator[Span]:
    """Each ends at a `;` or with its line, unless a bracket is open or the next is indented further.

    A line that is plainly a statement of its own is one, so that a missing bracket costs only one mistake.
    """
    start: int | None = None
    end = indent = depth = 0
    is_block = False
    for line in re.finditer(r"^([^\S\n]*)(\S.*)", whole.plain, re.MULTILINE):
        own = len(line[1].expandtabs())
        inside = is_block and own > indent
        if start is not None and not inside:
            goes_on = depth > 0 or own > indent
            if not goes_on or _OWN_STATEMENT.match(line[2]):
                yield from _parts(whole.cut(start, end), is_block)
                start = None
        if start is None:
            start, indent, depth, is_block = line.start(2), own, 0, bool(re.match(BLOCK_START, line[2]))
        depth += sum(map(line[2].count, "([{")) - sum(map(line[2].count, ")]}"))
        end = line.end()
        if not is_block and line[2].rstrip().endswith(";"):
            yield from _parts(whole.cut(start, end), is_block)
            start = None
    if start is not None:
        yield from _parts(whole.cut(start, end), is_block)


def _parts(statement: Span, is_block: bool) -> list[Span]:
    return [statement] if is_block else [each for each in statement.items("[^;]+") if each]
