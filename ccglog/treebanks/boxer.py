"""Derivations as Prolog terms: `ccg(1, ba(s:dcl, t(np, 'It', ...), t(s:dcl\\np, 'rains', ...))).`"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from dataclasses import astuple
from typing import Any

from lark import Token

from ccglog.base.files import Source
from ccglog.base.syntax import Builder, Mistake
from ccglog.grammar.category import Category
from ccglog.treebanks.auto import UNKNOWN, known
from ccglog.treebanks.from_parses import trees_of
from ccglog.treebanks.labels import label
from ccglog.treebanks.spelling import PUNCTUATION_NAMES, category_at, spell_with
from ccglog.treebanks.syntax import bank_syntax
from ccglog.treebanks.tree import Sentence, Tree, Word

_HEADER = """\
:- op(601, xfx, (/)).
:- op(601, xfx, (\\)).
:- multifile ccg/2, id/2.
:- discontiguous ccg/2, id/2.
"""
_ESCAPE = re.compile(r"''|\\x([0-9a-fA-F]{1,6})\\|\\(.)")
_DEEPEST_INDENT = 80


def _unquoted(atom: str) -> str:
    def meant(found: re.Match[str]) -> str:
        if found[1]:
            return chr(min(int(found[1], 16), sys.maxunicode))
        return {"n": "\n", "t": "\t", None: "'"}.get(found[2], found[2])

    return _ESCAPE.sub(meant, atom[1:-1]) if atom.startswith("'") else str(atom)


def _category(token: Token) -> Category:
    return category_at(token.strip("'"), token.start_pos or 0)


class _Trees(Builder):
    def start(self, derivations: list[tuple[Tree, int]]) -> list[tuple[Tree, int]]:
        return derivations

    def derivation(self, parts: list[Any]) -> tuple[Tree, int]:
        return parts[1], parts[0].start_pos

    def node(self, parts: list[Any]) -> Tree:
        return Tree(
            _category(parts[1]), tuple(part for part in parts if isinstance(part, Tree)), parts[0][:-1]
        )

    def leaf(self, parts: list[Any]) -> Tree:
        category, text, *notes = parts
        if not _unquoted(text):
            raise Mistake("expected a word between the quotes", text.start_pos)
        if notes and isinstance(notes[0], tuple):
            notes = [dict(notes).get(name, "") for name in ("lemma", "pos", "chunk", "namex")]
        return Tree(
            _category(category), word=Word(_unquoted(text), *(known(_unquoted(n)) for n in notes[:4]))
        )

    def pair(self, parts: list[Any]) -> tuple[str, str]:
        return str(parts[0]), str(parts[1])

    def listed(self, parts: list[Any]) -> str:
        return ""


_SYNTAX = bank_syntax("boxer", _Trees())


def read_boxer(source: Source) -> Iterator[Sentence]:
    for tree, offset in _SYNTAX.parse(source.text):
        yield Sentence.of(tree, source.place(offset))


def write_boxer(trees: Any, first: int = 1) -> str:
    """A Prolog file with a `ccg/2` fact for each tree. None, for no parse, only uses up a number."""
    facts = (
        f"\nccg({number}{''.join(_term(tree))}).\n"
        for number, tree in enumerate(trees_of(trees), first)
        if tree
    )
    return _HEADER + "".join(facts)


def _term(root: Tree) -> Iterator[str]:
    depth = 0
    for tree, opening in root.walk():
        depth += 1 if opening else -1
        yield f",\n{' ' * min(depth, _DEEPEST_INDENT)}{_opening(tree)}" if opening else ")"


def _opening(tree: Tree) -> str:
    category = _spelt(tree.category)
    if tree.word:
        return f"t({category}, {', '.join(_quoted(field or UNKNOWN) for field in astuple(tree.word))}"
    # Every change of type is written as lx, which names the old category too. So does conj, its conjunct's.
    rule = "lx" if len(tree.children) == 1 else label(tree)
    extra = f", {_spelt(tree.children[-1].category)}" if rule in ("lx", "conj") else ""
    return f"{_atom(rule)}({category}{extra}"


def _spelt(category: Category) -> str:
    def atom(name: str, values: list[str]) -> str:
        features = (value if re.fullmatch(r"[XYZ]\d*", value) else _atom(value) for value in values)
        return ":".join([_atom(PUNCTUATION_NAMES.get(name, name)), *features])

    return spell_with(category, atom)


def _atom(name: str) -> str:
    return name if re.fullmatch("[a-z][a-zA-Z0-9_]*", name) else _quoted(name)


def _quoted(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace("'", "\\'")
    return "'" + "".join(c if c.isprintable() else f"\\x{ord(c):x}\\" for c in escaped) + "'"
