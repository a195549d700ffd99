"""Words without end. The entries of `[*NUM*]` serve any number that has none of its own, as in OpenCCG."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from ccglog.grammar.entries import Entry
from ccglog.logic import Constant, map_leaves
from ccglog.logic.term import spelt_like

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)"
_KINDS = {
    "[*DATE*]": r"(\d{1,4}|\*)\.(\d\d?)\.(\d\d?)",
    "[*TIME*]": r"(?:[01]?\d|2[0-3]):[0-5]?\d",
    "[*NUM*]": _NUMBER,
    "[*AMT*]": rf"{_NUMBER}[A-Z]{{3}}",
    "[*DUR*]": r"-?P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d*)?S)?)?",
}


def kind_of(text: str) -> str:
    """The word that stands for all such text, or nothing."""
    kind = next((kind for kind, pattern in _KINDS.items() if re.fullmatch(pattern, text, re.ASCII)), "")
    if kind == "[*DATE*]":
        try:
            date(*map(int, text.replace("*", "2000").split(".")))
        except ValueError:
            return ""
    return kind


def is_open(word: str) -> bool:
    return word.startswith(tuple(_KINDS))


def filled(entries: Iterable[Entry], kind: str, text: str) -> Iterator[Entry]:
    """The entries with `text` in the place of the word `kind`, and of the constant of that name."""
    for entry in entries:
        own = (Constant(kind), Constant(kind.lower()))
        lf = map_leaves(entry.lf, lambda leaf, _: Constant(text) if leaf in own else leaf)  # noqa: B023
        category = entry.category
        if category.signature:
            category = category.signature.with_value(category, kind, text)
        yield replace(
            entry, word=text + entry.word[len(kind) :], category=category, lf=spelt_like(lf, entry.lf)
        )
