import random
from collections import Counter

import cvc5
import pytest

from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.logic.models.truth import denotation
from ccglog.logic.models.valuation import loads_model
from ccglog.logic.proof import solver
from ccglog.logic.proof.entailment import entailment_problem, prove, prove_equal
from ccglog.logic.proof.exchange import smtlib
from ccglog.logic.proof.one_individual import with_one_individual
from tests.logic.proof.brute_force import formula, models, truth

PATIENT = Limits(timeout=60)


@pytest.mark.parametrize(("names", "largest"), [(["p", "q"], 4), (["r", "p", "s", "EQ"], 2)])
def test_answers_agree_with_every_small_model(names, largest):
    rng, seen = random.Random(largest), Counter()
    every = list(models(names, largest))
    for _ in range(120):
        *premises, hypothesis = [formula(rng, names) for _ in range(rng.randint(1, 3))]
        proof = prove(premises, hypothesis, limits=PATIENT)
        values = {truth(hypothesis, m) for m in every if all(truth(each, m) for each in premises)}
        seen[proof.answer, proof.consistent] += 1
        assert proof.decided
        assert values <= {"yes": {True}, "no": {False}, "unknown": {True, False}}[proof.answer]
        assert not values or proof.consistent
        assert (proof.countermodel is None) == (proof.answer == "yes")
        if proof.countermodel:
            model = proof.countermodel.to_json()
            assert all(truth(each, model) for each in premises) and not truth(hypothesis, model)
            assert loads_model(str(proof.countermodel)) == proof.countermodel
        if largest == 4:  # With two properties and no equality, four individuals are enough.
            assert (proof.answer == "unknown", proof.consistent) == (len(values) == 2, bool(values))
    assert set(seen) == {("yes", True), ("yes", False), ("no", True), ("unknown", True)}


def test_equivalence_agrees_with_every_model():
    rng, every, seen = random.Random(1), list(models(["p"], 2)), Counter()
    for _ in range(150):
        left, right = formula(rng, ["p"]), formula(rng, ["p"])
        found = prove_equal(left, right, {}, {}, PATIENT)
        assert found.equal == all(truth(left, each) == truth(right, each) for each in every)
        seen[found.equal] += 1
        if not found.equal:
            assert found.values == tuple(truth(each, found.countermodel.to_json()) for each in (left, right))
    assert min(seen[True], seen[False]) > 10


def test_the_search_with_one_individual_finds_a_model_just_if_there_is_one():
    rng, names = random.Random(2), ["r", "p", "q", "s", "EQ"]
    every = list(models(names, 1))
    for _ in range(400):
        *premises, last = lfs = [formula(rng, names, depth=4) for _ in range(3)]
        problem = entailment_problem(premises, last, {}, {}, DEFAULT_LIMITS)
        found = with_one_individual(problem.claims)
        assert (found is not None) == any(all(truth(lf, model) for lf in lfs) for model in every)
        assert found is None or all(truth(lf, problem.model(found).to_json()) for lf in lfs)


def test_evaluation_agrees_with_the_obvious_one():
    rng, names = random.Random(3), ["r", "p", "s", "EQ"]
    every = list(models(names, 3))
    for _ in range(400):
        lf, model = formula(rng, names, depth=4), rng.choice(every)
        lines = [f"@domain => {{{', '.join(model['domain'])}}}", "a => e0"]
        for name, rows in model["predicates"].items():
            written = ", ".join(f"({', '.join(row)})" for row in rows)
            lines.append(f"s => {bool(rows)}" if name == "s" else f"{name} => {{{written}}}")
        assert denotation(loads_model("\n".join(lines)), lf, {}, DEFAULT_LIMITS).value == truth(lf, model)


def run_smtlib(text):
    manager = cvc5.TermManager()
    other = cvc5.Solver(manager)
    other.setOption(solver.FINITE_MODELS, "true")
    parser = cvc5.InputParser(other)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "problem")
    replies = []
    while not (command := parser.nextCommand()).isNull():
        replies.append(command.invoke(other, parser.getSymbolManager()))
    return "".join(replies).strip()


def test_a_problem_written_as_smtlib_has_the_same_answer():
    rng = random.Random(4)
    for _ in range(40):
        premise, hypothesis = (formula(rng, ["r", "p", "s", "EQ"]) for _ in range(2))
        problem = entailment_problem([premise], hypothesis, {}, {}, DEFAULT_LIMITS)
        text = smtlib(problem, problem.claims[:1], problem.claims[1])
        assert run_smtlib(text) == ("unsat" if prove([premise], hypothesis, limits=PATIENT) else "sat")
