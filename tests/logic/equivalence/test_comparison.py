import pytest

import ccglog
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.equivalence.orders import normalize_applicative

OMEGA = r"(\x.x x) (\x.x x)"


def chain(connective, operands):
    return (
        "".join(f"!{connective} {each} (" for each in operands[:-1])
        + operands[-1]
        + ")" * (len(operands) - 1)
    )


@pytest.mark.parametrize(
    ("a", "b", "level"),
    [
        (r"\x.!f x", r"\y.!f y", "alpha"),
        (OMEGA, r"(\y.y y) (\z.z z)", "alpha"),
        (r"(\x.!f x) !a", "!f !a", "beta"),
        (rf"(\x.!a) ({OMEGA})", "!a", "beta"),
        (r"!g (\x\y.!f x y)", "!g !f", "eta"),
        ("!imp !p !q", "!or !q (!not !p)", "logic"),
        ("!and", r"\p\q.!and q p", "logic"),
        ("!and !p", r"\q.!and q !p", "logic"),
        (r"\x.!f (!not (!not x))", "!f", "logic"),
        ("!say (!and !p (!know (!or !a !b)))", "!say (!and (!know (!or !b !a)) !p)", "logic"),
        ("!or !p (!not !p)", "!imp !q !q", "logic"),
        ("!john", "john", None),
        (r"\x.!f x x", r"\x.!f x", None),
        (r"\x\y.!and x y", r"\x\y.!and x x", None),
        (r"!all (\x.!all (\y.!and (!r x y) !p))", r"!all (\x.!all (\y.!and !p (!r y x)))", None),
        ("!and !p !p !q", "!p !q", None),
        ("!conj !p !q", "!conj !q !p", None),
    ],
)
def test_the_strictest_level(a, b, level):
    assert ccglog.compare(a, b, "logic").level == ccglog.compare(b, a, "logic").level == level
    assert ccglog.equivalent(a, b) is (level in ("alpha", "beta"))


def test_a_looser_level_is_a_hint_and_not_the_answer():
    found = ccglog.compare(r"\x.!f x", "!f")
    assert (bool(found), found.level, found.looser) == (False, None, "eta")


def test_the_first_difference_keeps_the_names_of_variables():
    difference = ccglog.compare(r"\x\y.!f (!g x) y", r"\a\b.!f (!g b) a").difference
    assert (str(difference.left), str(difference.right)) == ("x", "b")
    assert difference.left.underlined() == (r"\x\y.!f (!g x) y", "            ^")


def test_atoms_that_differ_inside_are_separated_as_wholes():
    difference = ccglog.compare(r"\x.!r x !a", r"\y.!r y !b", "logic").difference
    assert (str(difference.left), difference.assignment) == ("!a", {"!r x !a": True, "!r x !b": False})


def test_users_name_their_own_connectives():
    named = {"and": "conj", "not": ["!neg", '"no:<t,t>"']}
    assert ccglog.compare("conj !p (!neg !q)", '!and ("no:<t,t>" !q) !p', "logic", connectives=named)
    with pytest.raises(ccglog.Error, match="xor"):
        ccglog.compare("!p", "!p", connectives={"xor": "x"})


def test_large_formulas_and_deep_terms():
    atoms = [f"!p{number}" for number in range(600)]
    assert ccglog.compare(chain("iff", atoms), chain("iff", atoms[::-1]), "logic")
    negated = [f"(!not {atom})" for atom in atoms[:100]]
    assert ccglog.compare(f"!not ({chain('and', atoms[:100])})", chain("or", negated[::-1]), "logic")
    # Random assignments hardly ever tell these two apart, so the solver must.
    found = ccglog.compare(chain("and", atoms[:100]), chain("and", atoms[:99]), "logic")
    assert [atom for atom, value in found.difference.assignment.items() if not value] == ["!p99"]
    deep = ["!f (" * 3000 + leaf + ")" * 3000 for leaf in ("!a", "!b")]
    assert str(ccglog.compare(*deep, "logic").difference.right) == "!b"


def test_a_hard_proof_is_given_up():
    atoms = [f"!p{number}" for number in range(30)]
    twisted = chain("iff", [f"(!not {atom})" for atom in atoms[::2] + atoms[1::2]])
    with pytest.raises(ccglog.LimitError, match="given up"):
        ccglog.compare(chain("iff", atoms), twisted, "logic", limits=ccglog.Limits(reductions=10_000))
    with pytest.raises(ccglog.LimitError) as stopped:
        ccglog.compare(
            chain("iff", atoms), twisted, "logic", limits=ccglog.Limits(reductions=10**12, timeout=0.3)
        )
    assert stopped.value.limit == "timeout"


def test_a_sympy_whose_solver_has_changed_is_named(monkeypatch):
    monkeypatch.delattr("sympy.logic.algorithms.dpll2.SATSolver._find_model")
    atoms = [f"!p{number}" for number in range(100)]
    with pytest.raises(ccglog.Error, match="this version of sympy"):
        ccglog.compare(chain("and", atoms), chain("and", atoms[:99]), "logic")


@pytest.mark.parametrize("looping", [OMEGA, r"(\x.x x x) (\x.x x x)", r"\f.(\x\y.f (x x)) (\x\y.f (x x))"])
def test_applicative_order_sees_a_loop_that_normal_order_discards(looping):
    term = ccglog.lf(rf"(\unused.!a) ({looping})")
    assert str(ccglog.normalize(term)) == "!a"
    with pytest.raises(ccglog.LimitError, match="back to itself"):
        normalize_applicative(term)


def test_canonical_needs_no_sympy_and_no_hashes(python):
    term = r"\x.!and (!b x) (!and (!c x) (!a (\y.!f y)))"
    script = (
        "import sys, ccglog; from ccglog.logic.equivalence.canonical import canonical;"
        "print(canonical(ccglog.lf(sys.argv[1]), {'AND'}), 'sympy' in sys.modules)"
    )
    assert python("-c", script, term).out == f"{canonical(ccglog.lf(term), {'AND'})} False\n"
