"""The value of one LF in a model, and the individuals that decide it."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from ccglog.base.errors import ReadError
from ccglog.base.limits import Limits
from ccglog.logic import reading
from ccglog.logic.models.evaluation import Evaluator, spelling
from ccglog.logic.models.model import Model, Value
from ccglog.logic.reduction import normalize
from ccglog.logic.term import Constant, Symbol, Term
from ccglog.logic.types import TRUTH, Signature, Unknown
from ccglog.logic.types.formulas import shallow
from ccglog.logic.types.together import Typing, prefer_truth
from ccglog.logic.types.values import ENTITY, Open, function


class Denotation(NamedTuple):
    lf: Term
    value: Value
    witnesses: tuple[tuple[str, Value], ...] = ()
    """Variables, with the values that make a universal false or an existential true."""


def denotation(model: Model, lf: Term, types: Signature, limits: Limits) -> Denotation:
    lf = _as_printed(normalize(lf, limits), limits)
    typing = Typing(types)
    typed = typing.add(lf, Unknown(), "the LF")
    names = {part.name for part in lf.parts() if isinstance(part, Constant | Symbol)}
    typing.settle({name: _likely_type(model, spelling(model, name)) for name in names})
    prefer_truth(typed.type)
    evaluator = Evaluator(model, limits)
    evaluator.check_names(typed)
    with shallow():
        value = evaluator.value(typed)
        witnesses: dict[str, Value] = {}
        for name, witness in evaluator.witnesses(typed) if isinstance(value, bool) else ():
            while name in witnesses:
                name += "′"
            witnesses[name] = witness
    return Denotation(lf, value, tuple(witnesses.items()))


def _as_printed(lf: Term, limits: Limits) -> Term:
    """The LF with the names that its variables are printed with, so that a reader can place a witness."""
    with suppress(ReadError):
        if (printed := reading.lf(str(lf), limits, notation=lf.notation)) == lf:
            return printed
    return lf


def _likely_type(model: Model, name: str) -> Open:
    """What the model makes of a name."""
    return _type_of(model.constants.get(name, model.predicates.get(name, "")))


def _type_of(value: Value) -> Open:
    if isinstance(value, frozenset):
        return function(*map(_type_of, max(value, key=len) if value else [ENTITY]), TRUTH)
    individual = Unknown()
    individual.individual = True
    return TRUTH if isinstance(value, bool) else individual
