"""Derivations as Prolog terms: `ccg(1, ba(s:dcl, t(np, 'It', ...), t(s:dcl\\np, 'rains', ...))).`"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from itertools import count
from typing import Any

from lark import Token

from ccglog.base.files import Source
from ccglog.base.syntax import Builder, Mistake
from ccglog.grammar.category import Category
from ccglog.treebanks.auto import UNKNOWN, known
from ccglog.treebanks.from_parses import trees_of
from ccglog.treebanks.labels import BOXER_LABELS, label
from ccglog.treebanks.spelling import PUNCTUATION_NAMES, category_at, spell_with, writable
from ccglog.treebanks.syntax import bank_syntax
from ccglog.treebanks.tree import Sentence, Tree, Word

_HEADER = """\
:- op(601, xfx, (/)).
:- op(601, xfx, (\\)).
:- multifile ccg/2, id/2.
:- discontiguous ccg/2, id/2.
"""
_ESCAPE = r"\\(?:x([0-9a-fA-F]+)\\?|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|([0-7]+)\\?|(.|\n))"
_CONTROLS = dict(zip("abefnrstv", "\a\b\x1b\f\n\r \t\v", strict=True)) | {"\n": "", "z": ""}
_QUOTED = re.compile(r"'(?:[^'\\]|\\.)*'")
_NAME = "[a-z][a-zA-Z0-9_]*"
_DEEPEST_INDENT = 80


def _unquoted(atom: str) -> str:
    def meant(found: re.Match[str]) -> str:
        if not found.lastindex:
            return atom[0]
        if found[5]:
            return _CONTROLS.get(found[5], found[5])
        code = int(found[found.lastindex], 8 if found[4] else 16)
        return "\ufffd" if code > sys.maxunicode or 0xD800 <= code < 0xE000 else chr(code)

    return re.sub(f"{atom[0] * 2}|{_ESCAPE}", meant, atom[1:-1]) if atom[0] in "'\"" else str(atom)


def _category(token: Token) -> Category:
    # Any part may be quoted. C&C quotes the whole, and does not double its backslashes.
    text = _QUOTED.sub(lambda found: found[0][1:-1].replace("\\\\", "\\"), token)
    return category_at(text, token.start_pos or 0)


class _Trees(Builder):
    def start(self, derivations: list[tuple[Tree, int]]) -> list[tuple[Tree, int]]:
        return derivations

    def derivation(self, parts: list[Any]) -> tuple[Tree, int]:
        return parts[1], parts[0].start_pos

    def node(self, parts: list[Any]) -> Tree:
        rule, children = parts[0][:-1], tuple(part for part in parts if isinstance(part, Tree))
        return Tree(_category(parts[1]), children, BOXER_LABELS.get(rule, rule))

    def leaf(self, parts: list[Any]) -> Tree:
        category, text, *notes = parts
        if not _unquoted(text):
            raise Mistake("expected a word between the quotes", text.start_pos)
        if notes and isinstance(notes[0], tuple):
            notes = [dict(notes).get(name, "") for name in ("lemma", "pos", "chunk", "namex")]
        elif len(notes) == 1 and notes[0].startswith("["):  # a list of no pairs
            notes = []
        else:
            notes = list(map(_unquoted, notes))
        return Tree(_category(category), word=Word(_unquoted(text), *map(known, notes[:4])))

    def pair(self, parts: list[Any]) -> tuple[str, str]:
        return _unquoted(parts[0]).lower(), parts[1] and _unquoted(parts[1])

    def listed(self, parts: list[Any]) -> str:
        return ""


_SYNTAX = bank_syntax("boxer", _Trees())


def read_boxer(source: Source) -> Iterator[Sentence]:
    for tree, offset in _SYNTAX.parse(source.text):
        yield Sentence.parsed(tree, source.place(offset))


def write_boxer(trees: Any, first: int = 1) -> str:
    """A Prolog file with a `ccg/2` fact for each tree, under its sentence's number. See `write_auto`."""
    numbered = ((number, each.tree) for number, best in enumerate(trees_of(trees), first) for each in best)
    return _HEADER + "".join(f"\nccg({number}{''.join(_term(tree))}).\n" for number, tree in numbered)


def _term(root: Tree) -> Iterator[str]:
    depth, variables = 0, count()  # a variable that two categories shared would be one to Prolog
    for tree, opening in root.walk():
        depth += 1 if opening else -1
        yield f",\n{' ' * min(depth, _DEEPEST_INDENT)}{_opening(tree, variables)}" if opening else ")"


def _opening(tree: Tree, variables: Iterator[int]) -> str:
    category = _spelt(tree.category, variables)
    if word := tree.word:
        fields = word.text, word.base, word.pos, word.chunk, word.entity
        return f"t({category}, {', '.join(_quoted(field or UNKNOWN) for field in fields)}"
    rule = label(tree)
    rule = "lx" if len(tree.children) == 1 and rule != "tr" else rule
    # lx names the old category too, and conj its conjunct's.
    extra = f", {_spelt(tree.children[-1].category, variables)}" if rule in ("lx", "conj") else ""
    return f"{rule if re.fullmatch(_NAME, rule) and rule not in ('t', 'ccg') else 'other'}({category}{extra}"


def _spelt(category: Category, variables: Iterator[int]) -> str:
    def atom(name: str, values: list[str]) -> str:
        features = (value if re.fullmatch(r"[XYZ]\d*", value) else _atom(value) for value in values)
        return ":".join([_atom(PUNCTUATION_NAMES.get(name, name)), *features])

    return spell_with(writable(category), atom, variables)


def _atom(name: str) -> str:
    return name if re.fullmatch(_NAME, name) else _quoted(name)


def _quoted(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace("'", "\\'")
    return "'" + "".join(c if c.isprintable() else f"\\x{ord(c):x}\\" for c in escaped) + "'"
