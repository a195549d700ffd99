import pytest

import ccglog
from ccglog.parsing.rules.listing import active_rules


def test_schema_and_lf():
    (rule,) = active_rules(rules="none,+<Bx2")
    assert (rule.name, rule.family) == ("<Bx2", "B2")
    assert str(rule) == r"(Y/+Z)|W : g,  X\+Y : f  =>  (X/Z)|W : \b\c.f (g b c)"


def test_a_grammar_adds_its_own_rules_first():
    first = active_rules(ccglog.load("english"))[0]
    assert (first.name, first.schema, first.lf) == ("bare", "n[agr=other]  =>  np[agr=other]", "!some lf")


def test_command(cli):
    on = {record["rule"] for record in cli("rules", "--rules", "app,+B,-<Bx", "--format", "json").records}
    assert on == {">", "<", ">B", "<B", ">Bx"}
    assert ">D3 (off)" in cli("rules", "--all").out
    assert [record["rule"] for record in cli("rules", "sediment", "--format", "json").records] == [
        ">F",
        "<F",
        ">M",
        "<M",
    ]


@pytest.mark.parametrize(
    "choice", [["exp,+D2,+D3,+T,+Phi"], ["treebank"], ["none", "--rule-file", "templates"]]
)
def test_the_prolog_listing_loads_and_gives_the_same_results(cli, write, choice):
    listing = write("listed.pl", cli("rules", "--rules", *choice, "--format", "prolog").out)
    cases = [
        ["np"],
        ["np[a=b]", r"s[c=d]\np"],
        ["(a/b)/^c[f=x]", "b/c"],
        [r"(b\d)/c[f=x]", r"(a\b)/c"],
        ["s[a=b]", r"@x\@x"],
        ["a/(b/c)", "(b/d)/e"],
        ["conj", "s[dcl]"],
        [r"(b/c)\d", r"a\b"],
        ["s/n", "conj", "s/n"],
    ]
    results = [cli("combine", *case, "--rules", *choice).out for case in cases]
    again = [cli("combine", *case, "--rules", "none", "--rule-file", listing).out for case in cases]
    assert [sorted(each.splitlines()) for each in again] == [sorted(each.splitlines()) for each in results]
    assert sum(map(bool, results)) >= 3


def test_a_schema_shows_patterns_in_place_of_their_names():
    assert [rule.schema for rule in active_rules(rules="none,+T")] == [r"X  =>  T/(T\X)", r"X  =>  T\(T/X)"]
    metarules = {rule.name: rule.schema for rule in active_rules(rules="none", rule_files=["templates.meta"])}
    assert metarules[">T"] == r"X1  =>  Y1/(Y1\X1)"
    assert metarules["<S"] == r"Y1\Z1  (X1\Y1)\Z1  =>  X1\Z1"


def test_a_second_preset_is_not_taken_for_a_switch():
    with pytest.raises(ccglog.Error, match="the preset basic can only come first"):
        active_rules(rules="app,basic")
