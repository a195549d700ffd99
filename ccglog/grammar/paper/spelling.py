"""Spells a category as its grammar does. Text and pictures are made of the same pieces."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from ccglog.grammar.category import (
    BARE_FEATURE,
    REQUIRED,
    SORT,
    Atom,
    Category,
    CategoryVariable,
    Dollar,
    Functor,
    Mode,
    is_variable,
    subtypes_of,
)
from ccglog.grammar.paper.features import PERSON_AND_NUMBER
from ccglog.grammar.paper.syntax import NAME, VALUE, is_variable_name

if TYPE_CHECKING:
    from ccglog.grammar.paper.names import Names
    from ccglog.grammar.paper.signature import Signature

HIDDEN = "?_"
"""A variable whose name starts so is not shown."""
_MARKS: dict[Mode, str] = {"harmonic": "◇", "crossing": "×", "star": "⋆"}
_LEANS, _ABILITIES = {">": "▷", "<": "◁"}, {"!": "inert", "@": "active", "&": "raised"}
_SUBSCRIPT = re.compile(r"[-+?]?[^\W_]+")


class Modality(NamedTuple):
    mode: Mode


class Index(NamedTuple):
    """The `1` of `$1`."""

    label: str


def pieces(category: Category, whole: bool = False) -> Iterator[Category | str | Modality | Index]:
    """The leaves, abbreviations and signs of a category, from the left; if `whole`, with all marks."""
    pending: list[Category | str | Modality | Index] = [category]
    while pending:
        part = pending.pop()
        if not isinstance(part, Functor) or part.alias:
            yield part
        elif isinstance(part.argument, Dollar):
            slash = [] if part.slash == "|" else _slash(part, whole)
            pending += reversed([*_enclosed(part.result), *slash, "$", Index(part.argument.label)])
        elif not part.joined:
            pending += reversed(
                [*_enclosed(part.result, True), *_slash(part, whole), *_enclosed(part.argument, True)]
            )
        else:
            pending += reversed(_set(part, whole))


def _set(functor: Functor, whole: bool) -> list[Category | str | Modality]:
    members = functor.members()
    alike = len({each.slash for each in members}) == 1
    listed: list[Category | str | Modality] = []
    for each in members:
        listed += (*([each.argument] if alike else [*_slash(each, whole), *_enclosed(each.argument)]), ", ")
    return [
        *_enclosed(members[-1].result, True),
        *(_slash(functor, whole) if alike else ()),
        "{",
        *listed[:-1],
        "}",
    ]


def _enclosed(part: Category, beside_slash: bool = False) -> list[Category | str]:
    if not isinstance(part, Functor) or part.alias:
        return [part]
    is_tight = beside_slash and isinstance(part.argument, Dollar) and part.slash == "|"
    return [part] if is_tight else ["(", part, ")"]


def _slash(functor: Functor, whole: bool) -> list[str | Modality]:
    modality, ability = functor.marks.rstrip("!@&"), _ABILITIES.get(functor.marks[-1:], "")
    if not whole:
        modality, ability = "" if "?" in modality else modality, ability if ability == "inert" else ""
    if modality or ability:
        modality = _MARKS.get(functor.mode, "") + _LEANS.get(modality, modality)
        listed = ",".join(filter(None, (modality, ability)))
        return [functor.direction + (f"_{{{listed}}}" if ability or "?" in modality else listed)]
    if functor.mode in _MARKS:
        return [functor.direction, Modality(functor.mode)]
    return [functor.slash.removesuffix(functor.marks)]


def category_text(category: Category, signature: Signature, whole: bool = False) -> str:
    def text(piece: Category | str | Modality | Index) -> str:
        if isinstance(piece, str):
            return piece
        if isinstance(piece, Modality):
            return signature.marks.get(piece.mode) or _MARKS[piece.mode]
        if isinstance(piece, Index):
            return piece.label if re.fullmatch(r"\d*|[i-n]", piece.label) else f"_{piece.label}"
        if isinstance(piece, Atom) and not piece.alias:
            return signature.atom_texts.get(piece.code) or _atom_text(piece, signature, whole)
        return piece.alias or (piece.name if isinstance(piece, CategoryVariable) else piece.code)

    return "".join(map(text, pieces(category, whole)))


def _atom_text(atom: Atom, signature: Signature, whole: bool) -> str:
    name, listed = signature.atom_name(atom, whole), signature.labels(atom, whole=whole)
    if not listed:
        return name
    if (
        signature.is_hybrid
        or signature.habits["["] > signature.habits["_"]
        or not all(map(_SUBSCRIPT.fullmatch, listed))
    ):
        return f"{name}[{','.join(listed)}]"
    return f"{name}_{listed[0]}" if len(listed) == 1 else f"{name}_{{{','.join(listed)}}}"


def atom_name(atom: Atom, signature: Signature) -> str:
    """The atom's own name, which in a hierarchy is not `atom.name`."""
    sort = dict(atom.features).get(SORT, "?")
    if among := subtypes_of(sort) if is_variable(sort) else [sort]:
        return "∨".join(
            signature.features.greatest(signature.atom_names.written(each) or each for each in among)
        )
    return signature.atom_names.written(atom.name) or usual_name(atom.name)


def usual_name(code: str) -> str:
    """The name of an atom that the grammar does not write: in capitals, if it would read back so."""
    if not re.fullmatch(NAME, code) or "′" in code:
        return f"|{code}|"
    return code if is_variable_name(code.upper()) or code.upper().lower() != code else code.upper()


def labels(atom: Atom, signature: Signature, named: bool = False) -> list[str]:
    """Each feature: bare if the grammar writes it so and it reads back, unless all are to be `named`."""
    features = signature.features
    found: dict[str, str] = {}
    for code, value in atom.features:
        among = subtypes_of(value) if is_variable(value) else [value]
        variable = value.partition("<")[0] if is_variable(value) and not value.startswith(HIDDEN) else "?"
        if code == SORT or (variable == "?" and not among):
            continue
        name = _written(signature.feature_names, code)
        text = "∨".join(features.greatest(_written(signature.value_names, each) for each in among))
        if variable != "?":
            spelt = f"{_written(signature.value_names, variable)}{text and f':{text}'}"
            short = spelt[1:]
            if not named and features.of_bare(short) == [(name, spelt)]:
                found[name] = short
            else:
                found[name] = spelt if name == BARE_FEATURE and not text and not named else f"{name}={spelt}"
        elif text in ("+", "-", REQUIRED) and name[0] != "|":
            found[name] = f"{text}{name}"
        else:
            reads_back = len(features.homes(text)) < 2 and features.of_bare(text) == [(name, text)]
            is_usual = text in signature.bare_values or text not in features.written
            is_bare = reads_back and is_usual and not named and text[0] not in "+-!|"
            found[name] = text if is_bare else f"{name}={text}"
    both = f"{found.get('per')}{found.get('num', ' ')[0]}"
    if both in PERSON_AND_NUMBER and both in signature.bare_values and len(features.of_bare(both)) == 2:
        found["per"] = both
        del found["num"]
    return list(found.values())


def _written(names: Names, code: str) -> str:
    return names.written(code) or (code if re.fullmatch(VALUE, code) else f"|{code}|")
