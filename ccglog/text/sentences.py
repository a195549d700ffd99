"""Splits running text into sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ccglog.base.errors import Error
from ccglog.base.files import clean
from ccglog.text.tokenizer import ABBREVIATIONS

_OPENERS = "\"“‘'«(\\[¿¡"
# Stops, with the quotes and brackets that close after them, and notes such as [12].
_ENDING = re.compile(
    r"""(?<![.?!…])[.?!…]+(?:\ \.(?=\s))*["”’'»)\]]*(?:\ ?\[[\w ,–-]{1,20}\])*\s+""", re.VERBOSE
)
_OPENING = re.compile(rf"[{_OPENERS}]*(?:[-–—•*] )?([^\W_]|[$£€#@])")
_SHORTENED = re.compile(
    rf"(?<![^\s{_OPENERS}/-])(?:{ABBREVIATIONS}|(?:[^\W\d_]\.){{1,8}}[^\W\d_]|[A-Z]|al|approx|ca?|cf|v|pp?|"
    r"Figs?|Eq|Nos?|[Vv]ols?|Art|Sec|Ch|Mar|Apr|Jun|Jul)$"
)
# After an abbreviation, only a word that is no name shows that a sentence has ended.
_STARTERS = re.compile(
    rf"[{_OPENERS}]*(?:The|An?|It|He|She|We|They|You|I|This|That|These|Those|There|But|And|In|On|At|If|When|"
    r"However|His|Her|Its|Their|Our|My|What|Who|Why|How|As|After|For|So|Then|Some|Many|Most)(?![\w.-])"
)
_REPORTING = re.compile(r"(?:[A-Z][\w.]* ){1,3}(?:asked|said|asks|says|shouted|cried|replied)[.,]")
_ITEM_NUMBER = re.compile(r"\d{1,3}(?:\.\d+)*")
_BULLET = re.compile(r"(?:[-–•*]|\d{1,3}[.)]) ")
_NEVER_LAST = ("e.g", "i.e", "cf", "v", "vs", "Mr", "Mrs", "Ms", "Dr")
_SHORT_LINE = 0.6


def split_sentences(text: str) -> list[str]:
    """The sentences of running text. A blank line ends one, as does the end of a heading or list item."""
    if not isinstance(text, str):
        raise Error(f"split_sentences takes a string, not {type(text).__name__}")
    paragraphs = re.split(r"\n\s*\n", "\n".join(map(clean, text.splitlines())))
    return [
        sentence for paragraph in paragraphs for _, sentence in paragraph_sentences(paragraph.split("\n"))
    ]


def paragraph_sentences(lines: list[str]) -> Iterator[tuple[int, str]]:
    """Each sentence of a paragraph, with the position of the line where it starts."""
    lines = [" ".join(line.split()) for line in lines]
    width, first = max(map(len, lines), default=0), 0
    for end in range(1, len(lines) + 1):
        if end < len(lines) and not _is_break(lines[end - 1], lines[end], width):
            continue
        text, start = "\n".join(lines[first:end]), 0
        for stop in (*_boundaries(text), len(text)):
            if sentence := " ".join(text[start:stop].split()):
                yield first, sentence
            first, start = first + text.count("\n", start, stop), stop
        first = end


def _is_break(line: str, following: str, width: int) -> bool:
    """A line that was not wrapped is short, or the next one has a bullet."""
    is_short = len(line) + len(following.partition(" ")[0]) < _SHORT_LINE * width
    return bool(_BULLET.match(following)) or (is_short and following[:1].isupper() and line[-1:] != ",")


def _boundaries(text: str) -> Iterator[int]:
    start = 0
    for ending in _ENDING.finditer(text):
        at, opening = ending.end(), _OPENING.match(text, ending.end())
        if not opening or opening[1].islower() or _ITEM_NUMBER.fullmatch(text, start, ending.start()):
            continue
        if ending[0].rstrip() == ".":
            is_short = _SHORTENED.search(text, max(ending.start() - 20, 0), ending.start())
            if is_short and (is_short[0] in _NEVER_LAST or not _STARTERS.match(text, at)):
                continue
        elif ending[0][0] in "?!" and ending[0].rstrip()[-1] in "\"”’'»" and _REPORTING.match(text, at):
            continue
        yield (start := at)
