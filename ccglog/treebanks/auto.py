"""CCGbank's AUTO format, and the CoNLL columns in which depccg spreads it over a sentence's rows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from lark import Token

from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.base.syntax import Builder, Mistake
from ccglog.grammar.category import BARE_FEATURE, Atom, Category
from ccglog.treebanks.from_parses import trees_of
from ccglog.treebanks.labels import BOXER_LABELS
from ccglog.treebanks.lines import blocks, is_comment, lines
from ccglog.treebanks.spelling import category_at, spell, writable
from ccglog.treebanks.syntax import bank_syntax
from ccglog.treebanks.tree import Sentence, Tree, Word

UNKNOWN = "XX"
"""What the formats put where they have no lemma or part of speech."""

_ESCAPES = {"(": "-LRB-", ")": "-RRB-", "{": "-LCB-", "}": "-RCB-", "<": "-LAB-", ">": "-RAB-"}
_ESCAPED = {escape: mark for mark, escape in (_ESCAPES | {"[": "-LSB-", "]": "-RSB-"}).items()}
_ESCAPED |= {"\\/": "/", "\\*": "*"}
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPED)))
_EASYCCG_FAILURE = "(<L NP NN NN fail N>)"

_LAMBEQ_STAND_INS = {"pr": "pp", "lqu": "lrb", "rqu": "rrb"}
_LAMBEQ_ATOMS = ("n", "np", "s", "pp", "conj", "lrb", "rrb", ",", ".", ":", ";")


def known(field: str) -> str:
    return "" if field in (UNKNOWN, "_") else str(field)


def _unescaped(field: str) -> str:
    return _ESCAPE.sub(lambda found: _ESCAPED[found.group()], str(field))


def _without_roles(fields: list[Token], *sizes: int) -> list[Token]:
    return next((fields[:size] for size in sizes if fields[size:] and fields[size][0] in "{["), fields)


def _category(field: Token) -> Category:
    # CCGbank has a few categories with a slash left over: ((S[b]\NP)/NP)/
    return category_at(re.sub(r"(?<=\))/$", "", field), field.start_pos or 0)


class _Trees(Builder):
    def leaf(self, fields: list[Token]) -> Tree:
        fields = _without_roles(fields, 5, 7)
        if len(fields) == 5:
            # depccg and EasyCCG put POS where they have no part of speech. In CCGbank it is the possessive.
            is_filler = fields[1] == "POS" and fields[3].lower() not in ("'s", "'", "’s", "’")
            text, notes = fields[3], ["", "" if is_filler else known(fields[1])]
        elif len(fields) == 7:
            text, lemma, pos, entity, chunk = fields[1:6]
            lemma = text if lemma.upper() == text and text in _ESCAPED else lemma  # EasyCCG has -lrb-
            notes = [
                known(_unescaped(lemma)),
                known(pos),
                known(chunk),
                "" if entity == "null" else known(entity),
            ]
        else:
            raise Mistake("expected a leaf such as (<L N NN NN dog N>)", fields[0].start_pos or 0)
        return Tree(_category(fields[0]), word=Word(_unescaped(text), *notes))

    def node(self, parts: list[Any]) -> Tree:
        fields = [part for part in parts if isinstance(part, Token)]
        children, offset = tuple(parts[len(fields) :]), parts[0].start_pos
        fields = _without_roles(fields, 3, 4)
        if len(fields) not in (3, 4) or fields[-2] not in ("0", "1") or fields[-1] not in ("1", "2"):
            raise Mistake("expected a category, the head (0 or 1) and how many children (1 or 2)", offset)
        if int(fields[-1]) != len(children):
            raise Mistake(f"this node announces {fields[-1]} children, and has {len(children)}", offset)
        rule = str(fields[1]) if len(fields) == 4 else ""
        head = min(int(fields[-2]), len(children) - 1)
        return Tree(_category(fields[0]), children, BOXER_LABELS.get(rule, rule), head)


_SYNTAX = bank_syntax("auto", _Trees())


def read_auto(source: Source) -> Iterator[Sentence]:
    listed = [line for line in lines(source.text) if not is_comment(line.text)]
    for (text, offset), following in zip(listed, [*listed[1:], None], strict=True):
        is_header = text.startswith("ID=")
        if is_header and following and not following.text.startswith("ID="):
            continue
        # A header with no tree after it is a failure too.
        failed = is_header or text.rstrip() == _EASYCCG_FAILURE
        try:
            yield Sentence.parsed(None if failed else _SYNTAX.parse(text), source.place(offset))
        except Mistake as mistake:
            raise Mistake(str(mistake), offset + mistake.offset) from None


def read_auto_columns(source: Source) -> Iterator[Sentence]:
    for rows in blocks(source.text):
        start = rows[0][0].offset
        try:
            yield Sentence.parsed(_SYNTAX.parse(" ".join(row[-1].text for row in rows)), source.place(start))
        except Mistake as mistake:
            raise Mistake(f"in this sentence's last column: {mistake}", start) from None


def write_auto(trees: Any, first: int = 1, *, lambeq: bool = False) -> str:
    """Two lines for each tree. Sentences are numbered from `first`, and None, for no parse, uses up a number.

    For a sentence, each writer takes a tree, a derivation, a reading or a parse; a list of them, or `Parses`;
    or a forest, for its first derivation. `lambeq` keeps to what lambeq's `CCGBankParser` reads.
    """
    written: list[str] = []
    for number, best in enumerate(trees_of(trees), first):
        for rank, (tree, log_probability) in enumerate(best, 1):
            # lambeq keeps only the last tree of an ID.
            name = f"{number}.{rank}" if lambeq and rank > 1 else number
            score = f" LOGPROB={log_probability:.4f}" if best[1:] and log_probability is not None else ""
            written += (
                f"ID={name} PARSER=ccglog NUMPARSE={len(best)}{score}",
                " ".join(_brackets(tree, lambeq)),
            )
    return "".join(f"{line}\n" for line in written)


def _brackets(root: Tree, lambeq: bool) -> Iterator[str]:
    for tree, opening in root.walk():
        if not opening:
            yield from () if tree.word else (")",)
            continue
        category = spell(tree.category.map_atoms(_lambeq_atom) if lambeq else writable(tree.category))
        if tree.word:
            pos, word = _field(tree.word.pos, lambeq), _field(tree.word.text, lambeq)
            yield f"(<L {category} {pos} {pos} {word} {category}>)"
        else:
            yield f"(<T {category} {tree.head} {len(tree.children)}>"


def _lambeq_atom(atom: Atom) -> Atom:
    name = _LAMBEQ_STAND_INS.get(atom.name, atom.name)
    if name not in _LAMBEQ_ATOMS:
        raise Error(f"lambeq has no category {spell(atom)}: it reads only N, NP, S, PP, conj and punctuation")
    form = dict(atom.features).get(BARE_FEATURE, "")
    is_read = name in ("n", "np", "s", "pp") and re.fullmatch("[a-z]+", form) and form != "conj"
    return Atom(name, {BARE_FEATURE: form} if is_read else {})


def _field(text: str, lambeq: bool) -> str:
    text = "~".join(text.split()) or UNKNOWN
    if lambeq:  # it undoes no other escape
        return _ESCAPES[text] if text in ("(", ")", "{", "}") else text
    return re.sub(r"\\(?=[/*])", r"\\\\", text).translate(str.maketrans(_ESCAPES))
