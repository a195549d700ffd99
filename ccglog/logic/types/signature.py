"""The types of constants: those of logic, and those that a user declares."""

from __future__ import annotations

from collections.abc import Mapping

from ccglog.base.errors import Error
from ccglog.logic.term import Constant, Term
from ccglog.logic.types.notation import read_type
from ccglog.logic.types.values import TRUTH, FunctionType, Open, Type, Unknown, function

CONNECTIVES = ("NOT", "AND", "OR", "IMP", "IFF")
QUANTIFIERS = ("ALL", "EXISTS")
_OPERANDS = {"NOT": 1, "AND": 2, "OR": 2, "IMP": 2, "IFF": 2, "EQ": 2, "ALL": 1, "EXISTS": 1, "IOTA": 1}
_SPELLINGS = {
    **{name: name for name in _OPERANDS},
    **{name.lower(): name for name in ("NOT", "AND", "OR")},
    "FORALL": "ALL",
    "not:<t,t>": "NOT",
    "exists:<<e,t>,t>": "EXISTS",
}
_ANY_NUMBER = {"and:<t*,t>": "AND", "or:<t*,t>": "OR"}
_UNARY, _BINARY = function(TRUTH, TRUTH), function(TRUTH, TRUTH, TRUTH)

Signature = Mapping[str, Type]
"""The type of each constant that has a known one, by the constant's name."""


def signature(types: Mapping[str, str | Type] | None) -> Signature:
    """Reads the types that are given as text."""
    if not isinstance(types, Mapping | None):
        raise Error("the types are a mapping, such as {'agent': '<v,<e,t>>'}")
    return {
        name: each if isinstance(each, FunctionType) else read_type(str(each))
        for name, each in (types or {}).items()
    }


def sign_of_logic(leaf: Term) -> str | None:
    """Which of NOT, AND, OR, IMP, IFF, EQ, ALL, EXISTS and IOTA the leaf is a spelling of."""
    return _SPELLINGS.get(leaf.name) or _ANY_NUMBER.get(leaf.name) if type(leaf) is Constant else None


def role(leaf: Term, arguments: int) -> str | None:
    """As `sign_of_logic`, if it has no more arguments than that takes: `!all !cat !purr` is no quantifier."""
    if type(leaf) is not Constant:
        return None
    if (found := _SPELLINGS.get(leaf.name)) is None:
        return _ANY_NUMBER.get(leaf.name) if arguments > 1 else None
    return found if arguments <= _OPERANDS[found] else None


def logical_type(name: str, arguments: int = 0) -> Open:
    """The type of a sign of logic. That of equality or a binder is new for each use."""
    if name in CONNECTIVES:
        return _UNARY if name == "NOT" else _BINARY if arguments < 3 else function(*[TRUTH] * (arguments + 1))
    subject = Unknown()
    if name == "EQ":
        return function(subject, subject, TRUTH)
    return function(function(subject, TRUTH), subject if name == "IOTA" else TRUTH)
