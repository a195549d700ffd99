from collections import Counter
from itertools import islice, permutations

import pytest

import ccglog
from ccglog import Limits, Parser, generate
from ccglog.diagnosis.suites import read_suite
from tests.diagnosis.bundled import GRAMMARS, parser_for, suite_of

SMALL = r"""
%ccglog goal s
%ccglog rules app
kim    n := np : !kim;
lee    n := np : !lee;
sings  v := s\np : \x.!sing x;
sees   v := (s\np)/np : \y\x.!see y x;
and    c := (s\*s)/*s : \q\p.!and p q;
the    d := np/n : \n.!the n;
bucket n := n : !bucket;
died   v := s\np : !die;
kicked v := (s\np)/"the bucket" : \y\x.!die x;
"""
ENDLESS = SMALL + r"um x := s/*s : \p.p;"


@pytest.fixture(scope="module")
def small():
    return Parser(ccglog.loads(SMALL))


@pytest.fixture(scope="module")
def english():
    return Parser("english")


@pytest.mark.parametrize("name", GRAMMARS)
def test_the_suites_sentences_come_back_from_their_lfs(name):
    parser = parser_for(name)
    cases = [c for c in read_suite(suite_of(name)) if c.lf and c.sentence and not (c.starred or c.rules)]
    for case in cases[:: 3 if name == "fragment" else 1]:
        tokens = parser.grammar.tokenize(case.sentence)
        found = generate(parser, case.lf, goal=case.goal_text or None, max_words=len(tokens))
        words = [word for token in tokens for word in token.words]
        assert any([word for token in each.tokens for word in token.words] == words for each in found), case


def test_each_result_has_its_derivation(english):
    (found,) = generate(english, "!want (!marry !manny !anna) !anna")
    assert (str(found), str(found.category)) == ("anna wants to marry manny", "s")
    assert found.derivation.words == tuple(str(found).split())
    assert found.lf == ccglog.lf("!want (!marry !manny !anna) !anna")


def test_an_idiom_discards_the_meaning_of_its_words(small):
    assert generate(small, "!die !kim").sentences == ["kim died", "kim kicked the bucket"]
    assert generate(small, like="the bucket died").sentences == [
        "the bucket died",
        "the bucket kicked the bucket",
    ]


def test_an_expletive_may_be_any_phrase():
    grammar = ccglog.loads(SMALL + r"it x := e : !it; so x := e/np : !so; rains v := s\e : \x.!rain;")
    found = generate(grammar, "!rain", max_words=3)
    assert found.sentences == ["it rains", "so kim rains", "so lee rains"] and found.complete


def test_an_ambiguous_sentence_has_the_paraphrases_of_every_reading():
    grammar = ccglog.loads(
        "bank n := n : !shore; bank n := n : !lender; shore n := n : !shore; x n := n : !x;"
    )
    grammar.add("lender", "n", "!lender")
    assert generate(grammar, like="bank").sentences == ["bank", "lender", "shore"]


def test_the_levels(small):
    assert not generate(small, "!see !lee", goal="s\\np")
    assert generate(small, "!see !lee", goal="s\\np", modulo="eta").sentences == ["sees lee"]
    clauses = ["kim sings", "lee sings", "kim sees lee"]
    lf = "!and (!sing !kim) (!and (!sing !lee) (!see !lee !kim))"
    assert generate(small, lf).sentences == [" and ".join(clauses)]
    ordered = generate(small, lf, modulo="order")
    assert ordered.sentences == sorted(map(" and ".join, permutations(clauses))) and ordered.complete
    logic = generate(small, lf, modulo="logic")
    assert logic.sentences == ordered.sentences and not logic.complete


def test_what_is_cut_is_said(small):
    endless = generate(ccglog.loads(ENDLESS), "!sing !kim")
    assert endless.sentences == ["um " * count + "kim sings" for count in range(4)]
    assert not endless.complete and endless.notes[0].startswith("stopped at 5 words: there is no end")
    assert generate(ccglog.loads(ENDLESS), "!sing !kim", max_words=9).complete
    assert [generate(small, "!die !kim", limit=n).complete for n in range(4)] == [False, False, True, True]
    assert generate("latin").complete


def test_it_is_lazy_however_many_there_are():
    grammar = ccglog.loads("%ccglog goal s\ngo v := s : !go; a x := s/*s : !f; b x := s/*s : !f;")
    found = generate(grammar, "!f (" * 60 + "!go" + ")" * 60)
    assert [each.sentence[-6:] for each in islice(found, 3)] == ["a a go", "a b go", "b a go"]


def test_the_work_does_not_grow_with_the_lexicon():
    more = "".join(rf"w{n} v := (s\np)/np : \y\x.!and (!w{n} y x) (!sing x);" for n in range(2000))
    parser = Parser(ccglog.loads(SMALL + more), limits=Limits(chart_items=40))
    assert generate(parser, "!and (!w7 !lee !kim) (!sing !kim)").sentences == ["kim w7 lee"]


def test_why_there_is_no_sentence(english):
    def why(lf=None, **options):
        found = generate(english, lf, **options)
        assert not found
        return "\n".join(found.reasons)

    assert why("!serv !miami !united") == "no word or rule has the constant !serv; did you mean !serve?"
    assert "'the flight' (np" in why("!the !flight") and "--goal" in why("!the !flight")
    assert "  !land (!the !flight) can be 'the flight landed' (s)" in why("!late (!land (!the !flight))")
    assert "at most 2 words" in why("!serve !miami !united", max_words=2)
    assert "lacks the word zork" in why(like="we zork")


def test_a_sample(english):
    first, again, other = (generate(english, sample=20, seed=seed).sentences for seed in (1, 1, 2))
    assert first == again != other and len(set(first)) == 20
    assert all(map(english.derivable, first))
    few = generate("latin", sample=1000)
    assert sorted(few.sentences) == sorted(generate("latin").sentences) and few.complete


def test_a_sample_follows_the_weights():
    parser = Parser(ccglog.loads("a x := s : !a {2.0}; b x := s : !b {0.0};"))
    drawn = Counter(next(iter(generate(parser, sample=1, seed=seed))).sentence for seed in range(300))
    assert 245 < drawn["a"] < 283  # e² / (e² + 1) is 0.88


def test_a_search_survives_the_engine_dropping_its_tables(english):
    found = iter(generate(ccglog.loads(SMALL), max_words=5))
    begun = list(islice(found, 3))
    with pytest.raises(ccglog.LimitError):
        english.varied(limits=Limits(chart_items=3)).parse("we land and they land")
    assert list(map(str, [*begun, *found])) == generate(ccglog.loads(SMALL), max_words=5).sentences


def test_past_a_limit_it_is_refused_each_time():
    found = generate(Parser("english", limits=Limits(chart_items=50)), max_words=4)
    for _ in range(2):
        with pytest.raises(ccglog.LimitError, match="--max-chart-items"):
            list(found)
    with pytest.raises(ccglog.LimitError, match="--max-sentences"):
        list(generate(Parser("english", limits=Limits(sentences=50)), max_words=4))


@pytest.mark.parametrize("modulo", ["beta", "order"])
def test_conjunctions_do_not_feed_on_each_other(modulo):
    grammar = ccglog.loads(
        "%ccglog goal S\nAnna := NP\nran, sang, left, won := S\\NP\nand := (X\\⋆X)/⋆X : λq.λp.λ….p … ∧ q …"
    )
    found = generate(grammar, like="Anna ran and sang and Anna left and won", modulo=modulo, max_words=9)
    assert "Anna ran and sang and left and won" in found.sentences and found.complete


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lf": "!a", "like": "we land"}, "not both"),
        ({"max_words": 0}, "at least 1"),
        ({"limit": "3"}, "whole number"),
        ({"seed": 1}, "for a sample"),
        ({"modulo": "gamma"}, "no level"),
        ({"lf": "!late (" * 5000 + "!flight" + ")" * 5000}, "nested too deeply"),
    ],
)
def test_mistakes(english, options, message):
    with pytest.raises(ccglog.Error, match=message):
        list(generate(english, **options))


def test_the_command(cli, english):
    ran = cli("generate", "english", "serve(miami,united)")
    assert (ran.status, ran.out, ran.err) == (0, "united serves miami\n", "")
    ran = cli("generate", "english", "--max-words", 3, "--limit", 2, "--format", "json")
    assert ran.records == [generate(english, max_words=3, limit=2).to_json()]
    assert (len(ran.records[0]["sentences"]), ran.records[0]["complete"]) == (2, False)
    ran = cli("generate", "english", "!zork")
    assert (ran.status, ran.out) == (1, "") and "!zork" in ran.err
    assert cli("generate", "english", "--like", "we land", "--lfs").out.startswith("we land : !land !us\n")
