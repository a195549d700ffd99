"""Some LFs, typed and translated together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.limits import Limits, check_clock
from ccglog.logic.models.evaluation import DESCRIPTION, Evaluator
from ccglog.logic.models.model import Model, Value
from ccglog.logic.proof.formulas import Formula, Opaque, Sign, Sort, Structure
from ccglog.logic.proof.translation import Translation, extension_sign
from ccglog.logic.reduction import normalize
from ccglog.logic.term import Constant, Lambda, Symbol, Term, apply, map_leaves
from ccglog.logic.types import ENTITY, TRUTH, Signature, Typed, Unknown, type_texts
from ccglog.logic.types.signature import sign_of_logic
from ccglog.logic.types.together import IllTyped, Typing, prefer_truth
from ccglog.logic.types.values import Open, filled, resolved, uncurried


class UnlikeTypes(IllTyped):
    """LFs that are to be compared have different types."""


class Problem:
    """`claims` are LFs of one type, each with what to call it. `axioms` are formulas, by name.

    If the claims are functions, they are all applied to the same new constants. A proof for those is a proof
    for any arguments.
    """

    def __init__(
        self, claims: Sequence[tuple[str, Term]], axioms: Mapping[str, Term], types: Signature, limits: Limits
    ) -> None:
        self.limits, self.axiom_names = limits, list(axioms)
        self._called = [called for called, _ in claims] + [f"the postulate '{name}'" for name in axioms]
        self._count = len(claims)
        lfs = _without_symbols(
            [normalize(lf, limits) for lf in (*(lf for _, lf in claims), *axioms.values())]
        )
        typing, self._typed, type_ = self._typed_together(lfs, types)
        if arguments := uncurried(type_)[0]:
            given = _new_constants(lfs, self._count, len(arguments))
            types = {**types, **{c.name: filled(each) for c, each in zip(given, arguments, strict=True)}}
            lfs[: self._count] = [normalize(apply(lf, *given), limits) for lf in lfs[: self._count]]
            typing, self._typed, type_ = self._typed_together(lfs, types, uncurried(type_)[1])
        self.is_formula = resolved(type_) == TRUTH
        self.confused = typing.confused
        self.translation = Translation(sealed=typing.has_equality or not self.is_formula)
        formulas = [self.translation.applied(each) for each in self._typed]
        self.claims: list[Formula] = formulas[: self._count]
        self.axioms: list[Formula] = formulas[self._count :]

    def _typed_together(
        self, lfs: list[Term], types: Signature, type_: Open = None
    ) -> tuple[Typing, list[Typed], Open]:
        typing, count, type_ = Typing(types), self._count, type_ or Unknown()
        typed = [
            typing.add(lf, Unknown() if position < count else TRUTH, called)
            for position, (lf, called) in enumerate(zip(lfs, self._called, strict=True))
        ]
        for each, called in zip(typed[:count], self._called, strict=False):
            if not typing.types.unify(each.type, type_):
                own, other = type_texts(each.type, type_)
                raise UnlikeTypes(f"{self._called[0]} has type {other}, but {called} has type {own}")
        # Claims are formulas unless they show otherwise. Bare names may be shown so by the axioms.
        if any(lf.size > 1 for lf in lfs[:count]):
            prefer_truth(type_)
        typing.settle()
        prefer_truth(type_)
        return typing, typed, type_

    def values(self, model: Model) -> list[Value] | None:
        """The value of each claim, if the axioms are true in the model. This goes by the LFs themselves."""
        evaluator = Evaluator(model, self.limits, strict=False)
        try:
            values = [evaluator.value(each) for each in self._typed]
        except Error:
            check_clock()
            return None
        return values[: self._count] if all(values[self._count :]) else None

    def model(self, structure: Structure) -> Model:
        """The structure in the user's terms, with each opaque member read as its extension."""
        sorts = [sort for sort in self.translation.sorts if isinstance(sort, str)] or [ENTITY]
        members: dict[Sort, list[Any]] = {TRUTH: [False, True]}
        for sort in sorts:
            stem = f"{sort}_" if sort[-1].isdigit() else sort
            members[sort] = [f"{stem}{number + 1}" for number in range(structure.sizes.get(sort, 1))]

        def members_of(sort: Sort) -> list[Any]:
            if sort not in members:
                assert isinstance(sort, Opaque)
                sign = extension_sign(sort)
                found = [frozenset(rows(sign, (number,))) for number in range(structure.sizes.get(sort, 1))]
                members[sort] = [bool(each) for each in found] if sort.type == TRUTH else found
            return members[sort]

        def rows(sign: Sign, first: tuple[int, ...] = ()) -> list[tuple[Value, ...]]:
            table, found = structure.tables.get(sign, {}), []
            columns = [members_of(sort) for sort in sign.arguments[len(first) :]]
            for numbers in product(*(range(len(column)) for column in columns)):
                value = table.get(first + numbers, 0)
                if sign.result != TRUTH or value:
                    row = tuple(column[number] for column, number in zip(columns, numbers, strict=True))
                    found.append(row if sign.result == TRUTH else (*row, members_of(sign.result)[value]))
            return found

        constants: dict[str, Any] = {}
        predicates: dict[str, Any] = {}
        for sign in self.translation.signs:
            if sign.purpose is not None:
                continue
            own: list[Any] = rows(sign)
            if not sign.arguments and sign.result != TRUTH:
                constants[sign.name] = own[0][0]
            elif sign.name == DESCRIPTION and not (own := [row for row in own if len(row[0]) != 1]):
                continue
            elif (earlier := predicates.get(sign.name)) is None:
                predicates[sign.name] = frozenset(own) if sign.arguments else bool(own)
            else:
                predicates[sign.name] = frozenset(
                    [*([()] * earlier if type(earlier) is bool else earlier), *own]
                )
        domain = tuple(member for sort in sorts for member in members[sort])
        by_sort = {sort: tuple(members[sort]) for sort in sorts} if len(sorts) > 1 else {}
        return Model(domain, dict(sorted(constants.items())), dict(sorted(predicates.items())), by_sort)


def _names(lfs: Sequence[Term]) -> set[str]:
    return {part.name for lf in lfs for part in lf.parts() if isinstance(part, Constant)}


def _unused(name: str, taken: set[str]) -> Constant:
    while name in taken or sign_of_logic(Constant(name)):
        name += "_"
    taken.add(name)
    return Constant(name)


def _without_symbols(lfs: list[Term]) -> list[Term]:
    """Makes each free symbol a constant of its own, so that a model can name it."""
    symbols = dict.fromkeys(part for lf in lfs for part in lf.parts() if type(part) is Symbol)
    if not symbols:
        return lfs
    taken = _names(lfs)
    renamed: dict[Term, Term] = {symbol: _unused(symbol.name, taken) for symbol in symbols}
    return [map_leaves(lf, lambda leaf, _: renamed.get(leaf, leaf)) for lf in lfs]


def _new_constants(lfs: list[Term], claims: int, count: int) -> list[Constant]:
    """Named after the outer lambdas."""
    hints: list[str] = []
    for lf in lfs[:claims]:
        own = []
        while isinstance(lf, Lambda):
            own.append(lf.name)
            lf = lf.body
        hints += own[len(hints) :]
    taken = _names(lfs)
    return [_unused(hint, taken) for hint in (hints + ["x"] * count)[:count]]
