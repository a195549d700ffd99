"""Splits text in the style of `.ccg` into statements: `%` comments, `%ccglog` settings, `;` at each end."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ccglog.base import names
from ccglog.base.files import Source
from ccglog.grammar import Setting

_QUOTED = f"{names.STRING}|{names.BARRED}"
# Each lookahead lets the search skip quickly over the letters that can start no match.
_COMMENT = re.compile(rf'(?=["“”„|%])(?:{_QUOTED}|(%[^\n]*))')
_END = re.compile(rf'(?=["“”„|;])(?:{_QUOTED}|(;))')
# Compiled grammars and NLTK lexicons carry the same line inside their own comments.
_SETTING = re.compile(r"^[ \t;#]*%ccglog[ \t]+(\S+)(.*)$", re.MULTILINE)


def split_statements(source: Source) -> Iterator[tuple[int, str]]:
    """Each statement's offset and text, with comments blanked. The last `;` may be missing."""
    text = _COMMENT.sub(lambda found: " " * len(found[0]) if found[1] else found[0], source.text)
    start = 0
    for end in (*(found.start() for found in _END.finditer(text) if found[1]), len(text)):
        statement = text[start:end]
        if stripped := statement.lstrip():
            yield end - len(stripped), stripped.rstrip()
        start = end + 1


def read_settings(source: Source) -> list[Setting]:
    if "%ccglog" not in source.text:
        return []
    return [
        Setting(found[1].lower(), _without_comment(found[2]).strip(), source.place(found.start(1)))
        for found in _SETTING.finditer(source.text)
    ]


def _without_comment(text: str) -> str:
    return _COMMENT.sub(lambda found: "" if found[1] else found[0], text)
