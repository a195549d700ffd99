import pickle

import pytest

import ccglog
from ccglog import category, lf

EXAMPLES = r"""
'>B'  :: X/^Y : F, Y/^Z : G          ==> X/Z : V^F@(G@V).
'<Sx' :: Y/+Z : G, (X\+Y)/+Z : F     ==> X/Z : V^F@V@(G@V).
'>B2' :: X/^Y : F, (Y/^Z)<>W : G     ==> (X/Z)<>W : A^B^F@(G@A@B).
'>F'  :: X/Y : F, Y : A              ==> X : F@A  :- \+ same(X, Y).
'<&>' :: X : L, conj : C, X : R      ==> X : C@R@L.
topic :: np : A                      ==> s/(s/np) : P^P@A.
bag   :: n : A, n : B                ==> n : compound@A@B.
"""
NOUNS = "a x := n : !a; b x := n : !b;"
BAG = "bag :: n : A, n : B ==> n : compound@A@B"


@pytest.mark.parametrize(
    ("categories", "expected"),
    [
        (["a/b", "b/^c"], [(">B", "a/^c", r"\v.!f (!g v)")]),
        (["a/*b", "b/c"], []),
        (["b/c", r"(a\b)/c"], [("<Sx", "a/c", r"\v.!g v (!f v)")]),
        (["b/^c", r"(a\b)/c"], []),
        (["a/b", r"(b/c)\*d"], [(">B2", r"(a/c)\*d", r"\x\y.!f (!g x y)")]),
        (["a/*b", "b"], [(">F", "a", "!f !g")]),
        (["a/a", "a"], []),
        (["s[t=x]", "conj", "s"], [("<&>", "s[t=x]", "!g !h !f")]),
        (["s", "conj", "n"], []),
        (["np[case=acc]"], [("topic", "s/(s/np)", r"\p.p !f")]),
        (["n", "n"], [("bag", "n", "!compound !f !g")]),
    ],
)
def test_the_basic_clauses(joined, categories, expected):
    wanted = {(rule, category(result), lf(meaning)) for rule, result, meaning in expected}
    assert joined(EXAMPLES, *categories, name="x.pl") == wanted


def test_every_two_occurrences_must_match(made):
    rule = "m :: X/X : F, X : A ==> X : F@A."
    assert made(rule, "s/s[a=x]", "s[a=x]", name="m.pl") == {("m", "s")}
    assert made(rule, "s/s[a=x]", "s[a=y]", name="m.pl") == set()


def test_named_picks_an_occurrence(made):
    rule = "m :: X/X : F, named(Own, X) : A ==> Own : F@A."
    assert made(rule, "s/s", "s[a=x]", name="m.pl") == {("m", "s[a=x]")}


def test_body_predicates(made):
    rules = """
    atom :: X : A ==> yes : A :- atomic_category(X).
    two :: X : A ==> yes : A :- arity(X, 2).
    case :: X : A ==> Case : A :- feature(X, case, Case).
    """
    assert made(rules, "np[case=nom]", name="b.pl") == {("atom", "yes"), ("case", "nom")}
    assert made(rules, r"(s\np)/np", name="b.pl") == {("two", "yes")}


def test_a_literal_shares_its_feature_variables(made):
    rule = 'd :: cat("n[agr=?a]") : A ==> cat("np[agr=?a]") : A.'
    assert made(rule, "n[agr=pl]", name="d.pl") == {("d", "np[agr=pl]")}


@pytest.mark.parametrize(
    ("clause", "message"),
    [
        (f"{BAG} :- foo(.", "Syntax error"),
        (BAG, "full stop"),
        ("r :: n : A => n : A.", "==>"),
        ("r :: n : A --> n : A.", "==>"),
        (">B :: n : A ==> n : A.", "single quotes"),
        ("r :: np[case=nom] : A ==> n : A.", "as text"),
        ("r :: X/*Y : A ==> X : A.", "star"),
        (r'r :: cat("s\np") : A ==> n : A.', "written twice"),
        ("r :: n, n ==> n.", "expected name"),
        ("r :: n : A, n : _, n : _, n : _ ==> n : A.", "three premises"),
        ("r :: n : A, n : _ ==> X : A.", "unbound"),
        ("r :: n : A, n : _ ==> X : A :- X = _.", "unbound"),
        ("r :: n : A, n : _ ==> X : A :- X = n/X.", "contains itself"),
        ("r :: n : _, n : _ ==> n : Q.", "no premise, lambda or body"),
        ("r :: n : A, n : B ==> n : f(A, B).", "f@A@B"),
        ("'a,b' :: n : A ==> n : A.", "cannot name"),
        (f"{BAG} :- throw(oops).", "oops"),
        (f"{BAG} :- _ is foo + 1.", "foo/0"),
        (f"{BAG} :- missing(1).", "missing/1 is not defined"),
        (f"{BAG} :- halt.", "must not call halt"),
        (f"{BAG} :- repeat, fail.", "does not finish"),
        (f"{BAG} :- between(1, inf, _).", "does not finish"),
        (f"{BAG} :- loop. loop :- loop, loop.", "does not finish"),
        (f"{BAG} :- repeat, catch((repeat, fail), _, fail).", "does not finish"),
        (f"{BAG} :- catch(throw(oops), other, true).", "oops"),
        (":- repeat, fail.", "does not finish"),
        (":- mirror(nothing, other).", "no rule nothing"),
        ("user:shared(1).", "another module"),
    ],
)
def test_a_mistake_names_its_file_and_line(parser_with, clause, message):
    with pytest.raises(ccglog.Error, match=r"rules\.pl:3: ") as caught:
        parser_with(NOUNS, f"% a comment\n\n{clause}", limits=ccglog.Limits(rule_inferences=20_000)).parse(
            "a b"
        )
    assert message in str(caught.value)
    assert parser_with(NOUNS, f"{BAG}.").parse("a b").count == 1


def test_all_mistakes_come_at_once(parser_with):
    with pytest.raises(ccglog.ReadError) as caught:
        parser_with(NOUNS, f"r :: (.\n{BAG}.\nq :: n : A ==> X : A.\n")
    assert [problem.place.line for problem in caught.value.problems] == [1, 3]


def test_rules_and_helpers_are_private(parser_with):
    first = parser_with(NOUNS, "bag :: n : A, n : B ==> n : F@A@B :- name(F). name(one).")
    second = parser_with(NOUNS, "bag :: n : A, n : B ==> n : F@A@B :- name(F). name(two).")
    for parser, meaning in [(first, "!one !a !b"), (second, "!two !a !b"), (first, "!one !a !b")]:
        assert [reading.lf for reading in parser.parse("a b").readings()] == [lf(meaning)]
    assert not ccglog.Parser(ccglog.loads(NOUNS)).derivable("a b")
    with pytest.raises(ccglog.Error, match="name/1 is not defined"):
        parser_with(NOUNS, f"{BAG} :- name(_).").parse("a b")


def test_a_rule_replaces_its_namesake_for_one_parser(made):
    rule = "'>B' :: X/Y : F, Y/_ : _ ==> X : F."
    assert made(rule, "a/b", "b/c", name="b.pl", rules="basic") == {(">B", "a")}
    assert made(rule, "a/b", "b/c", name="b.pl", rules="basic,-B") == set()
    assert ccglog.combine("a/b", "b/c") == [(">B", category("a/c"))]


@pytest.mark.parametrize(("spec", "count"), [("basic", 1), ("none", 1), ("basic,-bag", 0), ("-nouns", 0)])
def test_switching(parser_with, spec, count):
    assert parser_with(NOUNS, f"{BAG}. :- family(nouns, [bag]).", spec).parse("a b").count == count


def test_what_a_body_prints_stays_out_of_the_results(python, write):
    rules = write("r.pl", f"{BAG} :- write(noise), nl, format(user_output, 'more~n', []).")
    ran = python(
        "-m", "ccglog", "parse", write("g.ccg", NOUNS), "a b", "--rule-file", rules, "--format", "json"
    )
    assert [record["derivations"] for record in ran.records] == [1]
    assert "noise" in ran.err


def test_unary_rules_run_once_each_in_order_after_the_grammars(parser_with):
    grammar = r"w x := a : !w; (own) a : lf --> b : \x.!own x; (late) d : lf --> e : \x.x;"
    rules = """
    early :: d : A ==> f : A.
    one :: b : A ==> c : one@A.
    two :: c : A ==> d : two@A.
    again :: d : A ==> d : again@A.
    """
    assert {str(reading) for reading in parser_with(grammar, rules).parse("w").readings()} == {
        "a : !w",
        "b : !own !w",
        "c : !one (!own !w)",
        "d : !two (!one (!own !w))",
        "d : !again (!two (!one (!own !w)))",
    }


def test_normal_form_treats_a_users_rule_as_its_own(parser_with):
    grammar = "a x := s/s : !a; b x := s : !b;"
    rule = "'>C' :: X/Y : F, Y/Z : G ==> X/Z : V^F@(G@V)."
    assert parser_with(grammar, rule, "app").parse("a a a b").count == 5
    assert parser_with(grammar, rule, "app", normal_form=True).parse("a a a b").count == 1


def test_a_parser_with_metarules_pickles():
    parser = pickle.loads(pickle.dumps(ccglog.Parser(ccglog.load("sediment"))))
    assert parser.derivable("scour sand mud")


def test_a_grammar_names_metarules_but_never_code(write):
    write("own.meta", "TYPE = K\nOPERANDS = X1, X1\nRESULT = X1")
    write("own.pl", f"{BAG}.")
    assert ccglog.Parser(ccglog.load(write("g.ccg", f"%ccglog rule-file own.meta\n{NOUNS}"))).derivable("a b")
    with pytest.raises(ccglog.Error, match=r"h\.ccg:1.*--rule-file"):
        ccglog.Parser(ccglog.load(write("h.ccg", f"%ccglog rule-file own.pl\n{NOUNS}")))


def test_a_missing_file_lists_the_bundled_ones():
    with pytest.raises(ccglog.Error, match=r"nowhere\.pl: no such file.*serial\.pl"):
        ccglog.combine("a", rule_files=["nowhere.pl"])


def test_curly_quotes_are_read_as_straight_ones(joined):
    text = """% it's pasted
    /* from "a paper */ plain(0'").
    ‘>N’ :: cat(“n[a=b]”) : A, n : B ==> n : "‘so’"@“New York”@A@B.
    """
    assert joined(text, "n", "n", name="pasted.pl") == {(">N", category("n"), lf('"‘so’" "New York" !f !g'))}


@pytest.mark.parametrize(
    "text", [r"a x := s/s : \x.x;" * 3, ":- S, NP\nDet :: NP/N", "Some prose. More of it.\n" * 9]
)
def test_a_wrong_kind_of_file_gets_one_line(parser_with, text):
    with pytest.raises(ccglog.Error, match=r"\A[^\n]*wrong.ccg: this is not a rule file[^\n]*\Z"):
        parser_with(NOUNS, text, name="wrong.ccg")


def test_a_body_may_catch_its_own_errors(parser_with):
    text = f"{BAG} :- catch(risky, error(_, _), safe). risky :- _ is foo + 1. safe."
    assert parser_with(NOUNS, text).derivable("a b")
