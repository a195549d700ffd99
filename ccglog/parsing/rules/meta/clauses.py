"""Writes each variation of each metarule as clauses of the rule notation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from ccglog.base.errors import LimitError
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.names import upper
from ccglog.base.quoting import atom
from ccglog.grammar.formats.prolog import lf_notation
from ccglog.logic import Constant, Symbol, apply, normalize
from ccglog.parsing.rules.meta.inference import infer_lf
from ccglog.parsing.rules.meta.patterns import (
    Compound,
    Metarule,
    Pattern,
    Variable,
    Variation,
    expansions,
    variables,
    varied,
)
from ccglog.parsing.rules.meta.reader import read_metarules

_OPERAND_LFS = "FGH"


def compile_metarules(source: Source, limits: Limits) -> Source:
    """The Prolog text of a `.meta` file. Its errors are reported at the metarules' own lines."""
    lines: list[str] = []
    defined: set[str] = set()
    for metarule in read_metarules(source, limits):
        names = [variation.name for variation in metarule.variations]
        if repeated := sorted(defined.intersection(names)):
            raise source.error(metarule.offset, f"an earlier metarule defines {repeated[0]} too")
        defined.update(names)
        place = source.place(metarule.offset)
        lines.append(f":- written_at({atom(place.file)}, {place.line}).")
        lines.append(f":- family({atom(metarule.type)}, [{', '.join(map(atom, names))}]).")
        cases = []
        for operands, result in _cases(metarule):
            if isinstance(result, Variable) and result not in variables(*operands):
                raise source.error(
                    result.offset, f"the result {result} is unbound: the operands can match without it"
                )
            try:
                cases.append((operands, result, _meaning(metarule, operands, result, limits)))
            except LimitError as error:
                raise error.at(place) from None
        for variation, (operands, result, meaning) in product(metarule.variations, cases):
            lines.append(_Clause(variation, operands, result).text(*meaning))
    return Source("\n".join(lines) + "\n", source.name)


def _cases(metarule: Metarule) -> Iterator[tuple[Sequence[Pattern], Pattern]]:
    """Each choice of optional parts. Those of the result follow those of the operands."""
    choices = list(product(*map(expansions, metarule.operands)))
    optional = set(variables(*metarule.operands)) - set(variables(*choices[0]))
    for operands in choices:
        present = optional.intersection(variables(*operands))
        for result in expansions(metarule.result, present, optional - present):
            yield operands, result


def _meaning(
    metarule: Metarule, operands: Sequence[Pattern], result: Pattern, limits: Limits
) -> tuple[str, list[str]]:
    """The LF, and the goals that complete it. It is stated for an `n` pattern with one argument.

    Where the result takes over an operand's further arguments, it hands them to that operand.
    """
    passed = result.sequence if isinstance(result, Compound) else None
    takers = [
        isinstance(each, Compound) and passed is not None and each.sequence == passed for each in operands
    ]
    if sum(each.sequence and each == passed for each in variables(*operands)) != sum(takers):
        passed = None
    lf = metarule.lf or infer_lf(operands, result, [passed] if passed else [])
    names = _OPERAND_LFS[: len(operands)]
    term = normalize(apply(lf or Constant(upper(metarule.type)), *map(Symbol, names)), limits)
    if passed is None or lf is None:
        return lf_notation(term, {name: name for name in names}), []
    symbols = {name: f"({name}@As)" if takes else name for name, takes in zip(names, takers, strict=True)}
    return f"As^{lf_notation(term, symbols)}", [f"arity({passed}s, N)", "length(As, N)"]


class _Clause:
    """One variation of one choice of optional parts."""

    def __init__(self, variation: Variation, operands: Sequence[Pattern], result: Pattern) -> None:
        self._variation = variation
        self._operands = [varied(operand, variation) for operand in operands]
        self._result = varied(result, variation)
        self._bound = set(variables(*operands))
        self._lookups: list[str] = []
        # A variable yields its first occurrence. Reversing the operands must not change which that is.
        holders = [set(variables(operand)) for operand in operands]
        self._named = {
            variable: variable
            for variable in reversed(variables(*self._operands))
            if variation.backward
            and variable in variables(result)
            and sum(variable in holder for holder in holders) > 1
        }

    def text(self, lf: str, lf_goals: list[str]) -> str:
        premises = [
            f"{self._premise(each)} : {name}"
            for each, name in zip(self._operands, _OPERAND_LFS, strict=False)
        ]
        if self._variation.backward:
            premises.reverse()
        result = self._conclusion(self._result)
        body = ", ".join([*self._lookups, *self._conditions(), *lf_goals])
        head = f"{atom(self._variation.name)} :: {', '.join(premises)} ==> {result} : {lf}"
        return f"{head} :- {body}." if body else f"{head}."

    def _premise(self, pattern: Pattern) -> str:
        if isinstance(pattern, Variable):
            return f"named({pattern}_, {pattern})" if self._named.get(pattern) is pattern else str(pattern)
        return _functor(pattern, self._premise(pattern.result), self._premise(pattern.argument))

    def _conclusion(self, pattern: Pattern) -> str:
        if isinstance(pattern, Variable):
            return f"{pattern}_" if pattern in self._named else str(pattern)
        if isinstance(pattern.argument, Compound) and self._is_open(pattern.argument):
            modality, functor = self._look_up(pattern.argument)
            return _slash(pattern, modality, self._conclusion(pattern.result), functor)
        if any(
            isinstance(each, Variable) and self._is_open(each) for each in (pattern.result, pattern.argument)
        ):
            return self._look_up(pattern)[1]
        return _functor(pattern, self._conclusion(pattern.result), self._conclusion(pattern.argument))

    def _is_open(self, pattern: Pattern) -> bool:
        return not self._bound.issuperset(variables(pattern))

    def _look_up(self, functor: Compound) -> tuple[str, str]:
        """Fills the open parts of `functor` from the lexicon. Gives the names of its modality and itself."""
        self._bound.update(variables(functor))
        result, argument = self._conclusion(functor.result), self._conclusion(functor.argument)
        modality, name = f"Mode{len(self._lookups) + 1}", f"Functor{len(self._lookups) + 1}"
        self._lookups.append(f"lexicon_functor({_slash(functor, modality, result, argument)}, {name})")
        return modality, name

    def _conditions(self) -> Iterator[str]:
        every = variables(*self._operands, self._result)
        sequences = {each for each in every if each.sequence}
        for variable in dict.fromkeys(each for each in every if each.atomic):
            yield f"atomic_category({variable})"
        for pair in combinations(dict.fromkeys(every), 2):
            if pair[0].letters == pair[1].letters:
                if sequences.isdisjoint(pair):
                    yield f"differ({pair[0]}, {pair[1]})"
                else:
                    a, b = (f"{each}s/{each}" if each in sequences else f"($)/{each}" for each in pair)
                    yield f"differ({a}, {b})"


def _functor(pattern: Compound, result: str, argument: str) -> str:
    result, argument = (text if text.isidentifier() else f"({text})" for text in (result, argument))
    text = f"{result}{pattern.direction}{pattern.modality}{argument}"
    return f"spine({text}, {pattern.sequence}s)" if pattern.sequence else text


def _slash(pattern: Compound, modality: str, result: str, argument: str) -> str:
    stated = {"^": "harmonic", "+": "crossing"}.get(pattern.modality, modality)
    return f"slash({pattern.direction}, {stated}, {result}, {argument})"
