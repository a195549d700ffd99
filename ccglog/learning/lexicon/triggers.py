"""Triggers, and lexemes: words with the constants that fill a family of triggers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.base.limits import Limits
from ccglog.base.names import fold
from ccglog.grammar import Entry, Grammar, Setting
from ccglog.grammar.formats import load
from ccglog.learning.lexicon.constants import Shape, bare_name, constants_of, shape_of_type
from ccglog.learning.ranking import settings
from ccglog.logic import Constant, Term, map_leaves
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.types import Types, type_of

DEFAULT_TRIGGERS = Path(__file__).with_name("triggers.ccg")


class Sense(NamedTuple):
    """A family of triggers, and the constants for its slots."""

    family: str
    constants: tuple[str, ...]


class Lexeme(NamedTuple):
    words: tuple[str, ...]
    sense: Sense


@dataclass(frozen=True)
class Trigger:
    entry: Entry
    slots: Mapping[str, Shape]


def load_triggers(path: FilePath | None, limits: Limits) -> Grammar:
    written = load(DEFAULT_TRIGGERS if path is None else path, limits)
    for entry in written.entries:
        for name in constants_of(entry.lf):
            if name.startswith("?") and not type_of(name):
                raise Error(f'{entry.place}: the slot "{name}" needs a shape, as in "?p:<e,t>"')
    for rule in written.rules:
        if any(name.startswith("?") for name in constants_of(rule.lf)):
            raise Error(f"{rule.place}: a unary rule cannot have a slot")
    return written


class Triggers:
    """The triggers, rules and settings of a file, in terms of the constants of some data."""

    def __init__(self, written: Grammar, shapes: Mapping[str, Shape], types: Types | None) -> None:
        self._shapes, self._types = shapes, types
        self._named = {bare_name(name): name for name in reversed(list(shapes))} | {
            name: name for name in shapes
        }
        self.rules = [replace(rule, lf=lf) for rule in written.rules if (lf := self._localized(rule.lf))]
        self._families: dict[str, list[Trigger]] = {}
        for entry in written.entries:
            if lf := self._localized(entry.lf):
                names = sorted({name for name in constants_of(lf) if name.startswith("?")})
                slots = {name: shape_of_type(type_of(name) or "e") for name in names}
                self._families.setdefault(fold(entry.tag), []).append(Trigger(replace(entry, lf=lf), slots))
        self.feature_weights = settings.feature_weights(written)
        asked = settings.connectives(written)
        wanted = {bare_name(name) for name in asked or ()}
        self.connectives = sorted(name for name in shapes if bare_name(name) in wanted)
        self.settings = [
            Setting(each.name, each.value)
            for each in written.settings
            if each.name not in ("equivalence", "feature-weight")
        ]
        if asked is not None:
            listed = (str(Constant(name)) for name in self.connectives)
            self.settings.append(Setting("equivalence", " ".join(["eta", *listed])))
        self._filled: dict[Sense, list[Entry]] = {}

    def _localized(self, lf: Term) -> Term | None:
        fixed = [name for name in constants_of(lf) if not name.startswith("?")]
        own = {name: self._named.get(name) or self._named.get(bare_name(name), "") for name in fixed}
        return _renamed(lf, own) if all(own.values()) else None

    def entries(self, sense: Sense) -> list[Entry]:
        """The well-typed entries of a sense. Each has its trigger's name for a word."""
        if sense not in self._filled:
            filled = [
                replace(
                    each.entry,
                    lf=_renamed(each.entry.lf, dict(zip(each.slots, sense.constants, strict=True))),
                )
                for each in self._families[sense.family]
                if len(each.slots) == len(sense.constants)
                and all(
                    self._shapes[c].fits(s) for c, s in zip(sense.constants, each.slots.values(), strict=True)
                )
            ]
            self._filled[sense] = [each for each in filled if not self._types or self._types.allow(each.lf)]
        return self._filled[sense]

    def triggered(self, constants: Iterable[str]) -> list[Sense]:
        """Each sense that can be made of some of these constants."""
        present = dict.fromkeys(constants)
        own = [name for name in present if name not in self.connectives]
        senses = {sense: None for family in self._families for sense in self._fillings(family, own)}
        return [s for s in senses if any(set(constants_of(e.lf)) <= present.keys() for e in self.entries(s))]

    def _fillings(self, family: str, constants: Collection[str]) -> Iterator[Sense]:
        for trigger in self._families[family]:
            choices = (
                [c for c in constants if self._shapes[c].fits(slot)] for slot in trigger.slots.values()
            )
            yield from (Sense(family, each) for each in product(*choices) if len(set(each)) == len(each))

    def names_something(self, sense: Sense) -> bool:
        return any(not self._shapes[name].functions for name in sense.constants)

    def recognize(self, entry: Entry) -> tuple[Sense, str] | None:
        """The sense and the name of the trigger that give this entry's category and LF, if any do."""
        for sense in self.triggered(constants_of(entry.lf)):
            for each in self.entries(sense):
                if each.category == entry.category and self._same(each.lf, entry.lf):
                    return sense, each.word
        return None

    def _same(self, one: Term, other: Term) -> bool:
        return one == other or canonical(one, self.connectives) == canonical(other, self.connectives)


def _renamed(lf: Term, names: Mapping[str, str]) -> Term:
    def rename(leaf: Term, binders: object) -> Term:
        return Constant(names.get(leaf.name, leaf.name)) if type(leaf) is Constant else leaf

    return map_leaves(lf, rename)
