import pytest

import ccglog
from ccglog import category, lf

GRAMMAR = r"""% my grammar
john n := np[agr=3s] : !john;
sees v := (s\np[agr=?a])/^np : \y\x.!see y x;
says v := (s\np[agr=?a])/(s/s) : \y\x.!say y x;
the d := np[agr=?a]/n[agr=?a] : !the;
un a := n//stem : !un;
and c := (@x\@x)/@x : !and;
kicks v := vp/"the bucket" : !die;
"""


def pairs(rules):
    return [(str(rule.input), str(rule.output)) for rule in rules]


def test_each_atomic_argument_raises_to_the_other_side():
    rules = ccglog.raising_rules(ccglog.loads(GRAMMAR))
    assert pairs(rules) == [
        ("np[agr=?x]", r"s/(s\np[agr=?x])"),
        ("np", r"(s\np[agr=?x])\^((s\np[agr=?x])/^np)"),
        ("n[agr=?x]", r"np[agr=?x]\(np[agr=?x]/n[agr=?x])"),
    ]
    assert {rule.lf for rule in rules} == {lf(r"\a\p.p a")}


def test_tags():
    grammar = ccglog.loads(GRAMMAR)
    assert len(ccglog.raising_rules(grammar, "V")) == 2
    assert len(ccglog.raising_rules(grammar, ["v", "d"])) == len(ccglog.raising_rules(grammar, "v,d")) == 3
    with pytest.raises(ccglog.Error, match="no entry has the tag 'verb'; the tags are a, c, d, n, v"):
        ccglog.raising_rules(grammar, "verb")


def test_the_rule_raises_with_the_items_features():
    readings = ccglog.Parser(ccglog.loads(GRAMMAR), "none,+>T").parse("john").readings()
    assert (category(r"s/(s\np[agr=3s])"), lf(r"\p.p !john")) in [(r.category, r.lf) for r in readings]


@pytest.mark.parametrize(
    "sentence", ["United serves Miami", "We flew IcelandAir to Geneva and SwissAir to London"]
)
def test_the_written_rules_do_what_the_switch_does(cli, tmp_path, sentence):
    assert cli("raise", "flights", "--with-grammar", "-o", tmp_path / "g.ccg").status == 0
    written = ccglog.Parser(ccglog.load(tmp_path / "g.ccg"), "simple,+Phi").parse(sentence)
    switched = ccglog.Parser(ccglog.load("flights")).parse(sentence)
    assert written.count == switched.count > 1
    assert set(map(str, written.readings())) == set(map(str, switched.readings()))


@pytest.mark.parametrize("text", [GRAMMAR, GRAMMAR.rstrip(";\n"), GRAMMAR + "$\nnotes"])
def test_raising_twice_adds_nothing(cli, write, text):
    once = cli("raise", write("g.ccg", text), "--with-grammar").out
    assert len(ccglog.loads(once).rules) == 3
    assert cli("raise", write("h.ccg", once)).out == ""


def test_command_keeps_comments_and_its_input(cli, write):
    path = write("g.ccg", GRAMMAR)
    assert cli("raise", path, "--with-grammar").out.startswith(GRAMMAR)
    assert len(ccglog.loads(cli("raise", path, "--tags", "v").out).rules) == 2
    assert cli("raise", path, "--tags", "d", "--format", "json").records[0]["input"] == "n[agr=?x]"
    assert cli("raise", path, "-o", path).status == 2
    assert path.read_text() == GRAMMAR


def test_raising_does_not_escape_agreement():
    parser = ccglog.Parser(ccglog.load("english"), "+T")
    assert parser.derivable("they land")
    assert not parser.derivable("United land")


def test_a_raised_item_makes_no_new_demand():
    grammar = ccglog.loads(r"he n := np[!sg] : !he; ran v := s\np : !ran;")
    assert ccglog.Parser(grammar, "none,+>,+T").derivable("he ran", goal="s")
