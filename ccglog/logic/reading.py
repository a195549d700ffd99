"""Reads LFs written in `.ccg` notation."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from ccglog.base import names
from ccglog.base.files import Source, given_text
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.syntax import Builder, Mistake, Stop, Syntax, deepest
from ccglog.logic.term import IDENTITY, Application, Constant, Lambda, Symbol, Term, bind_names

LF_GRAMMAR = Path(__file__).with_name("lf.lark")
# A Greek word may start with λ, so λ is a lambda only before a Latin name, or a name and a dot.
_GREEK_LAMBDA = r"λ(?=[A-Za-z_]|\s|\w{1,20}\s*[.λ\\])"
TERMINALS = {
    "NAME": f"{names.BARRED}|{names.NAME}",
    "STRING": names.STRING,
    "SYMBOL": rf"{names.BARRED}|(?:(?!-->|[–—]>|{_GREEK_LAMBDA})[^\s→⟶{names.DELIMITERS}])+",
    "_LAMBDA": rf"\\|{_GREEK_LAMBDA}",
}
_WANTED = {
    "RPAR": "')'",
    "$END": "nothing more",
    "BANG": "a logical form",
    "SYMBOL": "the name of the lambda's variable",
}


class LfBuilder(Builder):
    def apply(self, parts: list[Any]) -> Term:
        return Application(*parts)

    def abstraction(self, parts: list[Any]) -> Term:
        return Lambda(parts[1], names.fold(names.unbarred(str(parts[0]))))

    def symbol(self, parts: list[Any]) -> Term:
        name = names.fold(names.unbarred(str(parts[0])))
        return IDENTITY if name == "&i" else Symbol(name)

    def constant(self, parts: list[Any]) -> Term:
        name = names.unbarred(str(parts[0]))
        return Constant(names.upper(name) if name == parts[0] else name)

    def string(self, parts: list[Any]) -> Term:
        return Constant(parts[0][1:-1])


def unbalanced(stop: Stop) -> Mistake | None:
    """The mistake, if it is a quote or a parenthesis without its partner."""
    if stop.found in ('"', "“", "”", "„") and not re.match(r'.[^"“”\n]*["“”]', stop.text[stop.offset :]):
        return Mistake("expected a closing quote on this line", stop.offset)
    if stop.found == ")" and stop.before.count(")") >= stop.before.count("("):
        return Mistake("expected no ')' here: it closes nothing", stop.offset)
    return None


def lf_mistake(stop: Stop) -> Mistake:
    return unbalanced(stop) or stop.expected(stop.first_of(_WANTED) or "a name after '!'")


_SYNTAX = Syntax([LF_GRAMMAR], LfBuilder(), lf_mistake, ["lf"], TERMINALS)


def read_lf(source: Source, text: str, offset: int, limits: Limits) -> Term:
    """Reads `text`, an LF that stands at `offset` in `source`."""
    if len(text) > limits.lf_depth:
        limits.check("lf_depth", deepest(re.sub(names.STRING, "", text), "\\λ"), str(source.place(offset)))
    return bind_names(_SYNTAX.read(source, text, offset))


def lf(text: str | Term, limits: Limits = DEFAULT_LIMITS) -> Term:
    """The logical form that `text` spells, such as `\\x\\y.!like x y`. It is not reduced."""
    if isinstance(text, Term):
        return text
    source = given_text(text, "an LF")
    return read_lf(source, source.text, 0, limits)
