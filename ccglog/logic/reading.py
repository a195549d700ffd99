"""Reads LFs in CCGlab's notation, and tells that from the paper notation."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ccglog.base import names
from ccglog.base.errors import Error, ReadError
from ccglog.base.files import Source, given_text
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.syntax import Builder, Mistake, Stop, Syntax, deepest
from ccglog.logic.term import IDENTITY, Application, Binders, Constant, Lambda, Symbol, Term, Variable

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
        return Lambda(parts[1], names.unbarred(str(parts[0])))

    def symbol(self, parts: list[Any]) -> Term:
        name = names.unbarred(str(parts[0]))
        return IDENTITY if name in ("&i", "&I") else Symbol(name)

    def constant(self, parts: list[Any]) -> Term:
        name = names.unbarred(str(parts[0]))
        return Constant(names.upper(name) if name == parts[0] else name)

    def string(self, parts: list[Any]) -> Term:
        return Constant(parts[0][1:-1])


class CaseBinders:
    """The lambdas around a point in an LF whose names ignore case, unless one is spelt exactly."""

    def __init__(self) -> None:
        self._exact, self._folded = Binders(), Binders()

    def enter(self, name: str) -> None:
        self._exact.enter(name)
        self._folded.enter(names.fold(name))

    def leave(self) -> str:
        self._exact.leave()
        return self._folded.leave()

    def meaning(self, name: str) -> Variable | Symbol:
        folded = names.fold(name)
        return self._exact.variable(name) or self._folded.variable(folded) or Symbol(folded)


def bind_any_case(term: Term) -> Term:
    """Binds the symbols of a term from `LfBuilder`, and folds all its names."""
    binders = CaseBinders()
    done: list[Term] = []
    pending: list[Term | type[Term]] = [term]
    while pending:
        part = pending.pop()
        if part is Application:
            argument = done.pop()
            done.append(Application(done.pop(), argument))
        elif part is Lambda:
            done.append(Lambda(done.pop(), binders.leave()))
        elif isinstance(part, Application):
            pending += (Application, part.argument, part.function)
        elif isinstance(part, Lambda):
            binders.enter(part.name)
            pending += (Lambda, part.body)
        elif isinstance(part, Term):
            done.append(binders.meaning(part.name) if isinstance(part, Symbol) else part)
    return done[0]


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
    """Reads `text`, an LF in CCGlab's notation that stands at `offset` in `source`."""
    if len(text) > limits.lf_depth:
        limits.check("lf_depth", deepest(re.sub(names.STRING, "", text), "\\λ"), str(source.place(offset)))
    return bind_any_case(_SYNTAX.read(source, text, offset))


LF_NOTATIONS = ("ccg", "paper")
# These are compiled at their first use.
_QUOTED = rf"{names.STRING}|(?<![\w)\]]){names.BARRED}(?![\w(\-])"
_PAPER_SIGN = (
    r"[′∀∃¬∧∨→↔≠⇒⇔⊃≡]|\w\(|->|&(?![iI]\b)|(?<![^\s(.])-|\||\w['’](?:[p-rx-z]+\b|(?!\w))|(?<!\w)ι[A-Za-z]"
)


def notation_of(text: str) -> str | None:
    """`ccg` if the text has a `!` constant, `paper` if it has one of that notation's signs, or else None."""
    if "!" not in text and not re.search(_PAPER_SIGN, text):
        return None
    plain = re.sub(_QUOTED, '""', text)
    return "ccg" if re.search("!(?!=)", plain) else "paper" if re.search(_PAPER_SIGN, plain) else None


def refuse_signs(term: Term, source: Source, text: str, offset: int) -> None:
    """In CCGlab's notation a sign is a mere name, which nobody means who also writes the paper notation."""
    for part in term.parts():
        if isinstance(part, Symbol) and (sign := re.search("[∀∃¬∧∨→↔≠<>≤≥⊕□◇]", part.name)):
            message = f"'!' makes this CCGlab's notation, in which '{sign[0]}' is no sign; write p′ for !p"
            if "∃!" in text:
                message = "there is no ∃!; write ∃x∀y[p y ↔ y = x]"
            raise source.error(offset + max(text.find(sign[0]), 0), message)


def read_any_lf(
    source: Source, text: str, offset: int, limits: Limits, notation: str | None = None, prefer: str = "ccg"
) -> tuple[Term, str]:
    """The LF, and the notation that it was read in. Text that does not tell is tried first as `prefer`."""
    if notation not in (None, *LF_NOTATIONS):
        raise Error(f"the notation of an LF is ccg or paper, not {notation!r}")

    if prefer == "hybrid":  # that of a grammar whose meanings are in hybrid logic
        if notation is None and text.lstrip().startswith("@"):
            from ccglog.logic.hybrid.reader import read_hybrid

            return read_hybrid(source, text, offset, limits), "paper"
        prefer = "paper"
    expects_logic = prefer == "paper" and notation is None

    def read(chosen: str) -> tuple[Term, str]:
        if chosen == "ccg":
            term = read_lf(source, text, offset, limits)
            if expects_logic:
                refuse_signs(term, source, text, offset)
            return term, chosen
        from ccglog.logic.paper.reader import read_paper_lf

        return read_paper_lf(source, text, offset, limits), chosen

    told = notation or notation_of(text)
    # A free symbol such as -dugu has such a sign, and is no LF of a paper.
    if told and (notation or told == "ccg" or notation_of(re.sub("-(?!>)|['’]", "", text))):
        return read(told)
    prefer = told or prefer
    try:
        return read(prefer)
    except ReadError as first:
        try:
            return read("paper" if prefer == "ccg" else "ccg")
        except ReadError:
            raise first from None


def lf(
    text: str | Term, limits: Limits = DEFAULT_LIMITS, *, notation: str | None = None, prefer: str = "ccg"
) -> Term:
    """The logical form that `text` spells, such as `λx.λy.like′ x y` or `\\x\\y.!like x y`, not reduced.

    `notation` is `paper` or `ccg`. By default the text's own signs decide, and if it has none, `prefer`.
    """
    if isinstance(text, Term):
        return text
    source = given_text(text, "an LF")
    return read_any_lf(source, source.text, 0, limits, notation, prefer)[0]


def lfs(
    texts: Iterable[str | Term],
    limits: Limits = DEFAULT_LIMITS,
    *,
    notation: str | None = None,
    prefer: str = "ccg",
) -> list[Term]:
    """LFs that belong together. If one is in the paper notation, so is each whose signs do not tell."""
    given = [each if isinstance(each, Term) else given_text(each, "an LF") for each in texts]

    def read(preferred: str) -> list[tuple[Term, str]]:
        return [
            (each, "paper" if each.notation == "paper" else "")
            if isinstance(each, Term)
            else read_any_lf(each, each.text, 0, limits, notation, preferred)
            for each in given
        ]

    found = read(prefer)
    if {"paper", "ccg"} <= {used for _, used in found}:
        found = read("paper")
    return [term for term, _ in found]
