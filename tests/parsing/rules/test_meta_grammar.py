"""The worked examples of Foreman and McMichael (2004), by section, and what ccglog adds to them."""

import pytest

import ccglog
from ccglog import category, lf


def metarule(operands, result, variations=">", name="K", more=""):
    return (
        f"TYPE = {name}\nOPERANDS = {operands}\nRESULT = {result}\nVARIATIONS = {{ {variations} }}\n{more}\n"
    )


CROSSED = "x : { /2, /3 }"
T = metarule("X1", r"Y1/1(Y1\2X1)", ">, <", "T")
B = metarule("X1/1Y1, Y1/2Z1n", "X1/3Z1n", ">, >x, <, <x", "B", CROSSED)
F = metarule("X1/1X2, X2", "X1", ">, <", "F")
M = metarule("X1/1X1, X1", "X1", ">, <", "M")
S = metarule("(X1/1Y1)/2Z1, Y1/3Z1", "X1/4Z1", ">, >x, <, <x", "S", "x : {/2, /3, /4}")


@pytest.mark.parametrize(
    ("pattern", "matching", "others"),
    [
        (
            "((X1/1X1)/2X2)/3Y1",
            ["((A/A)/B)/A", "((A/A)/B)/B", "((A/A)/B)/C"],
            ["((A/C)/B)/A", "((A/A)/A)/A"],
        ),
        ("X1e", ["A"], ["A/A"]),
        ("Xe1", ["A", "A[f=v]"], ["A/A"]),
        ("X1/1Y1n", ["A/B", "(A/B)/C", "((A/B)/C)/D", r"(A/B)\C"], ["A", r"A\B", r"(A\B)\C"]),
        ("X1/1Yn1", ["A/B", "((A/B)/C)/D"], ["A"]),
        ("X1e[/1Y1e]", ["A", "A/B"], ["(A/B)/C", "A/(B/C)", r"A\B"]),
        ("X_1^e[/_1Y_1^e]", ["A", "A/B"], ["(A/B)/C"]),
        ("X₁/₁X₃", ["A/B"], ["A/A"]),
        (r"(X1/1Y1)\2X2", [r"(A/B)\B"], [r"(A/B)\A", "(A/B)/B"]),
    ],
)
def test_3_2_patterns(made, pattern, matching, others):
    fits = [each for each in matching + others if made(metarule(pattern, "X1"), each)]
    assert fits == matching


@pytest.mark.parametrize(
    ("variation", "left", "right", "result"),
    [
        (">", "x/y", "y/z", "x/z"),
        ("<", r"y\z", r"x\y", r"x\z"),
        (">x", "x/y", r"y\z", r"x\z"),
        ("<x", "y/z", r"x\y", "x/z"),
        ("<xi", "y/z", r"x\y", r"x\z"),
    ],
)
def test_3_3_variations(made, variation, left, right, result):
    text = metarule("X1/1Y1, Y1/2Z1", "X1/3Z1", ">, <, >x, <x, <xi", "B", f"{CROSSED}\ni : {{ /3 }}")
    named = f"{variation[0]}B{variation[1:]}"
    found = made(text, left, right)
    assert (named, result) in found
    assert {rule for rule, _ in found} <= {named, "<Bx", "<Bxi"}


@pytest.mark.parametrize(
    ("text", "left", "right", "rule", "result", "meaning"),
    [
        (B, "x/y", "y/z", ">B", "x/z", r"\z.!f (!g z)"),
        (B, "x/y", r"(y\z)/w", ">Bx", r"(x\z)/w", r"\w\z.!f (!g w z)"),
        (B, r"((y\z)/w)\v", r"x\y", "<B", r"((x\z)/w)\v", r"\v\w\z.!g (!f v w z)"),
        (B, "y/z", r"x\y", "<Bx", "x/z", r"\z.!g (!f z)"),
        (B, "x/y", "y/a/b/c/d/e", ">B", "x/a/b/c/d/e", r"\e\d\c\b\a.!f (!g e d c b a)"),
        (F + M, "x/y", "y", ">F", "x", "!f !g"),
        (F + M, "y", r"x\y", "<F", "x", "!g !f"),
        (F + M, "x/x", "x", ">M", "x", "!f !g"),
        (F + M, "x[a=b]", r"x\x", "<M", "x", "!g !f"),
        (S, "(x/y)/z", "y/z", ">S", "x/z", r"\z.!f z (!g z)"),
        (S, r"(x/y)\z", r"y\z", ">Sx", r"x\z", r"\z.!f z (!g z)"),
        (S, r"y\z", r"(x\y)\z", "<S", r"x\z", r"\z.!g z (!f z)"),
        (S, "y/z", r"(x\y)/z", "<Sx", "x/z", r"\z.!g z (!f z)"),
        (
            metarule("X1/1(Y1/2Z1), Y1/3W1", "X1/4(W1/5Z1)"),
            "x/(y/z)",
            "y/w",
            ">K",
            "x/(w/z)",
            r"\h.!f (\z.!g (h z))",
        ),
        (metarule("X1, Y1", "Y1", "<"), "x", "y", "<K", "x", "!k !g !f"),
        (metarule("X1, X1", "X1", more=r"LF = \a\b.!and b a % both"), "x", "x", ">K", "x", "!and !g !f"),
        (B + r"LF = \f\g\z.!c f (g z)", "x/y", "(y/z)/w", ">B", "(x/z)/w", r"\w\z.!c !f (!g w z)"),
    ],
)
def test_3_4_metarules_and_their_meanings(joined, text, left, right, rule, result, meaning):
    assert joined(text, left, right) == {(rule, category(result), lf(meaning))}


def test_4_1_combination(made):
    assert made(T + B, "A/B", r"B\C") == {(">Bx", r"a\c")}
    assert made(T + B, "A/B", "C") == set()
    assert made(T + B, "A") == {(">T", r"*/(*\a)"), ("<T", r"*\(*/a)")}


def test_4_2_inverse_combination(made):
    assert made(B, "A/B", "?", result=r"(A\C)/D") == {(">Bx", r"(b\c)/d")}
    assert made(B, "?", r"(B\C)/D", result=r"(A\C)/D") == {(">Bx", "a/b"), (">B", r"(a\c)/(b\c)")}
    assert made(F + M, "A", "?", result="A") == {("<M", r"a\a")}
    assert made(F + M, "?", "B", result="A") == {(">F", "a/b")}
    assert made(T, "?", result=r"S/(S\A)") == {(">T", "a")}


def test_1_1_coordination_as_a_metarule(joined):
    text = metarule("X1, C1e, X1", "X1", name="Φ", more=r"LF = \l\c\r.c r l")
    assert joined(text, "s/n", "conj", "s/n") == {(">Φ", category("s/n"), lf("!g !h !f"))}


def test_an_open_category_can_be_distinct(made):
    assert made(F, "*", "a") == {(">F", "*")}


def test_a_sequence_can_be_shared_or_distinct(made):
    shared = metarule("X1e/1Z1n, Y1e/2Z1n", "X1/3Z1n")
    assert made(shared, r"(a/c)\d", r"(b/c)\d") == {(">K", r"(a/c)\d")}
    assert made(shared, r"(a/c)\d", "(b/c)/d") == made(shared, r"(a/c)\d", "b/c") == set()
    distinct = metarule("X1e/1Z1n, Y1e/2Z2n", "X1")
    assert made(distinct, r"(a/c)\d", "b/c") == {(">K", "a")}
    assert made(distinct, r"(a/c)\d", r"(b/c)\d") == set()


def test_an_optional_part_of_the_result_follows_the_operands(joined):
    text = metarule("X1/1Y1e, Y1[/2Z1]", "X1[/3Z1]")
    assert joined(text, "x/y", "y") == {(">K", category("x"), lf("!f !g"))}
    assert joined(text, "x/y", "y/z") == {(">K", category("x/z"), lf(r"\z.!f (!g z)"))}


def test_a_slash_may_ask_for_a_modality(made):
    text = metarule("X1/^1Y1, Y1/^2Z1", "X1/3Z1")
    assert made(text, "a/^b", "b/c") == {(">K", "a/c")}
    assert made(text, "a/*b", "b/c") == set()


@pytest.mark.parametrize("before", [True, False])
def test_each_metarule_takes_the_nearest_definition(made, before):
    first, second = (metarule("X1/1Y1", "X1/2Y1", ">x", name) for name in "PQ")
    parts = ["x : {/1}", first, "x : {/2}", second] if before else [first, "x : {/1}", second, "x : {/2}"]
    text = "\n\n".join(parts)
    assert made(text, r"a\b") == {(">Px", "a/b")}
    assert made(text, "a/b") == {(">Qx", r"a\b")}


def test_the_lexicon_fills_a_t_metarule_as_it_does_the_built_in_rule(write):
    grammar = ccglog.load("english")
    from_metarule, built_in = (
        ccglog.Parser(grammar, "basic", [write("t.meta", T)]),
        ccglog.Parser(grammar, "+T"),
    )
    for sentence in ["United", "she", "thinks Anna", "Anna met Manny"]:
        ours, theirs = (
            {str(r) for r in p.parse(sentence, "*").readings()} for p in (from_metarule, built_in)
        )
        assert ours == theirs != set()


def test_a_family_is_switched_by_its_type(made):
    assert made(F + M, "a/a", "a", rules="none,-M") == set()


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("OPERANDS = X1", 1, "starts with TYPE"),
        ("% nothing", 1, "no metarule"),
        ("TYPE = K\nOPERANDS = X1", 1, "no RESULT"),
        ("TYPE = K\nOPERAND = X1", 2, "expected a line such as"),
        (metarule("X1/1", "X1"), 3, "expected a pattern"),
        (metarule("x", "X1"), 2, "expected a pattern"),
        (metarule("(X1/1Y1", "X1"), 3, "')'"),
        (metarule("X1n", "X1"), 2, "after a slash"),
        (metarule("X1n/1Y1", "X1"), 2, "after a slash"),
        (metarule("X1/1Y1", "X1/2Y1n"), 3, "no operand has Y1n"),
        (metarule("X1", "Y1"), 3, "unbound"),
        (metarule("X1, X1, X1, X1", "X1"), 2, "three operands"),
        (metarule("X1", "X1", ">q"), 4, "q is not defined"),
        (metarule("X1/1Y1", "X1", ">x", more=CROSSED), 4, "none of the slashes"),
        (metarule("X1", "X1", more="RESULT = X1"), 5, "RESULT already"),
        (metarule("X1", "X1", more=r"LF = \a.f a"), 5, "no lambda binds f"),
        (metarule("X1", "X1", more=r"LF = \a.(a"), 5, "expected ')'"),
        (metarule("X1", "X1", more=r"LF = (\a.a a) (\a.a a)"), 1, "past the limit"),
        (F + F, 6, "earlier metarule"),
        (metarule("X1" + "/1X1" * 5000, "X1"), 2, "levels"),
        (metarule("X1" + "[/1X1]" * 20, "X1"), 1, "optional parts"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_mistakes(made, text, line, message):
    with pytest.raises(ccglog.Error, match=rf"rules\.meta:{line}:") as caught:
        made(text, "a", limits=ccglog.Limits(reductions=1000))
    assert message in str(caught.value)


@pytest.mark.parametrize("comment", ["% why", "# why"])
def test_a_comment_may_follow_the_lf(joined, comment):
    text = metarule("X1, X1", "X1", more=rf"LF = \a\b.!n#1 b a  {comment}")
    assert joined(text, "n", "n") == {(">K", category("n"), lf("!n#1 !g !f"))}
