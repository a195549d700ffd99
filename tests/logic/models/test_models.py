from contextlib import suppress

import nltk
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ccglog
from ccglog import holds, loads_model

TEXT = """
# as NLTK has it
ida => g1
jon ==> b1
girl => {g1, g2}
boy => {b1,b2}
ghost => {}
see => {(b1, g1), (b2, g1), (g1, b1)}
father => {(g1, b2), (g2, b2)}
"""
MODEL = loads_model(TEXT)


@pytest.mark.parametrize(
    "formula",
    [
        "see(jon,ida)",
        "see(ida,ida) | -girl(jon)",
        "all x.(boy(x) -> exists y.(girl(y) & see(x,y)))",
        "exists x.all y.(boy(y) <-> see(y,x))",
        "all x y.(see(x,y) -> see(y,x))",
        "exists x.(girl(x) & -(x = ida))",
    ],
)
def test_nltk_agrees(formula):
    valuation = nltk.Valuation.fromstring(TEXT.replace("ghost => {}", ""))
    expected = nltk.Model(valuation.domain, valuation).evaluate(formula, nltk.Assignment(valuation.domain))
    assert holds(MODEL, formula).value is expected


@pytest.mark.parametrize(
    ("lf", "value", "witnesses"),
    [
        ("λx.see x ida", ["b1", "b2"], {}),
        ("λx.λy.see x y ∧ girl x", [["g1", "b1"]], {}),
        ("ghost", [], {}),
        ("∀x[girl x → ∃y[see y x]]", False, {"x": "g2"}),
        ("∀x∀y[see x y → see y x]", False, {"x": "b2", "y": "g1"}),
        ("girl ida ∧ ¬∃x[see ida x]", False, {"x": "b1"}),
        ("∃x[boy x ∧ ∃x[girl x]]", True, {"x": "b1", "y": "g1"}),
        ("∀x[ghost x → see x x]", True, {}),
        ("see (father ida) ida", True, {}),
        ("ιx.see ida x", "b1", {}),
        ("∃P[P jon ∧ ¬P ida]", True, {"P": ["b1"]}),
        ("¬∃x[ghost x] ∨ boy (ιx.ghost x)", True, {}),
        ("girl = λx.¬boy x", True, {}),
        ('"see:<e,<e,t>>" "jon:e" ida', True, {}),
        ("!see !jon !ida", True, {}),
    ],
)
def test_values_and_witnesses(lf, value, witnesses):
    found = holds(MODEL, lf)
    assert (found.value, found.witnesses, bool(found)) == (value, witnesses, bool(value))


@pytest.mark.parametrize(
    ("lf", "message"),
    [
        ("gril ida", "no value to gril; did you mean girl"),
        ("girl ida ∨ gril ida", "no value to gril"),
        (
            "∀x[ghost x → see x]",
            "see is used as a predicate of 1 argument, but in the model it is a predicate of 2",
        ),
        ("ida jon", "it is an individual"),
        ("boy (father jon)", "gives it 0 values for b1"),
        ("boy (ιx.girl x)", "fits 2: {g1, g2}"),
        ("∃Q[Q (λx.λy.see x y)]", "too many values of type"),
    ],
)
def test_what_the_model_cannot_answer_is_an_error(lf, message):
    with pytest.raises(ccglog.Error, match=message):
        holds(MODEL, lf)


def test_a_long_evaluation_is_given_up():
    with pytest.raises(ccglog.LimitError, match="max-reductions"):
        holds(
            MODEL,
            "all " + " ".join(f"x{n}" for n in range(30)) + ".girl(ida)",
            limits=ccglog.Limits(reductions=500),
        )


def test_a_model_reads_back():
    odd = loads_model(
        '@v => {v1}\n@domain => {z}\n"a b" => "true"\nrain => true\nmost => {({x}, {}), ({"q\\"",x}, {x})}'
    )
    assert (odd.constants, odd.sorts, len(odd.domain)) == ({"a b": "true"}, {"v": ("v1",)}, 5)
    assert [loads_model(str(each)) for each in (MODEL, odd)] == [MODEL, odd]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a => b\ngirl = {g}", "m.val:2:6: expected '=>'"),
        ("see => {(a, b), (c d)}", "m.val:1:20: expected ',' or '\\)'"),
        ("girl => {a\nboy => {b}", "m.val:2:1: expected ',' or '}'"),
        ("a => b\na => c", "m.val:2:1: a has a value already"),
        ("ida =>\njon => j", "m.val:2:5: expected a line such as"),
        ("see => {(a, b), c}\n@domain => a", "m.val:2:1: expected a set of individuals"),
        ("# nothing", "m.val is empty"),
        ("a => " + "{" * 5000, "nested more than"),
    ],
)
def test_a_bad_file(write, text, message):
    with pytest.raises(ccglog.Error, match=message):
        ccglog.load_model(write("m.val", text))


@given(
    st.lists(
        st.sampled_from([*'{}(),"#\n\\ ', "=>", "=>", "a", "b", "true", "@e", "@domain", "a => {", "é"])
    ).map("".join)
)
@settings(max_examples=300)
def test_any_text_is_refused_or_reads_back(text):
    with suppress(ccglog.ReadError):
        model = loads_model(f"z => z\n{text}")
        assert str(loads_model(str(model))) == str(model)
