"""What must hold of random terms."""

import random
from collections import Counter
from itertools import pairwise, product

import ccglog
from ccglog.logic import Application, Constant, Lambda, Variable, apply
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.equivalence.orders import normalize_applicative
from ccglog.logic.equivalence.rewriting import eta_expanded
from tests.logic.equivalence.terms import ENTITY, TRUTH, formula, renamed, truth, typed_term

TERMS = [typed_term(random.Random(seed)) for seed in range(300)]


def test_the_sample_has_work_to_do():
    assert sum(len(list(ccglog.reduction_steps(term))) > 3 for term in TERMS) > 100


def test_both_orders_agree():
    for term in TERMS:
        normal = ccglog.normalize(term)
        assert normalize_applicative(term) == normal
        for order in ("normal", "applicative"):
            assert list(ccglog.reduction_steps(term, order))[-1] == normal


def test_printing_reads_back():
    for term in TERMS:
        for step in list(ccglog.reduction_steps(term))[:4]:
            assert ccglog.lf(str(step)) == step


def test_renaming_changes_nothing():
    rng = random.Random(0)
    for term, other in pairwise(TERMS):
        copy = str(renamed(term, rng))
        assert ccglog.compare(term, copy, "alpha").level == "alpha"
        assert ccglog.compare(copy, other, "eta").level == ccglog.compare(term, other, "eta").level


def test_eta_expansion_is_undone():
    for seed in range(100):
        term = typed_term(random.Random(seed), (ENTITY, TRUTH))
        assert canonical(eta_expanded(term, 1)) == canonical(term)


def test_a_difference_is_pointed_at():
    for term, other in pairwise(TERMS):
        if (difference := ccglog.compare(term, other).difference) is not None:
            assert difference.left.part != difference.right.part
            text, pointer = difference.left.underlined()
            assert str(difference.left).startswith(text[pointer.index("^") : len(pointer)])


def test_logic_is_the_truth_table():
    rng, verdicts = random.Random(0), Counter()
    atoms = [Application(Constant(name), Variable(0)) for name in "PQR"]
    rows = [dict(zip(atoms, row, strict=True)) for row in product((False, True), repeat=3)]
    formulas = [formula(rng, atoms) for _ in range(300)]
    formulas.sort(key=lambda each: [truth(each, row) for row in rows])
    for a, b in pairwise(formulas):
        same = all(truth(a, row) == truth(b, row) for row in rows)
        wrapped = [apply(Constant("F"), Constant("A"), Lambda(apply(Constant("G"), each))) for each in (a, b)]
        found = ccglog.compare(*wrapped, "logic")
        assert bool(found) == same, (a, b)
        verdicts[found.level] += 1
        if not same and not {a, b} <= set(atoms):
            values = {
                atom: found.difference.assignment.get(f"!{atom.function.name.lower()} x") for atom in atoms
            }
            assert truth(a, values) != truth(b, values)
            verdicts["separated"] += 1
    assert verdicts["logic"] > 100
    assert verdicts["separated"] > 30


def test_canonical_ignores_order_and_nesting_only():
    rng = random.Random(0)

    def conjunction(parts):
        if len(parts) == 1:
            return parts[0]
        cut = rng.randrange(1, len(parts))
        nested = [conjunction(parts[:cut]), conjunction(parts[cut:])]
        return apply(Constant("AND"), *(parts if rng.random() < 0.3 else nested))

    for _ in range(100):
        parts = [typed_term(rng, TRUTH, (ENTITY, TRUTH), 3) for _ in range(4)]
        a, b = (Lambda(Lambda(conjunction(rng.sample(parts, 4)))) for _ in range(2))
        assert canonical(a, {"AND"}) == canonical(b, lambda name: name == "AND")
        assert canonical(a, {"AND"}) != canonical(Lambda(Lambda(conjunction(parts[:3]))), {"AND"})
