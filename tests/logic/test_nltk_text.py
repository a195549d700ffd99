import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ccglog
from ccglog.logic import Application, Constant, Lambda, Symbol, apply, bind_names, map_leaves
from ccglog.logic.nltk_text import logic_text
from ccglog.logic.notations import NOTATIONS

logic = pytest.importorskip("nltk.sem.logic")

OPERATORS = {
    logic.AndExpression: "AND",
    logic.OrExpression: "OR",
    logic.ImpExpression: "IMP",
    logic.IffExpression: "IFF",
    logic.EqualityExpression: "EQ",
    logic.AllExpression: "ALL",
    logic.ExistsExpression: "EXISTS",
    logic.IotaExpression: "IOTA",
}


def from_nltk(text):
    def convert(node):
        if isinstance(node, logic.ApplicationExpression):
            return apply(convert(node.function), convert(node.argument))
        if isinstance(node, logic.NegatedExpression):
            return apply(Constant("NOT"), convert(node.term))
        if isinstance(node, logic.BinaryExpression):
            return apply(Constant(OPERATORS[type(node)]), convert(node.first), convert(node.second))
        if isinstance(node, logic.VariableBinderExpression):
            bound = Lambda(convert(node.term), node.variable.name)
            return apply(Constant(OPERATORS[type(node)]), bound) if type(node) in OPERATORS else bound
        return Symbol(node.variable.name)

    term = bind_names(convert(logic.Expression.fromstring(text)))
    return map_leaves(term, lambda leaf, _: Constant(leaf.name) if isinstance(leaf, Symbol) else leaf)


def from_lexicon(text):
    return ccglog.loads(f":- S\nw => S {{{text}}}").entries[0].lf


def numbered(term):
    """The term with its constants and symbols renamed in order of appearance."""
    names = {}
    free = Constant | Symbol
    return map_leaves(
        term,
        lambda leaf, _: names.setdefault(leaf, Constant(str(len(names)))) if isinstance(leaf, free) else leaf,
    )


@pytest.mark.parametrize(
    ("lf", "text"),
    [
        (r"\x\y.!like x y", r"\x y.LIKE(x,y)"),
        (r'\p\x.!and (p x) (!not ("old" x))', r"\P x.(P(x) & -old(x))"),
        (r"\p.!all (\x.!imp (p x) (!eq x x))", r"\P.all x.(P(x) -> (x = x))"),
        (r"\verb\subject.verb subject", r"\V s.V(s)"),
        (r'\x."f" "x" x', r"\x.f_(x_,x)"),
        ('"some" "New York" "New_York"', "some_(New_York_,New_York)"),
        ("!and !a", "AND(A_)"),
        ("!all !p", "ALL(P_)"),
        (r"(\x.x) !a", r"(\x.x)(A_)"),
        (r"!eq (!exists (\x.x)) !a", "((exists x.x) = A_)"),
    ],
)
def test_spelling(lf, text):
    assert logic_text(ccglog.lf(lf)) == text


NAMES = st.sampled_from(["x", "X", "x2", "p", "P", "e", "all", "some", "a b", "a_b", "-", "", ">", "é"])
CONSTANTS = st.builds(Constant, st.sampled_from([*OPERATORS.values(), "NOT"]))
TERMS = st.recursive(
    st.builds(Symbol, NAMES) | st.builds(Constant, NAMES | st.text(max_size=3)) | CONSTANTS,
    lambda parts: (
        st.builds(Application, parts | CONSTANTS, parts)
        | st.builds(apply, CONSTANTS, parts, parts)
        | st.builds(Lambda, parts, NAMES)
    ),
    max_leaves=12,
).map(bind_names)


@given(TERMS)
def test_nltk_reads_any_term_back(term):
    assert numbered(from_nltk(logic_text(term))) == numbered(term)


@given(TERMS)
def test_nltk_takes_no_constant_for_a_variable(term):
    closed = map_leaves(term, lambda leaf, _: Constant(leaf.name) if isinstance(leaf, Symbol) else leaf)
    assert not logic.Expression.fromstring(logic_text(closed)).free()


def test_words_of_one_letter(cli):
    [record] = cli("astar", "I like vitamin C or B12.", "--notation", "logic", "--format", "json").records
    expression = logic.Expression.fromstring(record["parses"][0]["lf"])
    assert {"I_", "C_", "B12_"} <= {each.name for each in expression.constants()} and not expression.free()


def test_an_nltk_lexicons_own_names_are_printed_as_written():
    term = from_lexicon("see(I,x)")
    assert logic_text(term) == logic_text(pickle.loads(pickle.dumps(term))) == "see(I,x)"


EXPRESSIONS = st.recursive(
    st.sampled_from(["x", "P", "ann", "P(x)", "see(x,y)"]),
    lambda parts: (
        st.tuples(st.sampled_from(["-", "not ", "\\x.", "\\P y.", "all x.", "some y x.", "iota x."]), parts)
        | st.tuples(parts, st.sampled_from([" & ", "|", " -> ", "<->", "=", " != ", " and "]), parts)
        | st.tuples(st.sampled_from(["(", "P("]), parts, st.just(")"))
        | st.tuples(parts, st.just("(ann)"))
    ).map("".join),
    max_leaves=8,
)


@given(EXPRESSIONS)
def test_expressions_are_grouped_as_nltk_groups_them(text):
    try:
        expected = from_nltk(text)
    except logic.LogicalExpressionException:
        return
    assert from_lexicon(text) == expected


@pytest.mark.parametrize("notation", NOTATIONS)
def test_deep_terms_do_not_recurse(notation):
    term = Symbol("x")
    for _ in range(3000):
        term = Lambda(apply(Constant("AND"), Constant("leaf"), term))
    assert NOTATIONS[notation](bind_names(term)).count("leaf") == 3000


def test_the_other_notations():
    term = ccglog.lf(r"\x.!like x !ann")
    assert NOTATIONS["unicode"](term) == "λx.like′ x ann′"
    assert NOTATIONS["lisp"](term) == '(LAM X (("LIKE" X) "ANN"))'
