"""A category means in a body or a helper what it means in a premise."""

import pytest

import ccglog

CATEGORIES = [
    *("s", "s[f=dcl]", "np", "np[case=nom,per=3]", "np[case=acc]", "|,|", "s\\np", "s[f=dcl]\\^np[per=3]"),
    *("s\\\\np", "s/+np", "(s\\np)/np", "(s[f=q]\\*np)/pp", "n/n", "n[a=1]/n", "n[a=1]/n[a=2]"),
]
PATTERNS = [
    *(
        "s",
        "'NP'",
        "','",
        "s\\np",
        "_\\_",
        "_/^_",
        "_<>np",
        "(s\\np)/_",
        "Y/Y",
        "_\\_#double",
        "slash(_, star, _, _)/_",
    ),
    *(
        'cat("np[case=nom]")',
        'cat("s\\\\np[per=1]")',
        "spine(s, _)",
        "spine(s\\np, _)",
        "one_of([np, s\\np])",
    ),
]
TESTS = [
    *(
        "X = {}",
        "{} = X",
        "\\+ X \\= {}",
        "member(X, [pp, {}])",
        "memberchk(X-_, [({})-1])",
        "helper(X)",
        "wrapped([X])",
    ),
    *(
        "maplist(=({}), [X])",
        "P = {}, X = P",
        "holds(X = {})",
        "findall(a, X = {}, [_|_])",
        "parsed(X, [], [])",
    ),
    "subtract([X], [{}], [])",
]
LEXICON = r"""
john n := np[per=3] : !john;
i n := np[per=1] : !i;
loves v := (s\np)/np : !love;
sleeps v := s\np : !sleep;
seems v := (s\np)/(s\np) : !seem;
"""


def fired(rules, category):
    return {rule for rule, _ in ccglog.combine(category, rules="none", rule_files=rules)}


def results(write, text, words, rules="none"):
    parser = ccglog.Parser(ccglog.loads(LEXICON), rules, rule_files=[write("r.pl", text)])
    return sorted(str(each.category) for each in parser.parse(words).readings())


@pytest.mark.parametrize("pattern", PATTERNS)
def test_every_way_to_test_a_category_agrees_with_the_premise(write, pattern):
    lines = [f"head :: {pattern} : A ==> ok : A.", ":- use_module(library(lists)).", "holds(G) :- G."]
    lines += [f"helper({pattern}).", f"wrapped([{pattern}]).", f"parsed({pattern}) --> []."]
    lines += [f"t{n} :: X : A ==> ok : A :- {test.format(pattern)}." for n, test in enumerate(TESTS)]
    rules = ccglog.Parser(ccglog.loads(LEXICON), "none", rule_files=[write("r.pl", "\n".join(lines))])
    every = {"head", *(f"t{n}" for n in range(len(TESTS)))}
    found = [{rule for rule, _ in ccglog.combine(each, grammar=rules)} for each in CATEGORIES]
    assert dict(zip(CATEGORIES, found, strict=True)) == {
        category: every if "head" in rules else set()
        for category, rules in zip(CATEGORIES, found, strict=True)
    }
    assert every in found
    assert set() in found


@pytest.mark.parametrize(
    ("body", "holds", "fails"),
    [
        ("verbal(X)", ["s", "s\\np", "(s[f=dcl]\\^np)\\pp"], ["np", "s/np"]),
        ("X == s\\np", ["s[f=q]\\np"], ["s/np", "s"]),
        ("X \\== np", ["s"], ["np[case=nom]"]),
        ("subsumes_term(_\\np, X)", ["s\\^np[a=1]"], ["s/np"]),
        ("atom(X)", ["np", "np[a=1]"], ["s/np"]),
        ("compound(X)", ["s/np"], ["np[a=1]"]),
        ("functor(X, /, 2)", ["s/^np"], ["s\\np", "np[a=1]"]),
        ("functor(X, slash, 4)", ["s/np"], ["np"]),
        ("X =.. [_, s, Y], atomic(Y)", ["s[f=q]/np[a=1]"], ["n/np", "s/(s/np)", "s"]),
        ("X =@= np", ["np[a=1]"], ["s"]),
        ("dif(X, s\\np)", ["s"], ["s\\np"]),
        ("feature(X, per, 3)", ["np[per=3]"], ["np[per=1]", "np"]),
        ("feature(X, 'Agr', '3S')", ["np[agr=3s]"], ["np[agr=pl]"]),
        ("feature(X, per, P), memberchk(P, [1, 2])", ["np[per=1]"], ["np[per=3]"]),
        ("same(X, spine(s, _))", ["s[f=q]", "(s\\np)/np"], ["np/s", "n"]),
        ("differ(X, spine(s, _))", ["np/s"], ["(s\\np)/np"]),
        ("X = spine(s, More), arity(More, 2)", ["(s\\np)/np"], ["s\\np"]),
        ("N is 4/2, arity(X, N)", ["(s\\np)/np"], ["s\\np"]),
    ],
)
def test_conditions(write, body, holds, fails):
    rules = write("r.pl", f"verbal(s).\nverbal(X\\_) :- verbal(X).\nr :: X : A ==> vp : A :- {body}.")
    assert [each for each in holds + fails if fired(rules, each)] == holds


def test_a_mirror_image_turns_the_categories_in_its_body(write):
    rules = write("r.pl", "r :: X : A ==> vp : A :- X = s\\np, 2 =:= 4/2.\n:- mirror(r, m).")
    assert (fired(rules, "s\\np"), fired(rules, "s/np")) == ({"r"}, {"m"})


def test_a_helper_may_use_single_sided_unification(write):
    rules = write("r.pl", "v(X\\_), X = s => true.\nv(_) => fail.\nr :: X : A ==> vp : A :- v(X).")
    assert (fired(rules, "s[f=q]\\np"), fired(rules, "n\\n")) == ({"r"}, set())


def test_a_dynamic_fact_can_still_be_retracted(write):
    rules = write("r.pl", ":- dynamic on/1.\non(a).\n:- retract(on(a)).\nr :: X : A ==> X : A :- \\+ on(_).")
    assert fired(rules, "s") == {"r"}
    assert fired(write("d.pl", ":- dynamic v/1.\nv(s).\nr :: X : A ==> X : A :- v(X)."), "s[f=q]") == {"r"}


@pytest.mark.parametrize(
    "body",
    ["F \\= love", "F == love", "\\+ F = love", "memberchk(F, [love])", "stative(F)", "indirect(1, F)"],
)
def test_a_test_on_an_lf_is_refused_at_loading(write, body):
    rules = write("r.pl", f"\nr :: X : F ==> X : F :- {body}.\nstative(love).\nindirect(_, G) :- stative(G).")
    with pytest.raises(ccglog.Error, match=r"r.pl:2: a rule cannot test the LF of a premise.*words\(A"):
        ccglog.active_rules(rule_files=rules)


def test_a_hidden_test_on_an_lf_is_refused_when_it_runs(write):
    with pytest.raises(ccglog.Error, match=r"r.pl:1: a rule cannot test the LF"):
        fired(write("r.pl", "r :: X : F ==> X : F :- G = F, G \\= love."), "s")


def test_a_body_may_build_the_lf_and_ask_for_words(write):
    text = "r :: _ : F ==> vp : LF :- \\+ words(F, ['Loves']), wrap(F, LF).\nwrap(F, twice@F)."
    assert (results(write, text, "sleeps"), results(write, text, "loves")) == (
        ["s\\np", "vp"],
        ["(s\\np)/np"],
    )


@pytest.mark.parametrize(
    ("rule", "words", "raised"),
    [
        ("X : A ==> T/(T\\X) : P^P@A", "john", ["s/(s\\np[per=3])"]),
        ("X : A ==> T\\(T/X) : P^P@A", "sleeps", ["(s\\np[per=?x])\\((s\\np[per=?x])/(s\\np))"]),
        ("X : A ==> T\\(T/X) : P^P@A :- T \\= s\\np", "john", []),
        ("X\\Y : F ==> (X\\Z)\\(Y\\Z) : G^V^F@(G@V)", "sleeps", []),
        ("X/Y : F ==> (X/Z)/(Y/Z) : G^V^F@(G@V) :- Z = np", "seems", ["((s\\np)/np)/((s\\np)/np)"]),
        (
            "X/Y : F ==> (X/Z)/(Y/Z) : G^V^F@(G@V) :- same(Z, np)",
            "seems",
            ["((s\\np)/np[per=?x])/((s\\np)/np[per=?x])"],
        ),
    ],
)
def test_the_lexicon_fills_a_variable_that_nothing_binds(write, rule, words, raised):
    own = results(write, "unused.", words)
    assert results(write, f"r :: {rule}.", words) == sorted(own + raised)


@pytest.mark.parametrize("lf", ["λp.p A", "λp.p@A", "λP.P@A", "λP^P@A", "λp^p@A", "\\p.p A", "λ P. P@A"])
def test_a_lambda_gets_advice(write, lf):
    with pytest.raises(ccglog.Error, match=r"r.pl:1: .*write λx.f x as X\^F@X"):
        ccglog.active_rules(rule_files=write("r.pl", f"r :: np : A ==> s/(s\\np) : {lf}."))


@pytest.mark.parametrize("times", [1, 2, 3])
def test_a_unary_rule_repeats_up_to_its_bound(write, times):
    text = f"r :: X : A ==> X/a : A.\n:- mirror(r, m).\n:- repeat(r, {times})."
    for rules, slash in (("none,-m", "/"), ("none,-r", "\\")):
        forest = ccglog.Parser(ccglog.loads(LEXICON), rules, rule_files=[write("r.pl", text)]).parse("john")
        assert sorted(str(each.category).count(slash) for each in forest.readings()) == list(range(times + 1))
        assert forest.count == times + 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("r :: a : A, b : _ ==> b : A.\n:- repeat(r, 2).", "r.pl:2: this file has no unary rule r"),
        ("r :: a : A ==> b : A.\n:- repeat(r, 0).", "r.pl:2: a rule repeats from 1 to 100 times"),
        ("r :: X : A ==> b : A :- feature(X, agr, 3s).", "r.pl:1: .*in single quotes, as in '3s'"),
        ("r :: a : A ==> unified(b) : A.", "r.pl:1: unified"),
        ("r :: a : A ==> b : A.\n:- forbid(missing).", "r.pl:2: the predicate missing/2 is not defined"),
    ],
)
def test_mistakes_in_directives(write, text, message):
    with pytest.raises(ccglog.Error, match=message):
        fired(write("r.pl", text), "a")


def test_a_listing_keeps_helpers_and_directives(write, cli):
    text = """verbal(s).
        verbal(X\\_) :- verbal(X).
        r :: X : A ==> X\\a : A :- verbal(X).
        :- repeat(r, 2).
        :- forbid(long).
        long(r, [X : _]) :- X = _\\np."""
    listed = cli("rules", "--rules", "app", "--rule-file", write("r.pl", text), "--format", "prolog").out
    for rules in (text, listed):
        assert results(write, rules, "i sleeps", "app") == ["(s\\a)\\a", "s", "s\\a"]
        assert results(write, rules, "sleeps", "app") == ["s\\np"]


def test_a_grammars_subscript_or_abbreviation_in_a_rule_gets_a_warning(write, caplog):
    grammar = ccglog.loads("VP = S\\NP\nhe := NP_nom\nran := VP")
    text = "np_nom :: np_nom : A, VP : F ==> s : F@A.  % np_nom\nr :: vp : F ==> s : F."
    ccglog.Parser(grammar, rule_files=[write("names.pl", text)])
    first, second = (each.message.partition("names.pl:")[2] for each in caplog.records)
    assert first.endswith("""np_nom is not the grammar's NP_nom; write cat("np[case=nom]")""")
    assert second.startswith("2:") and second.endswith(r"""write cat("s\\np")""")
