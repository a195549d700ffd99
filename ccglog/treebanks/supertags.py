"""Formats that give each token a category and record no derivation."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ccglog.base.files import Source
from ccglog.base.syntax import Mistake
from ccglog.treebanks.lines import Field, blocks, is_comment, lines, pieces
from ccglog.treebanks.spelling import category_at
from ccglog.treebanks.tree import Sentence

_LAYERS = re.compile(r"^# (tok:\w+\t.*)", re.MULTILINE)
_PMB_CATEGORY_COLUMN = 4


def _sentence(source: Source, pairs: list[tuple[Field, Field]]) -> Sentence:
    for word, _ in pairs:
        if not word.text:
            raise Mistake("expected a word", word.offset)
    categories = tuple(category_at(*category) for _, category in pairs)
    return Sentence(tuple(word.text for word, _ in pairs), categories, None, source.place(pairs[0][0].offset))


def read_columns(source: Source) -> Iterator[Sentence]:
    """The PMB's CoNLL files. The category is in the column headed `cat:`, or else in the fifth."""
    heading = _LAYERS.search(source.text)
    layers = [name.partition(":")[0] for name in heading[1].split("\t")] if heading else []
    if heading and "cat" not in layers:
        raise Mistake("these columns have no 'cat' layer, so the file holds no categories", heading.start())
    column = layers.index("cat") if layers else _PMB_CATEGORY_COLUMN
    for rows in blocks(source.text):
        for row in rows:
            if len(row) <= column:
                raise Mistake(f"expected a category in tab-separated column {column + 1}", row[-1].offset)
            if row[column].text == "_" or row[column].text.isdigit():
                raise Mistake(f"column {column + 1} holds no category", row[column].offset)
        yield _sentence(source, [(row[0], row[column]) for row in rows])


def read_piped(source: Source) -> Iterator[Sentence]:
    """A sentence a line, each token as `word|POS|category` or `word|category`."""
    for line in lines(source.text):
        if is_comment(line.text):
            continue
        tokens = pieces(r"\S+", *line)
        bars = min(max(token.text.count("|") for token in tokens), 2) or 2
        pairs = []
        for text, offset in tokens:
            word, *notes = text.rsplit("|", bars)
            if len(notes) < bars:
                raise Mistake(f"expected word|POS|category, found '{text[:60]}'", offset)
            pairs.append((Field(word, offset), Field(notes[-1], offset + len(text) - len(notes[-1]))))
        yield _sentence(source, pairs)
