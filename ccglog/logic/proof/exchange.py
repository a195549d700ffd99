"""Writes a problem for other provers, in TPTP or SMT-LIB."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

from ccglog.logic.proof.formulas import Call, Compound, Formula, Opaque, Quantified, Sort, Var
from ccglog.logic.proof.problem import Problem
from ccglog.logic.types import TRUTH, type_texts
from ccglog.logic.types.formulas import shallow

_SMT_WORDS = """
    as let par match exists forall lambda true false not and or xor ite distinct implies iff equals if is
    assert echo exit pop push reset include simplify abs div mod select store const update char
""".split()  # noqa: SIM905
_SMT = {"NOT": "not", "AND": "and", "OR": "or", "IMP": "=>", "IFF": "=", "EQ": "="}
_TPTP = {"AND": " & ", "OR": " | ", "IMP": " => ", "IFF": " <=> ", "EQ": " = "}


class _Names:
    """A different name for each thing, as near its own as both languages allow."""

    def __init__(self, reserved: Sequence[str] = ()) -> None:
        self._taken, self._given = set(reserved), dict[Hashable, str]()

    def __call__(self, thing: Hashable, wish: str, capital: bool = False) -> str:
        if thing not in self._given:
            stem = re.sub(r"[^\x00-\x7f]", lambda letter: f"u{ord(letter[0]):x}", wish)
            stem = re.sub(r"\W+", "_", stem.lower() if stem.isupper() else stem).strip("_")
            stem = stem if stem[:1].isalpha() else f"c{stem}"
            name = stem = (stem[0].upper() if capital else stem[0].lower()) + stem[1:]
            number = 1
            while name in self._taken:
                number += 1
                name = f"{stem}_{number}"
            self._taken.add(name)
            self._given[thing] = name
        return self._given[thing]

    def sort(self, sort: Sort) -> str:
        text = re.sub("[⟨⟩,]", "", type_texts(sort.type)[0]) if isinstance(sort, Opaque) else sort
        return self(("sort", sort), f"type_{text}")


def _statements(problem: Problem, premises: Sequence[Formula]) -> list[tuple[str, Formula]]:
    return [
        *(
            (f"postulate_{name}", each)
            for name, each in zip(problem.axiom_names, problem.axioms, strict=True)
        ),
        *((f"definition_{n}", each) for n, each in enumerate(problem.translation.definitions, 1)),
        *((f"premise_{n}", each) for n, each in enumerate(premises, 1)),
    ]


def _named(problem: Problem, reserved: Sequence[str] = ()) -> _Names:
    names = _Names(reserved)
    for sign in sorted(problem.translation.signs, key=lambda sign: sign.purpose is not None):
        names(sign, sign.name)
    return names


def tptp(problem: Problem, premises: Sequence[Formula], conjecture: Formula) -> str:
    """In FOF, or in TFF if there are several sorts."""
    names, sorted_ = _named(problem), len(problem.translation.sorts) > 1

    def text(formula: Formula) -> str:
        if isinstance(formula, Var):
            return names(formula, formula.name, capital=True)
        if isinstance(formula, Call):
            name = names(formula.sign, "")
            return f"{name}({', '.join(map(text, formula.arguments))})" if formula.arguments else name
        if isinstance(formula, Compound):
            parts = [text(each) for each in formula.operands]
            return (
                f"~ {parts[0]}"
                if formula.connective == "NOT"
                else f"({_TPTP[formula.connective].join(parts)})"
            )
        sort = f": {names.sort(formula.variable.sort)}" * sorted_
        sign = "!" if formula.quantifier == "ALL" else "?"
        return f"({sign} [{text(formula.variable)}{sort}] : {text(formula.body)})"

    declared = [f"{names.sort(sort)}: $tType" for sort in problem.translation.sorts]
    for sign in problem.translation.signs:
        taken = " * ".join(map(names.sort, sign.arguments))
        taken = f"({taken}) > " if len(sign.arguments) > 1 else taken and f"{taken} > "
        declared.append(
            f"{names(sign, '')}: {taken}{'$o' if sign.result == TRUTH else names.sort(sign.result)}"
        )
    lines = [f"tff(declaration_{n}, type, {each})." for n, each in enumerate(declared, 1) if sorted_]
    language = "tff" if sorted_ else "fof"
    with shallow():
        for label, formula in _statements(problem, premises):
            lines.append(f"{language}({names(label, label)}, axiom, {text(formula)}).")
        lines.append(f"{language}(hypothesis, conjecture, {text(conjecture)}).")
    return "\n".join(lines)


def smtlib(problem: Problem, premises: Sequence[Formula], conjecture: Formula) -> str:
    """The conjecture is denied, so `unsat` means that it follows."""
    names = _named(problem, _SMT_WORDS)

    def text(formula: Formula) -> str:
        if isinstance(formula, Var):
            return names(formula, formula.name)
        if isinstance(formula, Quantified):
            binder = f"(({text(formula.variable)} {names.sort(formula.variable.sort)}))"
            return f"({'forall' if formula.quantifier == 'ALL' else 'exists'} {binder} {text(formula.body)})"
        head = names(formula.sign, "") if isinstance(formula, Call) else _SMT[formula.connective]
        return f"({head} {' '.join(map(text, formula[1]))})" if formula[1] else head

    lines = ["; unsat means that the hypothesis follows", "(set-logic UF)"]
    lines += [f"(declare-sort {names.sort(sort)} 0)" for sort in problem.translation.sorts]
    for sign in problem.translation.signs:
        result = "Bool" if sign.result == TRUTH else names.sort(sign.result)
        lines.append(
            f"(declare-fun {names(sign, '')} ({' '.join(map(names.sort, sign.arguments))}) {result})"
        )
    with shallow():
        for label, formula in _statements(problem, premises):
            lines.append(f"(assert (! {text(formula)} :named {names(label, label)}))")
        return "\n".join([*lines, f"(assert (not {text(conjecture)}))", "(check-sat)"])


WRITERS = {"tptp": tptp, "smtlib": smtlib}
