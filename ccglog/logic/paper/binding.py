"""Decides what each name in a paper's LF is: a variable, a run of variables, or a constant."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ccglog.base.syntax import Mistake
from ccglog.logic.paper.signs import DOTS, STEM, letters
from ccglog.logic.term import Application, Binders, Constant, Lambda, Symbol, Term, Variable, apply

_SHORT = 3
"""A longer name is taken for a word, and not for a mistaken run of variables."""
_VARIABLE_LIKE = re.compile(r"[u-zpqPQ]\d*")
_MODALS = "□◻◇◊"
_TRUE = Application(Constant("ALL"), Lambda(apply(Constant("EQ"), Variable(0), Variable(0)), "x"))
_TRUTH_VALUES = {"⊤": _TRUE, "⊥": Application(Constant("NOT"), _TRUE)}


class Name(Symbol):
    """A name as it was written, and where."""

    __slots__ = ("offset",)

    def __init__(self, name: str, offset: int) -> None:
        super().__init__(name)
        self.offset = offset


class Run(Name):
    """What follows a prime. If the prime may be an apostrophe, `before` is what precedes it."""

    before = ""


class Binder(Lambda):
    """A lambda or a quantifier as it was written. `members` is the size of the set that it opens."""

    splits = False
    members = 0
    mark = ""

    def __init__(self, body: Term, name: str, offset: int, quantifier: str | None) -> None:
        super().__init__(body, name)
        self.offset, self.quantifier = offset, quantifier


@dataclass
class Remarks:
    """What a grammar's reader must know of an LF, each with its offset in the LF."""

    warnings: list[tuple[int, str]] = field(default_factory=list)
    sets: list[tuple[int, int]] = field(default_factory=list)
    """The size of each `λ{x,y}`."""
    dots: list[tuple[int, str]] = field(default_factory=list)
    """The name of each `λ…`."""


def resolve(term: Term, remarks: Remarks | None) -> Term:
    variables = _variables(term)
    quantified = {name for binder, names in variables.values() if binder.quantifier for name in names}
    scope = Binders()
    done: list[list[Term]] = []
    pending: list[tuple[Term, bool]] = [(term, False)]
    while pending:
        part, visited = pending.pop()
        if isinstance(part, Application):
            if visited:
                arguments = done.pop()
                done.append([apply(*_whole(done.pop(), part.function), *arguments)])
            else:
                pending += ((part, True), (part.argument, False), (part.function, False))
        elif isinstance(part, Binder):
            names = variables[id(part)][1]
            if visited:
                body = apply(*_whole(done.pop(), part.body))
                for _ in names:
                    body = Lambda(body, (part.mark if remarks else "") + scope.leave())
                    body = Application(Constant(part.quantifier), body) if part.quantifier else body
                done.append([body])
            else:
                _remark(part, remarks)
                for name in names:
                    scope.enter(name)
                pending += ((part, True), (part.body, False))
        elif isinstance(part, Run):
            done.append(_run(part, scope))
        elif isinstance(part, Name):
            done.append([scope.variable(part.name) or _constant(part, scope, quantified, remarks)])
        elif remarks is None and part == Symbol(STEM):
            raise Mistake(f"{STEM} stands for a word, so only a grammar's entry can have it")
        else:
            done.append([part])
    return apply(*done[0])


def _whole(terms: list[Term], written: Term) -> list[Term]:
    if isinstance(written, Name) and written.name.startswith(DOTS):
        raise Mistake("'…' stands for arguments, so it needs a function before it", written.offset)
    return terms


def _remark(binder: Binder, remarks: Remarks | None) -> None:
    if binder.name.startswith(DOTS):
        if remarks is None:
            raise Mistake(
                "'…' stands for the arguments of a $ or T, so only an entry can have it", binder.offset
            )
        remarks.dots.append((binder.offset, binder.name))
    elif binder.members and remarks is not None:
        remarks.sets.append((binder.offset, binder.members))


def _variables(term: Term) -> dict[int, tuple[Binder, list[str]]]:
    """The variables of each binder, by its `id`. `λxy` has two, unless its body uses `xy`."""
    found: dict[int, tuple[Binder, list[str]]] = {}
    around: dict[str, list[Binder]] = {}
    whole: set[int] = set()
    used: set[str] = set()
    pending: list[tuple[Term, bool]] = [(term, False)]
    while pending:
        part, visited = pending.pop()
        if isinstance(part, Application):
            pending += ((part.argument, False), (part.function, False))
        elif isinstance(part, Binder) and not visited:
            around.setdefault(part.name, []).append(part)
            pending += ((part, True), (part.body, False))
        elif isinstance(part, Binder):
            around[part.name].pop()
            run = letters(part.name) if part.splits and id(part) not in whole else []
            is_run = run and len(set(run)) == len(run) and (len(run) <= _SHORT or used.issuperset(run))
            found[id(part)] = part, run if is_run else [part.name]
        elif isinstance(part, Run):
            used.update(letters(part.name))
        elif isinstance(part, Name):
            used.add(part.name)
            if around.get(part.name):
                whole.add(id(around[part.name][-1]))
    return found


def _run(run: Run, scope: Binders) -> list[Term]:
    head: list[Term] = [Constant(run.before)] if run.before else []
    if variable := scope.variable(run.name):
        return [*head, variable]
    names = letters(run.name)
    variables = [variable for name in names if (variable := scope.variable(name))]
    if names and len(variables) == len(names):
        return [*head, *variables]
    if variables and len(names) <= _SHORT:
        loose = next(name for name in names if not scope.variable(name))
        raise Mistake(
            f"nothing binds {loose} in '{run.name}'; if that is a constant, give it a prime", run.offset
        )
    return [Constant(f"{run.before}'{run.name}" if run.before else run.name)]


def _constant(name: Name, scope: Binders, quantified: set[str], remarks: Remarks | None) -> Term:
    text = name.name
    if text.startswith(DOTS):
        raise Mistake(f"nothing binds '{text}'; write λ{text}. before it", name.offset)
    if text in quantified:
        advice = "put the whole of its body in brackets"
        raise Mistake(f"{text} is used outside its quantifier; {advice}", name.offset)
    if text in _TRUTH_VALUES:
        return _TRUTH_VALUES[text]
    if text[0] in _MODALS and text[1:]:
        raise Mistake(f"{text[0]} is a constant like any other; write {text[0]}({text[1:]} …)", name.offset)
    if not text.isalnum() and ":" not in text and any(map(scope.variable, re.split(r"\W+", text))):
        raise Mistake(f"'{text}' has a sign that is not a connective; write less′ x y for x<y", name.offset)
    run = letters(text)
    if remarks is not None and run and all(map(scope.variable, run)):
        advice = f"write '{' '.join(run)}' for the variables, or {text}′ for the constant"
        remarks.warnings.append((name.offset, f"'{text}' is read as a constant; {advice}"))
    elif remarks is not None and scope and _VARIABLE_LIKE.fullmatch(text):
        advice = f"if you mean that, write {text}′"
        remarks.warnings.append((name.offset, f"nothing binds {text}, so it is a constant; {advice}"))
    return Constant(text)
