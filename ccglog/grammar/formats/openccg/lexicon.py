"""The entries that the families of a lexicon give the words of a morphology."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ccglog.grammar import Entry
from ccglog.grammar.formats.openccg.categories import (
    Postfix,
    Slash,
    Structure,
    only_category,
    read_category,
    read_formula,
    read_structure,
)
from ccglog.grammar.formats.openccg.elements import Element, Malformed
from ccglog.grammar.formats.openccg.expansion import DEFAULT, Expander, Macro
from ccglog.grammar.hybrid.signs import Said, Sign
from ccglog.logic import Term

_ACCENT = re.compile(r"(?<=.)_(?:H\*|L\*|L\+H\*|L\*\+H|H\*\+L|H\+L\*)$")
_FOR_REALISATION = ("licensing-features", "relation-sorting")


@dataclass(frozen=True, eq=False)
class _Template:
    """An `<entry>` of a family. A word can exclude it by any of its `names`."""

    names: frozenset[str]
    stem: str
    postfix: Postfix
    said: list[Said]
    has_own_feature: bool


class Lexicon:
    def __init__(self, root: Element, expander: Expander) -> None:
        self._expander, self._warnings = expander, root.warnings
        self._listed: dict[tuple[str, str], list[tuple[str, list[_Template]]]] = defaultdict(list)
        """For a stem and a part of speech, each predicate with its entries."""
        self._open: dict[str, list[list[_Template]]] = defaultdict(list)
        self._macros: dict[str, Macro] = {}
        self._missing: set[str] = set()
        self._signs: dict[tuple[object, ...], Sign] = {}
        self._lfs: dict[tuple[Sign, str], Term] = {}
        for element in root.only("family", "distributive-features", *_FOR_REALISATION):
            if element.tag == "distributive-features":
                expander.distributive = element.named("attrs").split()
            elif element.tag == "family":
                try:
                    self._add_family(element)
                except Malformed as malformed:
                    malformed.skipping(f"the family '{element.get('name')}'")

    def _add_family(self, family: Element) -> None:
        name, pos = family.get("name"), family.get("pos")
        templates = []
        for entry in (each for each in family.only("entry", "member") if each.tag == "entry"):
            postfix, said = read_category(only_category(entry))
            structures = [part for part in postfix if isinstance(part, Structure)]
            self._expander.note(structures)
            if entry.get("active") != "false":
                names = frozenset((name, entry.get("name"), f"{name}.{entry.get('name')}"))
                templates.append(
                    _Template(names, entry.get("stem", DEFAULT), postfix, said, _has_own(structures))
                )
        general = [each for each in templates if each.stem == DEFAULT]
        for each in templates:
            if each.stem != DEFAULT:
                self._listed[each.stem, pos].append((each.stem, [each]))
        for member in (each for each in family.children if each.tag == "member"):
            member.only()
            stem = member.named("stem")
            self._listed[stem, pos].append((member.get("pred", stem), general))
        if family.get("closed") != "true":
            self._open[pos].append(general)

    def _add_macro(self, element: Element) -> None:
        name = element.named("name")
        structures = [read_structure(each) for each in element.only("fs", "lf") if each.tag == "fs"]
        self._expander.note(structures, inherited=False)
        said: list[Said] = []
        for formula in (part for each in element.children if each.tag == "lf" for part in each.children):
            if len(found := read_formula(formula, None)) == 1:
                said += found
            else:
                self._warnings.append(
                    formula.problem(f"this is left out of {name}, as it is not one predication")
                )
        earlier = self._macros.get(name, Macro([], []))
        self._macros[name] = Macro(earlier.structures + structures, said)

    def entries(self, morphology: Element) -> Iterator[Entry]:
        for element in morphology.only("entry", "macro"):
            try:
                if element.tag == "macro":
                    self._add_macro(element)
            except Malformed as malformed:
                malformed.skipping(f"the macro {element.get('name')}")
        seen: set[tuple[str, Sign, str]] = set()
        for element in (each for each in morphology.children if each.tag == "entry"):
            element.only()
            word, pos, place = element.named("word").strip(), element.get("pos"), element.place
            if not word:
                raise element.error("this entry's word is empty")
            word = f":{word}" if element.get("coart") == "true" else word
            for sign, predicate in self._signs_of(element, word, pos):
                if (word, sign, predicate) not in seen:
                    seen.add((word, sign, predicate))
                    if (lf := self._lfs.get((sign, predicate))) is None:
                        lf = self._lfs[sign, predicate] = sign.lf(predicate)
                    yield Entry(word, sign.category, lf, pos, quoted=" " in word, place=place)

    def _signs_of(self, element: Element, word: str, pos: str) -> Iterator[tuple[Sign, str]]:
        stem, names = element.get("stem") or _ACCENT.sub("", word), element.get("macros")
        listed = self._listed.get((stem, pos), [])
        unlisted = [
            (stem, each) for each in self._open.get(pos, ()) if not any(each is own for _, own in listed)
        ]
        excluded, is_affix = element.get("excluded").split(), element.get("coart") == "true"
        macros = [self._macros[name] for name in names.split() if self._is_macro(name, element)]
        in_macros = any(_has_own(each.structures) for each in macros)
        for predicate, templates in (*listed, *unlisted):
            for each in templates:
                if each.names.isdisjoint(excluded):
                    own, sort = predicate if each.has_own_feature or in_macros else "", element.get("class")
                    if (sign := self._signs.get(key := (each, names, sort, own, is_affix))) is None:
                        postfix = _as_affix(each.postfix) if is_affix else each.postfix
                        sign = self._signs[key] = self._expander.sign(postfix, each.said, macros, sort, own)
                    yield sign, predicate

    def _is_macro(self, name: str, element: Element) -> bool:
        if name not in self._macros and name not in self._missing:
            self._missing.add(name)
            self._warnings.append(element.problem(f"there is no macro {name}, so it adds nothing"))
        return name in self._macros


def _has_own(structures: list[Structure]) -> bool:
    return any(value.name == DEFAULT for each in structures for value in each.features.values())


def _as_affix(postfix: Postfix) -> Postfix:
    """A coarticulation takes the word that it is written on."""
    return [*postfix[:-1], Slash("\\", "double")] if isinstance(postfix[-1], Slash) else postfix
