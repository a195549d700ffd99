"""Joins a category to the predications that speak of its indices."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ccglog.base.syntax import Mistake
from ccglog.grammar.category import Atom, Category, Dollar, Functor, from_postfix
from ccglog.grammar.hybrid.values import (
    ANY_PROPOSITION,
    IN_MEANINGS,
    INDEX,
    NAMED_INDEX,
    PROPOSITION,
    Value,
    coded_value,
)
from ccglog.logic import Application, Constant, Lambda, Term, Variable
from ccglog.logic.hybrid.predications import MARK, SORT, closed, conjunction, meaning_of, predication_term
from ccglog.logic.hybrid.sorts import TOP

if TYPE_CHECKING:
    from ccglog.grammar.hybrid.signature import HybridSignature


class Leaf(NamedTuple):
    """An atom, in the grammar's own names."""

    name: str
    features: dict[str, Value]


Part = Leaf | Category | tuple[Any, ...]
"""A category is a list of these, as `from_postfix` takes them."""
Said = tuple[Value, str, Value]
"""A predication. A variable is known by its name."""


class Sign:
    """A category with its LF, in which the proposition `own` may stand for that of any word."""

    def __init__(
        self, signature: HybridSignature, parts: Sequence[Part], said: Sequence[Said], own: str = ""
    ) -> None:
        named = {a.name for a, relation, _ in said if not relation and a.kind in IN_MEANINGS}

        def atom(leaf: Leaf) -> Atom:
            marked = (
                (name, Value(NAMED_INDEX, value.name, value.sort))
                for name, value in leaf.features.items()
                if value.kind == INDEX and value.name in named
            )
            return signature.atom(leaf.name, {**leaf.features, **dict(marked)})

        built = [atom(part) if isinstance(part, Leaf) else part for part in parts]
        self.category = from_postfix(built)
        found = {each.name: each for each in indices(built)}
        self._arity = len(found)
        for term in (term for a, _, b in said for term in (a, b) if term.kind in IN_MEANINGS):
            found.setdefault(term.name, term)
        self._names = [f"?{name}" if each.kind == ANY_PROPOSITION else name for name, each in found.items()]
        self._variables: dict[str, Term] = {
            MARK + name: Variable(n) for n, name in enumerate(reversed(found))
        }
        listed = [(_key(a), relation, _key(b)) for a, relation, b in dict.fromkeys(said)]
        listed += [(MARK + name, SORT, each.sort) for name, each in found.items() if each.sort != TOP]
        self._own = [each for each in listed if each[2] == own]
        self._others = (
            [conjunction(terms)] if (terms := self._terms([e for e in listed if e[2] != own])) else []
        )

    def _terms(self, predications: Sequence[tuple[str, str, str]]) -> list[Term]:
        return [predication_term(each, self._variables) for each in predications]

    def lf(self, proposition: str = "") -> Term:
        own = self._terms([(subject, relation, proposition) for subject, relation, _ in self._own])
        return closed(conjunction([*self._others, *own]), self._arity, self._names)


def _key(value: Value) -> str:
    return MARK + value.name if value.kind in IN_MEANINGS else value.name


def indices(parts: Sequence[Part]) -> list[Value]:
    """The variables of these atoms that an LF is a function of, in the engine's order."""
    values = (coded_value(code) for part in parts if isinstance(part, Atom) for _, code in part.features)
    return list({each.name: each for each in values if each.kind in IN_MEANINGS}.values())


def written_sign(signature: HybridSignature, category: Category, lf: Term) -> Sign:
    """The sign of a line in the paper notation, whose LF has a symbol for each variable."""
    parts: list[Part] = [
        signature.leaf(part) if isinstance(part, Atom) else part if isinstance(part, Dollar) else _slash(part)
        for part in category.parts()
    ]
    leaves = [part for part in parts if isinstance(part, Leaf)]
    known: dict[str, Value] = {}

    def note(value: Value) -> None:
        earlier = known.setdefault(value.name, value)
        if (earlier.kind == ANY_PROPOSITION) != (value.kind == ANY_PROPOSITION):
            raise Mistake(f"'{value.name}' stands for both a nominal and a proposition")
        if not (sort := signature.sorts.common(earlier.sort, value.sort)):
            raise Mistake(f"'{value.name}' has the sorts {earlier.sort} and {value.sort}, which do not unify")
        known[value.name] = earlier._replace(sort=sort)

    for value in (value for leaf in leaves for value in leaf.features.values() if value.kind in IN_MEANINGS):
        note(value._replace(kind=INDEX) if value.kind == NAMED_INDEX else value)
    # An entry or a rule that is written with no LF says nothing.
    says = isinstance(lf, Application) or (isinstance(lf, Lambda) and lf.size > 2)
    meaning, names = meaning_of(lf if says else Constant("true"))
    if meaning.arity:
        raise Mistake("expected hybrid logic, as in @x(cat′), with the names of the category's indices")
    variables = [Value(ANY_PROPOSITION, name[1:]) if name[0] == "?" else Value(INDEX, name) for name in names]
    for value in variables:
        note(value)
    for subject, relation, sort in meaning.predications:
        if relation == SORT and subject[0] == MARK:
            note(variables[int(subject[1:])]._replace(sort=sort))
    for leaf in leaves:
        leaf.features.update({n: known[v.name] for n, v in leaf.features.items() if v.kind in IN_MEANINGS})

    def term(name: str) -> Value:
        return known[variables[int(name[1:])].name] if name[:1] == MARK else Value(PROPOSITION, name)

    said = [(term(a), relation, term(b)) for a, relation, b in meaning.predications if relation != SORT]
    return Sign(signature, parts, said, MARK)


def _slash(part: Category) -> tuple[Any, ...]:
    if not isinstance(part, Functor):
        raise Mistake(f"with meanings in hybrid logic, a category cannot hold {part}")
    return part.direction, part.mode, part.joined, part.marks
