import itertools
import pickle

import pytest

import ccglog


def readings(grammar, sentence, goal=None, **options):
    forest = ccglog.Parser(ccglog.loads(grammar), **options).parse(sentence, goal)
    return sorted(map(str, forest.readings()))


def test_bundled_english():
    parser = ccglog.Parser(ccglog.load("english"))
    assert parser.derivable("United serves Miami", goal="s")
    assert parser.derivable(["united", "SERVES", "New York"])
    assert not parser.derivable("United serve Miami")
    assert not parser.derivable("")


@pytest.mark.parametrize("order", list(itertools.permutations(["mur um", "balb us", "aedificat"])))
def test_latin_has_one_meaning_in_every_order(order):
    forest = ccglog.Parser(ccglog.load("latin")).parse(" ".join(order))
    assert [str(reading) for reading in forest.readings()] == ["s : !build !wall !balbus"]


def test_every_rule_that_fits_fires():
    grammar = r"f t := s/s : \p.!f p; g t := (s/s)\(s/s) : \p\q.!g p q;"
    assert readings(grammar, "f g") == [
        r"(s/s)\(s/s) : \x\y.!f (!g x y)",
        r"s/s : \q.!g (\p.!f p) q",
    ]


def test_a_variable_belongs_to_its_feature():
    grammar = r"v t := s[a=?x,b=?x]/np[a=?x] : !v; n t := np[a=one] : !n;"
    assert readings(grammar, "v n") == ["s[a=one,b=?x] : !v !n"]


def test_goals():
    grammar = "w t := s[m=dcl] : !s; w t := np : !np;"
    assert readings(grammar, "w", "s") == ["s[m=dcl] : !s"]
    assert readings(grammar, "w", "s[m=q]") == []
    assert len(readings(grammar, "w", ["s", "np"])) == 2
    assert readings(f"%ccglog goal np\n{grammar}", "w") == ["np : !np"]
    assert len(readings(f"%ccglog goal np\n{grammar}", "w", "*")) == 2


def test_a_goal_demands_a_feature_that_the_grammar_demands():
    assert readings("w t := s[!dcl] : !dcl; w t := s[!q] : !q;", "w", "S[dcl]") == ["s[!dcl] : !dcl"]


def test_the_rules_argument_overrides_the_setting():
    grammar = "%ccglog rules app\nf t := a/b : !f; g t := b/c : !g;"
    assert readings(grammar, "f g") == []
    assert readings(grammar, "f g", rules="app,+>B") == [r"a/c : \x.!f (!g x)"]
    assert readings(grammar, "f g", rules="basic,-B") == []


@pytest.mark.parametrize(
    ("setting", "message"),
    [("rules basik", "no preset 'basik'"), ("rules basic,+Q", "no rule or family 'Q'"), ("goal s/", "goal")],
)
def test_a_bad_setting_is_placed(setting, message):
    with pytest.raises(ccglog.ReadError, match=f"<grammar>:2:.*{message}"):
        readings(f"w t := a : !w;\n%ccglog {setting}", "w")


def test_quoted_words_and_singletons():
    grammar = """kick v := vp/"the bucket" : \\x.!die; the d := np/n : !the; bucket n := n : !b;
                 "The Bucket" n := q : !film;"""
    assert readings(grammar, "kick the BUCKET") == ["vp : !die"]
    assert readings(grammar, 'kick "The Bucket"') == ["vp : !die"]
    assert readings(grammar, '"the bucket"') == []
    assert readings(grammar, "The Bucket") == ["np : !the !b"]
    assert readings(f"%ccglog quotes optional\n{grammar}", "The Bucket") == ["np : !the !b", "q : !film"]


def test_unary_rules_run_once_each_in_order():
    grammar = """w t := a : !w;                   (early) b : x --> c : !early;
                 (make) a : x --> b : !make;      (again) b : x --> b : !again;"""
    assert readings(grammar, "w") == ["a : !w", "b : !again (!make !w)", "b : !make !w"]


def test_an_unknown_word_is_named_and_is_no_error():
    forest = ccglog.Parser(ccglog.load("english")).parse("United zorks Miami zorks")
    assert (forest.count, bool(forest), forest.unknown_words) == (0, False, ("zorks",))
    assert list(forest.readings()) == list(forest.derivations()) == []


def test_a_parser_follows_its_growing_grammar():
    grammar = ccglog.Grammar()
    grammar.add("dogs", "n", "!dogs")
    parser = ccglog.Parser(grammar)
    assert not parser.derivable("dogs", "np")
    grammar.add_rule("bare", "n", "np", r"\n.!some n")
    assert parser.derivable("dogs", "np")


def test_parsers_and_forests_pickle():
    parser = pickle.loads(pickle.dumps(ccglog.Parser(ccglog.load("english"), "app")))
    forest = parser.parse("John saw the pilot with a telescope")
    assert list(pickle.loads(pickle.dumps(forest)).readings()) == list(forest.readings()) != []


def test_the_chart_has_every_span():
    chart = ccglog.Parser(ccglog.load("english"), "app").chart("serves Miami zork")
    assert list(chart.spans()) == [(0, 1), (1, 2), (0, 2)]
    assert [str(reading.lf) for reading in chart.forest(0, 2).readings()] == [r"\x.!serve !miami x"]


@pytest.mark.parametrize(
    "misuse",
    [
        lambda parser: ccglog.Parser(7),
        lambda parser: ccglog.Parser(parser.grammar, ["basic"]),
        lambda parser: ccglog.Parser(parser.grammar, limits=5),
        lambda parser: parser.parse(None),
        lambda parser: parser.parse([1]),
        lambda parser: parser.parse("United", goal="s/"),
        lambda parser: parser.parse("United", goal=3),
        lambda parser: parser.chart("United").forest(0, 2),
        lambda parser: list(parser.parse_many("United")),
        lambda parser: parser.grammar.add("w", "*", "!w"),
        lambda parser: parser.grammar.add("", "a", "!w"),
        lambda parser: parser.grammar.add("w", "a", "!w", weight=float("nan")),
    ],
)
def test_misuse_is_a_ccglog_error(misuse):
    with pytest.raises(ccglog.Error):
        misuse(ccglog.Parser(ccglog.load("english")))


def test_singletons_do_not_make_every_pair_of_signs_a_candidate():
    grammar = ccglog.loads('x n := np : !x; up p := p : !up; v v := (s\\np)/"up" : \\u\\x.!v x;')
    for number in range(150):
        grammar.add("v", f'(s{number}\\np)/"w{number}"', "!v")
        grammar.add("x", f"a{number}", "!x")
    parser = ccglog.Parser(grammar, limits=ccglog.Limits(inferences=600_000))
    assert parser.parse("x v up", "s").count == 1 and not parser.derivable("x v x")
