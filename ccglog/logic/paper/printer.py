"""Spells an LF in the paper notation, so that it reads back equal. A free symbol reads back as a constant."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal

from ccglog.base.names import written
from ccglog.logic.paper.signs import CONNECTIVES, DOTS, QUANTIFIERS, SET_MARKS, VARIABLE, is_name
from ccglog.logic.term import Application, Constant, Lambda, Scope, Symbol, Term, Variable

Kind = Literal["sign", "variable", "constant"]
_LEVELS = {name: level for level, name in enumerate(CONNECTIVES, 1)}
# A lambda is looser than every connective, since its body would take in what follows.
_LAMBDA, _LITERAL, _PHRASE, _ITEM = 0, _LEVELS["EQ"], _LEVELS["EQ"] + 1, _LEVELS["EQ"] + 2
_WORDS = {"not", "and", "or", "iff", "implies", "all", "forall", "some", "exist", "exists", "iota"}

_Piece = tuple[Term, int] | str | None
"""What is left to print: a term with the level that it must have, a sign, or the end of a scope."""


def paper_text(term: Term) -> str:
    """`λP.∀x[boy′ x → P x]`."""
    return "".join(_constant(text) if kind == "constant" else text for kind, text in paper_pieces(term))


def _constant(name: str) -> str:
    return f"{name}′" if is_name(name) else f"|{name}|′" if '"' in name else f'"{name}"'


def paper_pieces(term: Term) -> Iterator[tuple[Kind, str]]:
    """The signs and names of the term, from the left. A constant comes without its prime."""
    scope = Scope(_WORDS | {part.name for part in term.parts() if isinstance(part, Symbol)})
    pending: list[_Piece] = [(term, _LAMBDA)]
    while pending:
        piece = pending.pop()
        if piece is None:
            scope.leave()
        elif isinstance(piece, str):
            yield "sign", piece
        elif isinstance(part := piece[0], Variable):
            yield "variable", _shown(scope.name(part))
        elif isinstance(part, Constant):
            yield "constant", part.name
        elif isinstance(part, Symbol):
            yield "variable", written(part.name)
        elif binder := _binder(part):
            sign, function = binder
            if sign == "λ":
                enclosed = piece[1] > _LAMBDA
                yield "sign", "(λ" if enclosed else "λ"
                pending += ")" * enclosed
                if members := _members(function):
                    for number, member in enumerate(members):
                        yield "sign", "," if number else "{"
                        yield "variable", enter_variable(scope, member)
                    pending += (*[None] * len(members), (members[-1].body, _LAMBDA), ".", "}")
                    continue
                pending += (None, (function.body, _LAMBDA), ".")
            else:
                yield "sign", sign
                stacked = (inner := _binder(function.body)) and inner[0] != "λ"
                body = function.body, _LAMBDA
                pending += (None, body) if stacked else (None, "]", body, "[")
            yield "variable", _shown(enter_variable(scope, function))
        elif isinstance(part, Application):
            level, pieces = _application(part)
            pending += reversed(["(", *pieces, ")"] if level < piece[1] else pieces)


def enter_variable(scope: Scope, function: Lambda) -> str:
    """Where x is taken, a paper goes on to y and z."""
    hint = _hint(function)
    if hint.startswith(DOTS):  # a number would be read as a label, so one … hides another
        return scope.enter(f"{hint}\0")
    return scope.enter(hint, next((letters for letters in ("xyzwuv", "PQR", "pqr") if hint in letters), ""))


def _shown(name: str) -> str:
    return name.partition("\0")[0]


def _hint(function: Lambda) -> str:
    """A name of several letters that its body did not use would read back as several variables."""
    name = function.name.strip(SET_MARKS)
    if name.startswith(DOTS) or re.fullmatch(r"[A-Za-z][\d₀-₉]*", name):
        return name
    usable = name.isascii() and re.fullmatch(VARIABLE, name) and name[0].isalpha()
    return "x" if not usable else name if function.body.size < 500 and _is_used(function) else name[0]


def _members(function: Lambda) -> list[Lambda]:
    """The lambdas of `λ{x,y}`, if `function` is the first of them."""
    members = [function] if function.name.startswith("{") else []
    while members and isinstance(inner := members[-1].body, Lambda) and inner.name.startswith(","):
        members.append(inner)
    return members


def _is_used(function: Lambda) -> bool:
    pending = [(function.body, 0)]
    while pending:
        part, depth = pending.pop()
        if isinstance(part, Application):
            pending += ((part.function, depth), (part.argument, depth))
        elif isinstance(part, Lambda):
            pending.append((part.body, depth + 1))
        elif part == Variable(depth):
            return True
    return False


def _binder(term: Term) -> tuple[str, Lambda] | None:
    match term:
        case Lambda():
            return "λ", term
        case Application(function=Constant(name=name), argument=Lambda() as body) if name in QUANTIFIERS:
            return QUANTIFIERS[name], body
    return None


def _application(term: Application) -> tuple[int, list[_Piece]]:
    head, arguments = term.spine()
    name = head.name if isinstance(head, Constant) else ""
    if name == "NOT" and len(arguments) == 1:
        inner, sides = arguments[0].spine()
        if inner == Constant("EQ") and len(sides) == 2:
            return _LITERAL, [(sides[0], _PHRASE), " ≠ ", (sides[1], _PHRASE)]
        return _LITERAL, ["¬", (arguments[0], _LITERAL)]
    if name in CONNECTIVES and len(arguments) == 2:
        level = _LEVELS[name]
        # A chain of ∧ or ∨ needs no brackets. One of → or ↔ is hard to read without them.
        left = level if name in ("AND", "OR") else level + 1
        return level, [(arguments[0], left), f" {CONNECTIVES[name]} ", (arguments[1], level + 1)]
    pieces: list[_Piece] = [(head, _ITEM)]
    for argument in arguments:
        pieces += (" ", (argument, _ITEM))
    return _PHRASE, pieces
