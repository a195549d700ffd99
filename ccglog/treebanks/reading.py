"""Tells the treebank formats apart by their content."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, Source, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.syntax import Mistake
from ccglog.treebanks.auto import read_auto, read_auto_columns
from ccglog.treebanks.boxer import read_boxer
from ccglog.treebanks.lines import is_comment
from ccglog.treebanks.pmb_trees import read_pmb_trees
from ccglog.treebanks.supertags import read_columns, read_piped
from ccglog.treebanks.tree import Sentence

# What the first line that is no comment starts with. The first pattern to match decides.
_FORMATS: list[tuple[str, Callable[[Source], Iterator[Sentence]]]] = [
    (r"ID=|\(<[TL]\s", read_auto),
    (r"\d+\t.*\t\(<[TL] ", read_auto_columns),
    (r"\d+(\t[^\t]*){5}\t[^\t]*\*", read_pmb_trees),
    (r"%(?![|\t])|/\*|:-\s*\w|(ccg|id)\(", read_boxer),
    (r"\S+\|\S+(\s+\S+\|\S+|\s*$)", read_piped),
    (r"[^\t]+\t", read_columns),
]


def read_treebank(path: FilePath | Source, limits: Limits = DEFAULT_LIMITS) -> list[Sentence]:
    """The sentences of a file of gold categories or derivations, in whichever known format it is."""
    source = path if isinstance(path, Source) else read_source(path, limits)
    lines = (found for found in re.finditer(r"\S.*", source.text) if not is_comment(found[0]))
    sentences = []
    if first := next(lines, None):
        reader = next((reader for pattern, reader in _FORMATS if re.match(pattern, first[0][:5000])), None)
        if reader is None:
            known = "AUTO, Boxer's Prolog terms, the PMB's tab-separated columns or word|POS|category"
            raise source.error(first.start(), f"this is not a treebank: expected {known}")
        try:
            sentences = list(reader(source))
        except Mistake as mistake:
            raise source.error(mistake.offset, str(mistake)) from None
    if not sentences:
        raise Error(f"{source.name}: the file holds no sentences")
    return sentences
