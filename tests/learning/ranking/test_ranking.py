import math
from itertools import islice

import pytest
from pytest import approx

import ccglog
from ccglog.logic.types import Types
from tests.learning.ranking.listing import probabilities, random_case, score

CHAIN = r"""
kim n := np : !kim; saw v := (s\np)/np : \x\y.!see x y;
near p := (np\np)/np : \x\y.!near x y {0.3};
near p := ((s\np)\(s\np))/np : \x\p\y.!near x (p y);
"""
TYPED = r"""
%ccglog types bird<thing tool<thing
%ccglog goal s
crane n := np : "crane:tool" {5};
crane n := np : "crane:bird";
sings v := s\np : "sing:<bird,t>";
hammer n := np : "hammer:tool";
"""


@pytest.mark.parametrize("seed", range(25))
def test_agrees_with_listing_every_derivation(seed):
    parser, sentence = random_case(seed)
    listed = list(parser.parse(sentence).derivations())
    ranking = ccglog.rank(parser, sentence, limit=1000)
    assert ranking.exact
    assert {each.lf: each.probability for each in ranking.lfs} == approx(probabilities(listed))
    assert [each.probability for each in ranking.lfs] == approx(sorted(probabilities(listed).values())[::-1])
    assert [each.score for each in ranking.derivations()] == approx(sorted(map(score, listed))[::-1])
    assert score(ranking.best_derivation) == approx(max(map(score, listed)))
    for each in ranking.lfs:
        assert score(each.derivation) == approx(max(score(d) for d in listed if d.lf == each.lf))


def test_the_best_derivation_need_not_have_the_most_likely_lf():
    ranking = ccglog.rank(ccglog.loads("a x := s : !one {1.5}; a x := s : !two; a x := n : !two;"), "a")
    assert (str(ranking.lfs[0].lf), str(ranking.best_derivation.lf)) == ("!two", "!one")


def test_large_weights_do_not_overflow():
    ranking = ccglog.rank(ccglog.loads("a x := s : !one {900}; a x := s : !two {899};"), "a")
    assert ranking.lfs[0].probability == approx(1 / (1 + math.exp(-1)))


def test_past_the_limit_the_probabilities_are_exact_but_the_choice_is_not_proved():
    grammar, sentence = ccglog.loads(CHAIN), "kim saw kim" + " near kim" * 5
    exact = ccglog.rank(grammar, sentence, limit=1000)
    cut = ccglog.rank(ccglog.Parser(grammar, limits=ccglog.Limits(counted_readings=20)), sentence)
    truth = {each.lf: each.probability for each in exact.lfs}
    assert (exact.complete, cut.exact, cut.complete, len(cut.lfs)) == (True, True, False, 10)
    assert [each.probability for each in cut.lfs] == approx([truth[each.lf] for each in cut.lfs])
    assert "a likelier one may be missing" in str(ccglog.report(cut))
    assert cut.lfs[0].lf == exact.lfs[0].lf
    assert cut.log_normalizer == approx(exact.log_normalizer)
    assert score(cut.best_derivation) == approx(score(exact.best_derivation))


def test_where_even_the_sums_pass_a_limit_they_are_lower_bounds():
    grammar, sentence = ccglog.loads(CHAIN), "kim saw kim" + " near kim" * 5
    truth = {each.lf: each.probability for each in ccglog.rank(grammar, sentence, limit=1000).lfs}
    cut = ccglog.rank(
        ccglog.Parser(grammar, limits=ccglog.Limits(counted_readings=20, reading_search=400)), sentence
    )
    assert cut.lfs and (cut.exact, cut.complete) == (False, False)
    assert all(0 < each.probability <= truth[each.lf] + 1e-12 for each in cut.lfs)


def test_the_likeliest_lf_of_a_long_chain_is_the_one_with_the_most_derivations():
    grammar = ccglog.loads(r"kim n := np : !kim; near p := (np\np)/*np : \x\y.!near x y;")
    forest = ccglog.Parser(grammar).parse("kim" + " near kim" * 14)
    best = ccglog.rank(grammar, forest.tokens).lfs[0]
    assert str(best.lf) == "!near !kim (" * 13 + "!near !kim !kim" + ")" * 13
    assert best.probability == approx(math.comb(28, 14) // 15 / forest.count)


def test_a_long_chain_gives_ten_lfs_and_lazy_derivations():
    ranking = ccglog.rank(ccglog.loads(CHAIN), "kim saw kim" + " near kim" * 19)
    assert (ranking.exact, len({each.lf for each in ranking.lfs})) == (True, 10)
    assert len(list(islice(ranking.derivations(), 5))) == 5


def test_ties_break_the_same_way_in_every_process(python, monkeypatch):
    outputs = set()
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        outputs.add(python("-m", "ccglog", "rank", "dining", "kim ate rice with tofu with lee").out)
    assert len(outputs) == 1 and "!eat" in outputs.pop()


def test_types_drop_lfs_and_the_rest_share_the_probability():
    grammar = ccglog.loads(TYPED)
    assert [(str(r.lf), r.probability) for r in ccglog.rank(grammar, "crane sings").lfs] == [
        ('"sing:<bird,t>" "crane:bird"', 1.0)
    ]
    assert not ccglog.rank(grammar, "hammer sings")


@pytest.mark.parametrize(
    ("lf", "allowed"),
    [
        ('"f:<b,t>" "x:e"', True),
        ('"f:<e,t>" "x:b"', True),
        ('"f:<b,t>" "x:c"', False),
        ('"f:<b,t>" "x:b" "x:b"', False),
        (r'\x."and:<t*,t>" ("f:<b,t>" x) ("g:<c,t>" x) ("g:<c,t>" x)', True),
        (r'\x."and:<t*,t>" ("f:<b,t>" x) ("size:<e,b>" x)', False),
        (r'\p."and:<t*,t>" (p "x:b") ("f:<b,t>" p)', False),
        ('"count:<<e,t>,b>" "f:<b,t>"', True),
        (r'"count:<<e,t>,b>" \x\y."f:<b,t>" x', False),
        (r"\x.x x", False),
        ('!untyped "x:b" "f:<b,t>"', True),
    ],
)
def test_type_checking(lf, allowed):
    assert Types({"b": "e", "c": "e"}).allow(ccglog.lf(lf)) == allowed


def test_words_are_skipped_only_when_the_sentence_fails(cli, write):
    path = write("g.ccg", TYPED + "%ccglog skip-cost 2\n")
    assert ccglog.rank(ccglog.load(path), "crane sings").skipped == []
    (record,) = cli("rank", path, "oh crane hammer sings loudly", "--format", "json").records
    assert record["skipped"] == ["oh", "hammer", "loudly"]
    assert "Skipped: well" in cli("rank", path, "well crane sings").out
    assert cli("rank", path, "well well").status == 1


def test_equivalent_lfs_are_summed():
    text = r"a x := s : \x.!and (!p x) (!q x); a x := s : \x.!and (!q x) (!p x); a x := s : !p {1.5};"
    assert str(ccglog.rank(ccglog.loads(text), "a").lfs[0].lf) == "!p"
    assert "!and" in str(ccglog.rank(ccglog.loads("%ccglog equivalence eta !and\n" + text), "a").lfs[0].lf)


@pytest.mark.parametrize(
    "setting",
    [
        "skip-cost much",
        "skip-cost -1",
        "feature-weight x",
        "types a<b<c",
        "equivalence so",
        "features os.system",
    ],
)
def test_a_bad_setting_names_its_line(setting):
    with pytest.raises(ccglog.Error, match=r"<grammar>:2:"):
        ccglog.rank(ccglog.loads(f"a x := s : !a;\n%ccglog {setting}\n"), "a")


def test_the_command(cli):
    ran = cli("rank", "dining", "kim ate rice with tofu", "--format", "json", "--limit", 2, "--best", 3)
    (record,) = ran.records
    assert [each["probability"] for each in record["lfs"]] == approx([1 / 3, 1 / 3])
    assert (record["exact"], record["best_derivation"][-1]["category"], len(record["best"])) == (True, "s", 3)
    failed = cli("rank", "dining", "kim slept", "--format", "json")
    assert (failed.status, failed.records[0]["lfs"], failed.records[0]["best_derivation"]) == (1, [], None)


@pytest.mark.parametrize("form", ["latex", "html"])
def test_pictures_give_each_lf_its_probability(cli, form):
    ran = cli("rank", "dining", "kim ate rice with tofu", "--format", form)
    assert ran.status == 0 and all(f"Reading {number} (probability 0.333)" in ran.out for number in "123")
