"""Gives a tagged word its meaning, from a file of templates in `.ccg` notation."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ccglog.base import names
from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.base.limits import Limits
from ccglog.grammar import Entry
from ccglog.grammar.category import Category
from ccglog.grammar.formats import load
from ccglog.logic import Application, Constant, Term
from ccglog.text.words import Words
from ccglog.treebanks import read_category

DEFAULT_TEMPLATES = Path(__file__).with_name("templates.ccg")
_ANY_WORD = "_"
_REMEMBERED = 20_000
_LIST_MARKS = (",", ";")


class Templates:
    """The templates of the file at `path`. The bundled `templates.ccg` explains how they are chosen."""

    def __init__(self, path: FilePath | None, limits: Limits) -> None:
        grammar = load(DEFAULT_TEMPLATES if path is None else path, limits)
        if grammar.rules:
            place = grammar.rules[0].place or grammar.name
            raise Error(f"{place}: a template file holds only entries; put unary rules in a rule file")
        self._lfs: dict[Category, dict[str, Term]] = {}
        for entry in grammar.entries:
            self._lfs.setdefault(entry.category, {}).setdefault(names.fold(entry.word), entry.lf)
        self._shapes: dict[Category, list[Category]] = {}
        for category in self._lfs:
            self._shapes.setdefault(category.bare(), []).append(category)
        self._by_tag: dict[str, tuple[Category, dict[str, Term]]] = {}
        self._entries: dict[tuple[str, str, str], Entry] = {}

    def entry(self, words: Words, position: int, tag: str) -> Entry:
        """The word at `position` with the supertag `tag`, as an entry of a grammar."""
        word = words.spelt[position]
        name = coordinator(words.spelt, position) if word in _LIST_MARKS and tag.lower() == "conj" else word
        entry = self._entries.get((word, name, tag))
        if entry is None:
            if len(self._entries) >= _REMEMBERED:
                self._entries, self._by_tag = {}, {}
            category, lfs = self._by_tag.get(tag) or self._by_tag.setdefault(tag, self._for_tag(tag))
            # No constant can be written with a straight double quote in it.
            lf: Term = Constant(names.upper(name).replace('"', "''"))
            if lfs and (template := lfs.get(names.fold(word)) or lfs.get(_ANY_WORD)):
                lf = Application(template, lf)
            entry = self._entries[word, name, tag] = Entry(word, category, lf)
        return entry

    def _for_tag(self, tag: str) -> tuple[Category, dict[str, Term]]:
        category = read_category(tag)
        lfs: dict[str, Term] = {}
        alike = [
            each for each in self._shapes.get(category.bare(), ()) if _features(each) <= _features(category)
        ]
        for each in sorted(alike, key=lambda each: -len(_features(each))):
            lfs = self._lfs[each] | lfs
        return category, lfs


def _features(category: Category) -> set[tuple[int, tuple[str, str]]]:
    return {(at, feature) for at, atom in enumerate(category.atoms()) for feature in atom.features}


def coordinator(tokens: Sequence[str], position: int) -> str:
    """A comma in a list means what the list ends with: tea, coffee or milk."""
    later = (token.lower() for token in tokens[position:])
    return next((token for token in later if token in ("and", "or", "nor")), "and")
