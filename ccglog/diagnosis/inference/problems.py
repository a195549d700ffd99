"""Problems as text for other provers."""

from __future__ import annotations

from collections.abc import Iterable

from ccglog.base.errors import Error
from ccglog.base.limits import Limits
from ccglog.diagnosis.inference.entailment import several
from ccglog.diagnosis.inference.languages import Language, sentences_for
from ccglog.diagnosis.inference.statements import Given, parser_and_limits, statements
from ccglog.diagnosis.inference.theories import Declarations, Postulates, theory_of
from ccglog.grammar.formats.given import GrammarLike
from ccglog.logic.equivalence.comparison import Levels
from ccglog.logic.equivalence.logic import Connectives
from ccglog.logic.types.formulas import shallow
from ccglog.parsing.parser import Goal

LANGUAGES = ("tptp", "smtlib")


def write_problem(
    language: str,
    premises: Given | Iterable[Given],
    hypothesis: Given,
    grammar: GrammarLike | Language | None = None,
    goal: Goal = None,
    *,
    equivalence: bool = False,
    postulates: Postulates = (),
    types: Declarations | None = None,
    connectives: Connectives | None = None,
    limits: Limits | None = None,
) -> str:
    """The question of `entail` in `tptp` or `smtlib`. With `equivalence`, whether one premise equals it."""
    from ccglog.logic.proof.entailment import entailment_problem, equivalence_problem
    from ccglog.logic.proof.exchange import WRITERS

    if language not in LANGUAGES:
        raise Error(f"a problem is written in tptp or smtlib, not {language!r}")
    given = [*several(premises), hypothesis]
    if isinstance(grammar, Language):
        limits = limits or grammar.limits
        own = theory_of(None, limits, postulates, types)
        found, theory = grammar.problem(sentences_for(grammar, given, goal), own)
    else:
        parser, limits = parser_and_limits(grammar, limits)
        theory = theory_of(parser, limits, postulates, types)
        found = statements(given, parser, goal, limits)
    if equivalence and len(found) != 2:
        raise Error("an equivalence has one premise")
    for each in found:
        if len(each.lfs) != 1:
            advice = ["a problem has one reading of each sentence, so give LFs instead", *each.lines()]
            raise Error(each.trouble or "\n  ".join(advice))
    spelt_out = Levels(connectives).first_order.spelt_out
    *others, last = (spelt_out(each.lfs[0]) for each in found)
    axioms = {name: spelt_out(lf) for name, lf in theory.postulates.items()}
    with shallow():
        if equivalence:
            problem, same = equivalence_problem(others[0], last, axioms, theory.types, limits)
            return WRITERS[language](problem, [], same)
        problem = entailment_problem(others, last, axioms, theory.types, limits)
    return WRITERS[language](problem, problem.claims[:-1], problem.claims[-1])
