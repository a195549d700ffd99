"""From typed LFs to first-order formulas.

An argument that is a proposition or a function, as those of `believe` and `most` are, becomes an opaque
term: a new sign for its shape, applied to the individuals in it. A definition says what the term is true
of, but two terms that are true of the same things are not thereby equal. So `believe(j, p)` and `p <-> q`
do not give `believe(j, q)`. A variable of such a type ranges over these terms.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.models.evaluation import DESCRIPTION
from ccglog.logic.proof.formulas import (
    Call,
    Compound,
    Formula,
    Opaque,
    Quantified,
    Sign,
    Sort,
    Var,
    compound,
    for_all,
)
from ccglog.logic.term import Lambda, Symbol, Term, Variable, apply
from ccglog.logic.types import ENTITY, TRUTH, FunctionType, Typed, Unknown
from ccglog.logic.types.formulas import operands
from ccglog.logic.types.signature import role
from ccglog.logic.types.values import Open, filled, resolved, uncurried

Terms = tuple[Formula, ...]
EXTENSION = "extension"
_PLACE = Symbol("")


class OpaqueUse(NamedTuple):
    term: Call
    variables: list[Var]


class Translation:
    """A `scope` has the terms for the bound variables, innermost last. `more` are further arguments.

    If `sealed`, a name inside an opaque argument is part of its shape, so that equals cannot be put for it.
    """

    def __init__(self, sealed: bool) -> None:
        self.signs: dict[Sign, None] = {}
        self.sorts: dict[Sort, None] = {}
        self.definitions: list[Formula] = []
        self.uses: list[OpaqueUse] = []
        """Each opaque argument, after those that are inside it."""
        self.opaque: dict[str, None] = {}
        """The names that take opaque arguments, or are variables of a higher type."""
        self._sealed = sealed

    def applied(self, typed: Typed, scope: Terms = (), more: Terms = ()) -> Formula:
        """The formula or the individual term that the LF is, once it has all its arguments."""
        if bound := len(typed.binders):
            scope, more = scope + more[:bound], more[bound:]
        head, arguments = typed.head, typed.arguments
        name = role(head, len(arguments))
        if name and name != "IOTA":
            return self._logical(name, typed, scope, more)
        given = (*[self._term(each, scope) for each in arguments], *more)
        if type(head) is Variable:
            return self.extension(scope[-1 - head.index], given)
        if name:
            return self.extension(self._described(given[0]), given[1:])
        sorts = tuple(map(_sort_of_term, given))
        if any(type(sort) is Opaque for sort in sorts):
            self.opaque[head.name] = None
        result = uncurried(typed.head_type)[1]
        return self._call(Sign(head.name, sorts, ENTITY if type(result) is Unknown else result), given)

    def extension(self, term: Formula, arguments: Terms) -> Formula:
        """What an opaque term gives for these arguments. An individual is itself."""
        sort = _sort_of_term(term)
        if not isinstance(sort, Opaque):
            return term
        return self._call(extension_sign(sort), (term, *arguments))

    def variables(self, type_: Open) -> list[Var]:
        """One for each argument of the type."""
        return [self._variable("z", each) for each in uncurried(type_)[0]]

    def coextensive(self, one: Formula, other: Formula) -> Formula:
        sort = _sort_of_term(one)
        type_ = sort.type if isinstance(sort, Opaque) else sort
        row = self.variables(type_)
        return for_all(row, _same(type_, self.extension(one, (*row,)), self.extension(other, (*row,))))

    def _logical(self, name: str, typed: Typed, scope: Terms, more: Terms) -> Formula:
        arguments = typed.arguments
        if not more and name in ("AND", "OR"):
            return Compound(name, tuple([self.applied(each, scope) for each in operands(typed)]))

        def each_with(row: Sequence[Var]) -> list[Formula]:
            own = [self.applied(each, scope, (*row,)) for each in arguments]
            return own + [self.extension(each, (*row,)) for each in more]

        if name == "EQ":
            row = self.variables(typed.head_type.argument)
            return for_all(row, _same(typed.head_type.argument, *each_with(row)))
        if name not in ("ALL", "EXISTS"):
            return Compound(name, tuple(each_with(())))
        hint = arguments[0].binders[0][0] if arguments and arguments[0].binders else "x"
        variable = self._variable(hint, typed.head_type.argument.argument)
        if type(variable.sort) is Opaque:
            self.opaque[hint] = None
        return Quantified(name, variable, each_with([variable])[0])

    def _term(self, typed: Typed, scope: Terms) -> Formula:
        sort = _sort(typed.type)
        if not isinstance(sort, Opaque):
            return self.applied(typed, scope)
        inside: list[Formula] = []
        shape = canonical(self._shape(typed, scope, 0, inside))
        if shape == _PLACE:
            return inside[0]
        sign = Sign("meaning", tuple(map(_sort_of_term, inside)), sort, shape)
        term, row = self._call(sign, tuple(inside)), self.variables(sort.type)
        free = list(dict.fromkeys(each for each in inside if isinstance(each, Var)))
        same = _same(sort.type, self.extension(term, (*row,)), self.applied(typed, scope, (*row,)))
        self.definitions.append(for_all([*free, *row], same))
        self.uses.append(OpaqueUse(term, free))
        return term

    def _shape(self, typed: Typed, scope: Terms, depth: int, inside: list[Formula]) -> Term:
        """The LF with a blank for each name, and each variable bound outside it. These go to `inside`."""
        depth += len(typed.binders)
        head = typed.head
        if type(head) is Variable:
            if head.index >= depth:
                inside.append(scope[depth - 1 - head.index])
                head = _PLACE
        elif not self._sealed and type(sort := _sort(typed.head_type)) is str:
            inside.append(self._call(Sign(head.name, (), sort), ()))
            head = _PLACE
        elif not role(head, len(typed.arguments)):
            # One name may stand for constants of several types.
            head = Symbol(f"{head.name}:{filled(typed.head_type)}")
        else:
            head = Symbol(f"{role(head, len(typed.arguments))} {filled(typed.head_type)}")
        shape = apply(head, *[self._shape(each, scope, depth, inside) for each in typed.arguments])
        for name, _ in reversed(typed.binders):
            shape = Lambda(shape, name)
        return shape

    def _described(self, predicate: Formula) -> Formula:
        """The one thing that the predicate is true of, if there is just one. Else it is anything."""
        sort = _sort_of_term(predicate)
        assert isinstance(sort, Opaque) and isinstance(sort.type, FunctionType)
        sign = Sign(DESCRIPTION, (sort,), _sort(sort.type.argument))
        if sign not in self.signs:
            any_, one, other = Var("p", sort), Var("x", sign.result), Var("y", sign.result)
            only = for_all(
                [other], compound("IFF", self.extension(any_, (other,)), compound("EQ", other, one))
            )
            picked = compound("EQ", Call(sign, (any_,)), one)
            self.definitions.append(for_all([any_, one], compound("IMP", only, picked)))
        self.opaque[DESCRIPTION] = None
        return self._call(sign, (predicate,))

    def _variable(self, name: str, type_: Open) -> Var:
        variable = Var(name, _sort(type_))
        self.sorts[variable.sort] = None
        return variable

    def _call(self, sign: Sign, arguments: Terms) -> Call:
        if sign not in self.signs:
            self.signs[sign] = None
            self.sorts.update(dict.fromkeys(each for each in (*sign.arguments, sign.result) if each != TRUTH))
        return Call(sign, arguments)


def extension_sign(sort: Opaque) -> Sign:
    arguments, result = uncurried(sort.type)
    return Sign("holds" if result == TRUTH else "value", (sort, *map(_sort, arguments)), result, EXTENSION)


def _sort(type_: Open) -> Sort:
    type_ = resolved(type_)
    if type(type_) is Unknown:
        return ENTITY
    return type_ if type(type_) is str and type_ != TRUTH else Opaque(filled(type_))


def _sort_of_term(term: Formula) -> Sort:
    return term.sort if isinstance(term, Var) else term[0].result  # type: ignore[union-attr]


def _same(type_: Open, *sides: Formula) -> Formula:
    return Compound("IFF" if uncurried(type_)[1] == TRUTH else "EQ", sides)
