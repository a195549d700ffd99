import json

import pytest

import ccglog

FARM = r"""% hens | and :: more
Ada       | n :: np[agr=3s] : ada   % a comment, with | and ::
ada       | n :: n : !tool
old  hay  | n :: NP : hay
5%        | n :: np[sign=+] : few
c+d       | n :: np : cd
the       | 'a det' :: np/*n : \x.def x
dust      | n :: n : dust
feeds     | v :: (s\np[agr=3s])/np : \x\y.feed x y  <7, -0.5>
bit       | v :: (s\np)/'the dust' : \x\y.fall _ x y
ed        | a :: (s\np)\\iv : \p\x.past(p x)
#past cluck, iv : \x.cluck x <--> did crow, s\np : \x.past (crow x)
#bare n : a --> np : \a.some a <8, 2.0>
"""


def meanings(sentence, **options):
    return [
        str(each.lf) for each in ccglog.Parser(ccglog.loads(FARM), **options).parse(sentence, "s").readings()
    ]


@pytest.mark.parametrize(
    ("sentence", "lfs"),
    [
        ("Ada feeds old hay", ["!feed !hay !ada"]),
        ("Ada feeds |old hay|", ["!feed !hay !ada"]),
        ("Ada feeds ada", ["!feed (!some !tool) !ada"]),
        ("ADA feeds 5%", []),
        ("5% bit the dust", ["!fall !_ (!def !dust) !few"]),
        ("c+d cluck+ed", ["!past (!cluck !cd)"]),
        ("Ada did crow", ["!past (!crow !ada)"]),
    ],
)
def test_meanings(sentence, lfs):
    assert meanings(sentence) == lfs


def test_tags_and_weights():
    grammar = ccglog.loads(FARM)
    assert [(e.word, e.tag) for e in grammar.entries][-2:] == [("cluck", "past"), ("did crow", "past")]
    assert [each.weight for each in grammar if each.weight != 1] == [-0.5, 2.0]
    assert {rule.family for rule in ccglog.active_rules(grammar)} == {"A", "B", "B2", "B3", ""}


@pytest.mark.parametrize("to", ["ccg", "paper", "compiled"])
def test_a_converted_grammar_means_the_same(to):
    again = ccglog.loads(ccglog.dumps(ccglog.loads(FARM), to))
    assert ccglog.verify(again, "5% bit the dust", "s", unique=True)


def test_rules_of_case_load_only_on_request(write):
    grammar = write("g.txt", FARM)
    rules = write("g.txt.sc.arules", r"#_g2_1  np[agr=?a] : a --> s/(s\np[agr=?a]) : \a\p.p a" + "\n")
    assert not ccglog.Parser(grammar).derivable("Ada feeds", "s/np")
    [reading] = ccglog.Parser(grammar, rule_files=[rules]).parse("Ada feeds", "s/np").readings()
    assert reading.lf == ccglog.lf(r"\x.!feed x !ada")
    with pytest.raises(ccglog.Error, match=r"g\.arules:2:1: an \.arules file holds only rules"):
        ccglog.Parser(grammar, rule_files=[write("g.arules", FARM)])


def test_training_on_pairs_without_semicolons(write):
    grammar = ccglog.loads("a | n :: s : one\na | n :: s : two\nb | n :: s : three")
    training = ccglog.train(grammar, write("g.spairs", "% data\na: two\nb : three\n"))
    assert str(ccglog.rank(training.grammar, "a").lfs[0].lf) == "!two"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("x | n :: (s/np : a", r"2:16: expected '\)'"),
        ("x | n :: s[agr] : a", "2:15: expected '=' and the feature's value"),
        ("x | n :: s/'up : a", "2:12: expected some words and a closing quote"),
        ("x | n :: s :", "2:13: expected a logical form"),
        ("x n := s : a", "2:1: expected 'word | tag :: category : lf'"),
        ("#p s : a <--> b, s : b", "2:4: expected a word and a comma"),
    ],
)
def test_mistakes_name_their_place(line, message):
    with pytest.raises(ccglog.ReadError, match=message):
        ccglog.loads(f"a | n :: s : a\n{line}\nb | n :: s : b")


def test_an_entry_without_a_tag_is_read_with_a_warning():
    grammar = ccglog.loads("a | n :: s : a\nb | np: b")
    assert str(grammar.entries[1].category) == "np" and "no tag" in grammar.warnings[0].message


def test_derivability_is_as_in_the_published_logs(shared):
    folder, parsers = shared / "thebench", {}
    for case in map(json.loads, (folder / "cases.jsonl").read_text(encoding="utf-8").splitlines()):
        if case["grammar"] not in parsers:
            parsers[case["grammar"]] = ccglog.Parser(folder / case["grammar"])
        assert parsers[case["grammar"]].derivable(case["sentence"]) == bool(case["analyses"]), case
