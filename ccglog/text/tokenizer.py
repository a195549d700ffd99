"""Splits raw text into tokens as the Parallel Meaning Bank does, but for its joined names and compounds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from ccglog.base.errors import Error
from ccglog.base.files import clean

ABBREVIATIONS = (
    "Mr|Mrs|Ms|Dr|Prof|St|Mt|Jr|Sr|Gen|Gov|Sen|Rep|Rev|Capt|Col|Lt|Sgt|Inc|Corp|Co|Ltd|Ave|vs|etc|"
    "Jan|Feb|Aug|Sept|Sep|Oct|Nov|Dec|Ph\\.D"
)
_LETTER = r"[^\W\d_]"
_PART = r"[\w\u0300-\u036f\u0900-\u0963]+"  # letters with their combining marks
_ELIDED = "l|c|un|dell|dall|nell|sull|all|quell|quest|dov|cos|com"
_TOKEN = re.compile(
    rf"""
      (?:https?://|www\.)\S*[\w/]                               # an address
    | [\w.+-]{{1,64}}@\w[\w-]*(?:\.[\w-]+)+
    | (?:{_LETTER}\.){{2,9}}(?![\w~])                               # U.S.
    | (?:{ABBREVIATIONS})\.(?![\w.~]|\s*$)                      # Mr., unless the sentence needs the stop
    | [A-HJ-Z]\.(?=\s+[A-Z])                                    # an initial
    | No\.(?=\s*\d)
    | (?i:['’‘](?:s|m|d|re|ve|ll))\b(?!['’])                    # a clitic that stands alone
    | (?i:(?<=n\s)['’‘]t)\b(?!['’])                             # as Moses splits: didn 't
    | (?<!\S)(?:``|''|-[LR][RCS]B-|(?i:{_ELIDED})['’](?=\s+\w))(?!\S)  # text that is split already
    | (?:(?<!\S)\.(?=\d))?{_PART}(?:(?:[-~&'’‘]|\.?~|(?<=\d)[.,:/](?=\d)|\.(?=[a-z]{{2}})){_PART})*
    | \.{{2,}} | -{{2,}} | \S
    """,
    re.VERBOSE,
)
_CLITIC = re.compile(r"(?i)(?<=\w)(?:n['’‘]t|['’‘](?:s|m|d|re|ve|ll))$")
_FUSED = re.compile(r"(?i)(can)(not)")
_LOOSE_HYPHENS = re.compile(r"-(?:years?-old|based)$")
_ELISION = re.compile(rf"(?i)((?:{_ELIDED})['’])(\w.*)")
_PENN_MARKS = {
    "``": '"',
    "''": '"',
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
}
_RESPELT = frozenset(_PENN_MARKS) | {mark + letter for mark in "'’‘" for letter in "tT"}


def tokenize(text: str) -> list[str]:
    """The tokens of one sentence, as `AStarParser` and the taggers take them.

    `Tom doesn't.` gives `Tom`, `does`, `n't` and `.`. `Parser` does not use this: it splits on white space.
    """
    if not isinstance(text, str):
        raise Error(f"tokenize takes a string, not {type(text).__name__}")
    return [token for found in _TOKEN.finditer(clean(text)) for token in _split(found.group())]


def as_in_the_bank(tokens: Sequence[str]) -> list[str]:
    """Other tools' tokens, one for one, as the tagger knows them: `didn` and `'t` are `did` and `n't`."""
    if _RESPELT.isdisjoint(tokens):
        return list(tokens)
    spelt = [_PENN_MARKS.get(token, token) for token in tokens]
    for position, (verb, rest) in enumerate(pairwise(tokens)):
        if rest[1:] in ("t", "T") and rest[0] in "'’‘" and verb[1:] and verb[-1] in "nN":
            spelt[position : position + 2] = verb[:-1], verb[-1] + rest
    return spelt


def _split(word: str) -> list[str]:
    clitics: list[str] = []
    while len(clitics) < 3 and (clitic := _CLITIC.search(word)):
        clitics.insert(0, clitic.group())
        word = word[: clitic.start()]
    if _LOOSE_HYPHENS.search(word):
        return [*re.split("(-)", word), *clitics]
    parts = _FUSED.fullmatch(word) or _ELISION.fullmatch(word)
    return [*(parts.groups() if parts else [word]), *clitics]
