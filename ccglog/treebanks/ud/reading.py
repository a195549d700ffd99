"""CoNLL-U files, with hyphenated words joined again, as ccglog's tokeniser leaves them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ccglog.base.errors import Place
from ccglog.base.files import Source
from ccglog.base.syntax import Mistake
from ccglog.treebanks.lines import Field, blocks

ROOT = -1
_COLUMNS = 10
_NO_WORD = re.compile(r"\d+[-.]\d+")  # a range of words, or an empty node
_LOOSE = re.compile(r"-(?:years?-old|based)$")  # the tokeniser parts these, as the PMB does
_FIRST_ROW = re.compile(r"^1(\t[^\t\n]*){5}\t\d+(\t[^\t\n]*){3}$", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Row:
    """A word of a UD sentence. `head` is a position, counted from 0, or -1 for the root."""

    text: str
    lemma: str
    upos: str
    pos: str
    features: str
    head: int
    relation: str


def is_conllu(source: Source) -> bool:
    first = re.search(r"^1\t.*", source.text, re.MULTILINE)
    return bool(first and _FIRST_ROW.match(first[0]) and not re.search(r"\t\(<[TL] ", first[0]))


def read_conllu(source: Source) -> Iterator[tuple[Place, tuple[Row, ...]]]:
    try:
        for block in blocks(source.text):
            if lines := [line for line in block if not _NO_WORD.fullmatch(line[0].text)]:
                rows = [_row(line, number, len(lines)) for number, line in enumerate(lines, 1)]
                depths = _depths(rows, lines[0][0].offset)
                glued = ["SpaceAfter=No" in line[-1].text for line in lines]
                yield source.place(lines[0][0].offset), _joined(rows, depths, glued)
    except Mistake as mistake:
        raise source.error(mistake.offset, str(mistake)) from None


def _row(line: list[Field], number: int, length: int) -> Row:
    if len(line) != _COLUMNS:
        raise Mistake(f"expected CoNLL-U's {_COLUMNS} tab-separated columns, not {len(line)}", line[0].offset)
    name, text, lemma, upos, pos, features, head, relation, _, _ = line
    if name.text != str(number):
        raise Mistake(f"expected word {number} of the sentence, not '{name.text[:20]}'", name.offset)
    if not text.text:
        raise Mistake("expected a word", text.offset)
    if not re.fullmatch(r"[0-9]{1,9}", head.text) or int(head.text) > length:
        raise Mistake(f"expected a head from 0 to {length}, not '{head.text[:20]}'", head.offset)
    given = ["" if each.text == "_" else each.text for each in (lemma, upos, pos, features)]
    words = ["~".join(each.split()) for each in (text.text, given[0])]
    return Row(words[0], words[1], given[1], given[2], given[3], int(head.text) - 1, relation.text)


def _depths(rows: Sequence[Row], offset: int) -> list[int]:
    depths = {ROOT: 0}
    for at in range(len(rows)):
        path = []
        while at not in depths:
            path.append(at)
            at = rows[at].head
            if len(path) > len(rows):
                raise Mistake("this sentence's heads form a cycle", offset)
        depths.update({each: depths[at] + step for step, each in enumerate(reversed(path), 1)})
    if (roots := sum(row.head == ROOT for row in rows)) != 1:
        raise Mistake(f"a sentence has one root, and this has {roots}", offset)
    return [depths[at] for at in range(len(rows))]


def _joined(rows: Sequence[Row], depths: Sequence[int], glued: Sequence[bool]) -> tuple[Row, ...]:
    groups: list[list[int]] = []
    for at, row in enumerate(rows):
        opens = row.text == "-" and glued[at] and at + 1 < len(rows)
        if at and glued[at - 1] and (opens or (rows[at - 1].text == "-" and len(groups[-1]) > 1)):
            groups[-1].append(at)
        else:
            groups.append([at])
    loose = [group for group in groups if _LOOSE.search("".join(rows[at].text for at in group))]
    groups = sorted([*(g for g in groups if g not in loose), *([at] for group in loose for at in group)])
    place = {at: number for number, group in enumerate(groups) for at in group} | {ROOT: ROOT}
    joined = []
    for group in groups:
        top = min(group, key=depths.__getitem__)
        text = "".join(rows[at].text for at in group)
        lemma = "".join(rows[at].lemma if at == top else rows[at].text for at in group)
        row = rows[top]
        joined.append(replace(row, text=text, lemma=lemma if row.lemma else "", head=place[row.head]))
    return tuple(joined)
