"""The type of a category, as far as it is declared or usual."""

from __future__ import annotations

from typing import Any

from ccglog.grammar import Grammar
from ccglog.grammar.category import SORT, Atom, Category, is_variable, subtypes_of
from ccglog.grammar.semantics.declarations import declared_types
from ccglog.logic.types import ENTITY, TRUTH, FunctionType, Unknown
from ccglog.logic.types.values import Open

_USUAL = {"s": TRUTH, "np": ENTITY, "n": FunctionType(ENTITY, TRUTH)}


class CategoryTypes:
    """Any other atom has an `Unknown` of its own, the same each time."""

    def __init__(self, grammar: Grammar) -> None:
        self.declared = declared_types(grammar)
        self.featured: dict[Atom, Open] = {}
        """The atoms that are declared with features, those with the most first."""
        self._stated: dict[str, Open] = dict(_USUAL)
        self._unknown: dict[str, Unknown] = {}
        atoms = [(subject, type_) for subject, type_, _ in self.declared if isinstance(subject, Atom)]
        # In a hierarchy, an atom passes its type down, unless one below it is declared too.
        for atom, type_ in sorted(atoms, key=lambda each: len(_names(each[0])), reverse=True):
            if any(name != SORT for name, _ in atom.features):
                self.featured[atom] = type_
            else:
                self._stated.update(dict.fromkeys(_names(atom), type_))
        self.featured = dict(sorted(self.featured.items(), key=lambda each: -len(each[0].features)))

    def of(self, category: Category, variables: dict[Any, Open] | None = None) -> Open:
        """`variables` has the type of each part that may be any category."""
        own = {} if variables is None else variables

        def leaf(part: Category) -> Open:
            if isinstance(part, Atom) and not part.is_meta:
                return self.of_atom(part)
            return own.setdefault(part.code, Unknown())

        return category.fold(leaf, lambda _, result, argument: FunctionType(argument, result))

    def of_atom(self, atom: Atom) -> Open:
        for declared, type_ in self.featured.items():
            if declared.name == atom.name and set(declared.features) <= set(atom.features):
                return type_
        names = _names(atom)
        stated = self._stated.get(names[0]) or self._stated.get(atom.name)
        return stated or self._unknown.setdefault(names[0] if len(names) == 1 else atom.name, Unknown())


def _names(atom: Atom) -> list[str]:
    """The atom's name, or in a hierarchy those of the lowest atoms that it covers."""
    sort = dict(atom.features).get(SORT, "?")
    return (subtypes_of(sort) or [atom.name]) if is_variable(sort) else [sort]


def plain_atom(atom: Atom) -> Atom:
    """Without its features, but in its place in a hierarchy."""
    return atom.with_features(each for each in atom.features if each[0] == SORT and not is_variable(each[1]))
