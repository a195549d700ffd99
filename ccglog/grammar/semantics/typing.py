"""Infers the types of a grammar's atoms and constants, and finds the LFs that do not fit them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, check_clock
from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.grammar.category import Atom, Category
from ccglog.grammar.schemas import has_variable, with_dots_as_one
from ccglog.grammar.semantics.categories import CategoryTypes
from ccglog.grammar.semantics.declarations import Postulate, postulates, type_parents
from ccglog.logic import Constant, Term, normalize
from ccglog.logic.types import (
    ENTITY,
    EVENT,
    TRUTH,
    Clash,
    Signature,
    Types,
    Unknown,
    type_of,
    type_texts,
)
from ccglog.logic.types.lifting import lifted, truth_arity
from ccglog.logic.types.signature import logical_type, role
from ccglog.logic.types.unification import undo
from ccglog.logic.types.values import Open, filled, leaves, resolved

_SECOND_THOUGHTS = 3

Owner = Entry | UnaryRule | Postulate


class Misfit(NamedTuple):
    """Why an LF is refused. The types are text, since they were only tried."""

    clash: str = ""
    """The part that has no type whatever the category, if there is one."""
    found: str = ""
    expected: str = ""
    subject: Term | Atom | None = None
    """The constant whose use conflicts, or an atom of the category whose type was inferred."""
    other: Owner | None = None
    """What gave the subject its type. None if that is declared."""


class GrammarTypes(CategoryTypes):
    """Takes the statements in order. One that does not fit those before it teaches nothing."""

    def __init__(self, grammar: Grammar, limits: Limits, last: Sequence[Owner] = ()) -> None:
        super().__init__(grammar)
        self.types, self._limits = Types(type_parents(grammar) or _kinds_of_entity(grammar)), limits
        self.postulates = postulates(grammar, limits)
        self.constants: dict[Term, Open] = {
            subject: type_ for subject, type_, _ in self.declared if not isinstance(subject, Atom)
        }
        self.misfits: dict[Owner, Misfit] = {}
        self._owners: dict[Term | Unknown, Owner] = {}
        judged: dict[tuple[Category | None, Term], Misfit | None] = {}
        for owner in sorted([*grammar, *self.postulates], key=last.__contains__):
            category = None if isinstance(owner, Postulate) else category_of(owner)
            if (key := (category, owner.lf)) not in judged:
                judged[key] = self._learn(owner, category)
                check_clock()
            if misfit := judged[key]:
                self.misfits[owner] = misfit

    def misfit(
        self, lf: Term, expected: Open, trail: list[Unknown], owner: Owner | None = None
    ) -> Misfit | None:
        """Gives the LF the type, and its constants those that they have elsewhere. `trail` can undo that."""
        used: dict[Term, Open] = {}

        def naming(leaf: Any, arguments: int) -> Open:
            if leaf not in self.constants and (name := role(leaf, arguments)):
                return logical_type(name, arguments)
            if type(leaf) is Constant and (named := type_of(leaf.name)):
                return named
            return used.setdefault(leaf, Unknown())

        try:
            found = self.types.infer(normalize(lf, self._limits), Unknown(), naming).type
        except Clash as clash:
            return Misfit(clash.text(lf.notation))
        except LimitError:
            check_clock()
            return Misfit("it has no normal form")
        if not self.types.unify(found, expected, trail):
            own, needed = type_texts(found, expected)
            return Misfit("", own, needed)
        for leaf, type_ in used.items():
            if leaf in self.constants and not self.types.unify(type_, self.constants[leaf], trail):
                here, elsewhere = type_texts(type_, self.constants[leaf])
                return Misfit("", here, elsewhere, leaf, self._owners.get(leaf))
        for leaf, type_ in used.items():
            if owner and leaf not in self.constants:
                self.constants[leaf], self._owners[leaf] = type_, owner
        return None

    def _learn(self, owner: Owner, category: Category | None) -> Misfit | None:
        expected = TRUTH if category is None else self.of(category)
        is_lifted = isinstance(owner, Entry) and has_variable(owner.category)
        lf = lifted(owner.lf, truth_arity(expected)) if is_lifted else owner.lf
        atoms = {
            self.of_atom(each): each for each in (category.atoms() if category else ()) if not each.is_meta
        }
        unknown = [each for each in atoms if type(resolved(each)) is Unknown]
        trail: list[Unknown] = []
        if misfit := self.misfit(lf, expected, trail, owner):
            undo(trail)
            inferred = next((each for each in atoms if each in self._owners), None)
            if inferred and misfit.expected and misfit.subject is None:
                return misfit._replace(subject=atoms[inferred], other=self._owners[inferred])
            return misfit
        self._owners.update({each: owner for each in unknown if type(resolved(each)) is not Unknown})
        return None

    def signature(self) -> Signature:
        """The constants whose types are wholly known and not in dispute. Subtypes give way to their roots."""
        disputed = {each.subject for each in self.misfits.values() if each.other}
        return {
            getattr(leaf, "name", ""): filled(type_, basic=lambda name: self.types.lineage(name)[-1])
            for leaf, type_ in self.constants.items()
            if leaf not in disputed and all(type(each) is str for each in leaves(type_))
        }


def _kinds_of_entity(grammar: Grammar) -> dict[str, str]:
    """If no hierarchy is given, the basic types in constants' names are taken to be kinds of e."""
    names = {
        part.name for lf in {each.lf for each in grammar} for part in lf.parts() if type(part) is Constant
    }
    basic = {each for name in names if ":" in name and (type_ := type_of(name)) for each in leaves(type_)}
    return dict.fromkeys(basic - {TRUTH, ENTITY, EVENT}, ENTITY)


def category_of(owner: Entry | UnaryRule) -> Category:
    """The category whose type the LF must have."""
    category = owner.category if isinstance(owner, Entry) else owner.as_functor
    return with_dots_as_one(category, owner.lf) if category.is_schema else category


def grammar_types(grammar: Grammar, limits: Limits) -> GrammarTypes:
    """If one early statement is at odds with several later ones, it is the one to blame."""
    best, last = GrammarTypes(grammar, limits), list[Owner]()
    for _ in range(_SECOND_THOUGHTS):
        blamed = Counter(each.other for each in best.misfits.values())
        suspects = [owner for owner, count in blamed.items() if owner and owner not in last and count > 1]
        other = GrammarTypes(grammar, limits, last + suspects) if suspects else best
        if len(other.misfits) >= len(best.misfits):
            break
        best, last = other, last + suspects
    return best
