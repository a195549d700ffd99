"""Conjunction at any type that ends in t (Partee and Rooth 1983)."""

from __future__ import annotations

from functools import cache, partial

from ccglog.base.limits import Limits
from ccglog.base.names import fold
from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.grammar.category import Atom, Category
from ccglog.grammar.semantics.categories import CategoryTypes, plain_atom
from ccglog.grammar.semantics.declarations import is_typed
from ccglog.grammar.semantics.typing import category_of, grammar_types
from ccglog.logic import Term
from ccglog.logic.types import ENTITY, TRUTH, Clash, Types, Unknown
from ccglog.logic.types.lifting import truth_arity
from ccglog.logic.types.values import Open, function, uncurried


def predicate_atoms(grammar: Grammar, limits: Limits) -> list[tuple[Atom, int]]:
    """Atomic categories, each with how many arguments its LFs take to give a truth value.

    Those with features come first. There are none if the grammar's conjunctions do their own lifting.
    """
    conjunctions = (
        e.lf for e in grammar.entries if isinstance(e.category, Atom) and fold(e.category.name) == "conj"
    )
    if not all(_can_be(lf, function(TRUTH, TRUTH, TRUTH)) for lf in conjunctions):
        return []
    written = (atom for each in grammar.categories() for atom in each.atoms() if not atom.is_meta)
    atoms = sorted(dict.fromkeys(map(plain_atom, written)), key=lambda atom: not atom.features)
    if not is_typed(grammar):
        return [(atom, 1) for atom in atoms if atom.name == "n" and _is_used_as_predicate(atom, grammar)]
    lifter = Lifter(grammar, limits)
    return [(atom, lifter.arity(atom)) for atom in (*lifter.stated.featured, *atoms)]


class Lifter:
    """Infers the types of the whole grammar only if a category's own is not stated."""

    def __init__(self, grammar: Grammar, limits: Limits) -> None:
        self.stated = CategoryTypes(grammar)
        self._inferred = cache(partial(grammar_types, grammar, limits))

    def arity(self, category: Category) -> int:
        type_ = self.stated.of(category)
        return truth_arity(self._inferred().of(category) if type(uncurried(type_)[1]) is Unknown else type_)


def _is_used_as_predicate(noun: Atom, grammar: Grammar) -> bool:
    """Whether some LF shows it. In a grammar without types, a noun may well be a plain constant."""

    def fits(statement: Entry | UnaryRule, type_: Open) -> bool:
        expected = category_of(statement).fold(
            lambda leaf: type_ if getattr(leaf, "name", "") == noun.name else Unknown(),
            lambda _, result, argument: function(argument, result),
        )
        return _can_be(statement.lf, expected)

    return any(not fits(each, ENTITY) and fits(each, function(ENTITY, TRUTH)) for each in grammar)


def _can_be(lf: Term, type_: Open) -> bool:
    try:
        if lf.normal:
            Types().infer(lf, type_, lambda leaf, arguments: None)
    except Clash:
        return False
    return True
