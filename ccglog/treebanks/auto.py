"""CCGbank's AUTO format, and the CoNLL columns in which depccg spreads it over a sentence's rows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from lark import Token

from ccglog.base.files import Source
from ccglog.base.syntax import Builder, Mistake
from ccglog.grammar.category import Category
from ccglog.treebanks.from_parses import trees_of
from ccglog.treebanks.lines import blocks, is_comment, lines
from ccglog.treebanks.spelling import category_at, spell
from ccglog.treebanks.syntax import bank_syntax
from ccglog.treebanks.tree import Sentence, Tree, Word

UNKNOWN = "XX"
"""What the formats put where they have no lemma or part of speech."""
SHORT_LABELS = {"lx": "lex", "fxc": "fx", "bxc": "bx", "gfxc": "gfx", "gbxc": "gbx"}
"""Where extended AUTO and Jigg XML name a rule otherwise than Boxer does."""

_BOXER_LABELS = {short: name for name, short in SHORT_LABELS.items()}
_ESCAPES = {"(": "-LRB-", ")": "-RRB-", "{": "-LCB-", "}": "-RCB-", "<": "-LAB-", ">": "-RAB-"}
_ESCAPED = {escape: mark for mark, escape in _ESCAPES.items()} | {"\\/": "/", "\\*": "*"}
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPED)))


def known(field: str) -> str:
    return "" if field == UNKNOWN else str(field)


def _category(field: Token) -> Category:
    # CCGbank has a few categories with a slash left over: ((S[b]\NP)/NP)/
    return category_at(re.sub(r"(?<=\))/$", "", field), field.start_pos or 0)


class _Trees(Builder):
    def leaf(self, fields: list[Token]) -> Tree:
        if len(fields) == 5:
            text, notes = fields[3], ["", known(fields[1])]
        elif len(fields) == 7:
            text, notes = fields[1], [known(fields[index]) for index in (2, 3, 5, 4)]
        else:
            raise Mistake("expected a leaf such as (<L N NN NN dog N>)", fields[0].start_pos or 0)
        word = _ESCAPE.sub(lambda found: _ESCAPED[found.group()], str(text))
        return Tree(_category(fields[0]), word=Word(word, *notes))

    def node(self, parts: list[Any]) -> Tree:
        fields = [part for part in parts if isinstance(part, Token)]
        children, offset = tuple(parts[len(fields) :]), parts[0].start_pos
        if len(fields) not in (3, 4) or fields[-2] not in ("0", "1") or fields[-1] not in ("1", "2"):
            raise Mistake("expected a category, the head (0 or 1) and how many children (1 or 2)", offset)
        if int(fields[-1]) != len(children):
            raise Mistake(f"this node announces {fields[-1]} children, and has {len(children)}", offset)
        rule = str(fields[1]) if len(fields) == 4 else ""
        head = min(int(fields[-2]), len(children) - 1)
        return Tree(_category(fields[0]), children, _BOXER_LABELS.get(rule, rule), head)


_SYNTAX = bank_syntax("auto", _Trees())


def read_auto(source: Source) -> Iterator[Sentence]:
    for text, offset in lines(source.text):
        if not text.startswith("ID=") and not is_comment(text):
            try:
                yield Sentence.of(_SYNTAX.parse(text), source.place(offset))
            except Mistake as mistake:
                raise Mistake(str(mistake), offset + mistake.offset) from None


def read_auto_columns(source: Source) -> Iterator[Sentence]:
    for rows in blocks(source.text):
        start = rows[0][0].offset
        try:
            yield Sentence.of(_SYNTAX.parse(" ".join(row[-1].text for row in rows)), source.place(start))
        except Mistake as mistake:
            raise Mistake(f"in this sentence's last column: {mistake}", start) from None


def write_auto(trees: Any, first: int = 1) -> str:
    """Two lines for each tree, numbered from `first`. None, for no parse, only uses up a number.

    Each writer also takes a derivation, a reading, a parse, or the first of a forest or `Parses`.
    """
    return "".join(
        f"ID={number} PARSER=ccglog NUMPARSE=1\n{' '.join(_brackets(tree))}\n"
        for number, tree in enumerate(trees_of(trees), first)
        if tree
    )


def _brackets(root: Tree) -> Iterator[str]:
    for tree, opening in root.walk():
        if opening and tree.word:
            category, pos = spell(tree.category), _field(tree.word.pos)
            yield f"(<L {category} {pos} {pos} {_field(tree.word.text)} {category}>)"
        elif not tree.word:
            yield f"(<T {spell(tree.category)} {tree.head} {len(tree.children)}>" if opening else ")"


def _field(text: str) -> str:
    return "~".join(text.translate(str.maketrans(_ESCAPES)).split()) or UNKNOWN
