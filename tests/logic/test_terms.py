import pickle

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import ccglog
from ccglog import lf, normalize
from ccglog.logic import Application, Constant, Lambda, Symbol, Variable, bind_names

names = st.sampled_from(["x", "y", "x2"])
leaves = st.builds(Symbol, names) | st.builds(Constant, st.sampled_from(["A", "a b", "İ", "ı", ".", 'o"k']))
terms = st.recursive(
    leaves,
    lambda inner: st.builds(Application, inner, inner) | st.builds(Lambda, inner, names),
    max_leaves=12,
).map(bind_names)


def replaced(term, change, depth=0):
    if isinstance(term, Application):
        return Application(replaced(term.function, change, depth), replaced(term.argument, change, depth))
    if isinstance(term, Lambda):
        return Lambda(replaced(term.body, change, depth + 1))
    return change(term.index, depth) if isinstance(term, Variable) and term.index >= depth else term


def one_step(term):
    """The textbook's leftmost step, by substitution."""
    if isinstance(term, Lambda):
        return Lambda(one_step(term.body))
    function, argument = term.function, term.argument
    if isinstance(function, Lambda):
        return replaced(
            function.body,
            lambda i, depth: (
                Variable(i - 1) if i > depth else replaced(argument, lambda j, _: Variable(j + depth))
            ),
        )
    if not function.normal:
        return Application(one_step(function), argument)
    return Application(function, one_step(argument))


@given(terms, terms, terms)
def test_the_machine_agrees_with_substitution(f, a, b):
    term = expected = Application(Application(f, a), b)
    for _ in range(50):
        expected = expected if expected.normal else one_step(expected)
    assume(expected.normal)
    assert normalize(term) == expected


@given(terms)
def test_text_and_pickles_read_back(term):
    assert lf(str(term)) == term == pickle.loads(pickle.dumps(term))


def test_equality_is_alpha_equivalence():
    assert lf(r"\x\y.x y") == lf(r"\A.\b.a B") != lf(r"\x\y.y x")
    assert lf("!john") == lf('"JOHN"') != lf("john")
    assert lf("!ısı") != lf("!isi")
    assert lf("&i") == lf(r"\q.q")


def test_a_free_symbol_is_not_captured():
    assert str(normalize(lf(r"(\p\x.p x) (!f x)"))) == r"\x2.!f x x2"


def test_reduction_is_not_eta():
    assert normalize(lf(r"\x.!f x")) != lf("!f")


def test_depth_is_no_obstacle():
    deep = lf("(\\f\\x." + "f (" * 20_000 + "x" + ")" * 20_000 + ") !s !z")
    reduced = normalize(deep)
    assert reduced.size == 40_001
    assert lf(str(reduced)) == reduced == pickle.loads(pickle.dumps(reduced))


@pytest.mark.parametrize(
    "text", [r"(\x.x x) (\x.x x)", r"(\x.x x x) (\x.x x x)", r"(\x.!f (x x)) (\x.!f (x x))"]
)
def test_no_normal_form_is_an_error_unless_discarded(text):
    limits = ccglog.Limits(reductions=20_000)
    with pytest.raises(ccglog.LimitError, match="no normal form"):
        normalize(lf(text), limits)
    assert normalize(lf(rf"(\x.!kept) ({text})"), limits) == lf("!kept")
