"""Reads the settings `type`, `types` and `postulate`."""

from __future__ import annotations

import re
from typing import NamedTuple

from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import Grammar, Setting
from ccglog.grammar.category import Atom
from ccglog.logic import Constant, Symbol, Term
from ccglog.logic.types import Type, read_type
from ccglog.logic.types.signature import sign_of_logic

_DECLARATION = re.compile(r"(.*?)\s*(?::=|[:=]|\s)\s*([<⟨〈].*|[^\s:=\]}]+?)\s*;?")
_NAMES = re.compile(r"(?:\[[^\]]*\]|\{[^}]*\}|\"[^\"]*\"|[^\s,])+")
_NAMED = re.compile(r"([^\W\d][\w -]*?)\s*:\s*(.+)")


class Declared(NamedTuple):
    """`subject` is an atomic category, which may have features, or a constant."""

    subject: Atom | Constant | Symbol
    type: Type
    setting: Setting


class Postulate(NamedTuple):
    name: str
    lf: Term
    setting: Setting


def is_typed(grammar: Grammar) -> bool:
    """Whether the grammar's LFs are meant to have the types of their categories."""
    return (grammar.notation == "paper" and not grammar.is_hybrid) or grammar.setting("type") is not None


def declared_types(grammar: Grammar) -> list[Declared]:
    """From `type S = <v,t>` and `type agent′, theme′ : <v,<e,t>>`."""
    settings = _named(grammar, "type")
    atoms = {atom.name for each in grammar.categories() for atom in each.atoms()} if settings else set()
    found: dict[object, Declared] = {}
    for setting in settings:
        parts = _DECLARATION.fullmatch(setting.value)
        if not parts or not (names := _NAMES.findall(parts[1])):
            raise _mistake(setting, "expected names and their type, as in: S = <v,t>")
        try:
            type_ = read_type(parts[2])
            subjects = [_subject(name, grammar, atoms) for name in names]
        except Error as error:
            raise _mistake(setting, _cause(error)) from None
        for name, subject in zip(names, subjects, strict=True):
            if found.setdefault(subject, Declared(subject, type_, setting)).type != type_:
                raise _mistake(setting, f"{name} is declared already, with another type")
    return list(found.values())


def _subject(name: str, grammar: Grammar, atoms: set[str]) -> Atom | Constant | Symbol:
    if not re.search("[′'’!\"]", name):
        try:
            category = grammar.category(name)
        except ReadError:
            category = None
        if isinstance(category, Atom) and category.name in atoms:
            return category
    leaf = None if re.search(r"[/\\]", name) and '"' not in name else grammar.lf(name)
    if not isinstance(leaf, Constant | Symbol):
        raise Error(f"only an atomic category or a constant has a declared type, and {name} is neither")
    if sign_of_logic(leaf) == leaf.name:
        raise Error(f"{name} is a sign of logic, so its type is fixed")
    return leaf


def postulates(grammar: Grammar, limits: Limits = DEFAULT_LIMITS) -> list[Postulate]:
    """From `postulate dogs: ∀x[dog′x → animal′x]`. One that has no name is called by its own text."""
    found: dict[str, Postulate] = {}
    for setting in _named(grammar, "postulate"):
        written = setting.value.rstrip("; ")
        named = _NAMED.fullmatch(written)
        name, text = named.groups() if named else (written, written)
        try:
            lf = grammar.lf(text, limits)
        except ReadError as error:
            raise _mistake(setting, f"cannot read the postulate: {_cause(error)}") from None
        if found.setdefault(name, Postulate(name, lf, setting)).lf != lf:
            raise _mistake(setting, f"another postulate is called '{name}'")
    return list(found.values())


def type_parents(grammar: Grammar) -> dict[str, str] | None:
    """From `types dish<thing drink<thing`. None if there is no such line."""
    settings = _named(grammar, "types")
    parents = {}
    for setting in settings:
        for pair in setting.value.split():
            if not (found := re.fullmatch(r"([^<>,]+)(?:<([^<>,]+))?", pair)):
                raise _mistake(setting, f"expected subtype<type, found '{pair}'")
            if found[2]:
                parents[found[1]] = found[2]
    return parents if settings else None


def _named(grammar: Grammar, name: str) -> list[Setting]:
    return [setting for setting in grammar.settings if setting.name == name]


def _cause(error: Error) -> str:
    return error.problems[0].message if isinstance(error, ReadError) else str(error)


def _mistake(setting: Setting, message: str) -> ReadError:
    return ReadError([Problem(setting.place or Place("<grammar>"), message)])
