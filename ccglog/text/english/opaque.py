"""The meaning of a word that has no template: a constant of all its arguments, from which nothing follows."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import count

from ccglog.logic import Constant, Lambda, Symbol, Term, apply, bind_names
from ccglog.logic.types import TRUTH, Type
from ccglog.logic.types.values import uncurried

KIND = "Unread"


@lru_cache(maxsize=1 << 10)
def opaque(type_: Type) -> Term:
    """A template of this type. Its constant takes only individuals and propositions."""
    return bind_names(_stand_in(type_, "", (f"x{number}" for number in count())))


def _stand_in(type_: Type, name: str, variables: Iterator[str]) -> Term:
    arguments, result = uncurried(type_)
    if result != TRUTH:
        return Constant("it")
    names = [next(variables) for _ in arguments]
    # Uses with other types are other constants, so the type is part of the kind.
    signature = "".join("t" if uncurried(each)[1] == TRUTH else "e" for each in arguments)
    given = (_saturated(Symbol(own), each, variables) for own, each in zip(names, arguments, strict=True))
    term = apply(Constant(f"Slot{signature}_{name}" if name else f"{KIND}{signature}"), *given)
    for own in reversed(names):
        term = Lambda(term, own)
    return term


def _saturated(term: Term, type_: Type, variables: Iterator[str]) -> Term:
    slots = enumerate(uncurried(type_)[0], 1)
    return apply(term, *(_stand_in(each, f"slot{number}", variables) for number, each in slots))
