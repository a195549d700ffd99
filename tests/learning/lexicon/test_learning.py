import json

import pytest

import ccglog
from ccglog.learning.lexicon.constants import guessed_parents

DATA = "pantry.supervision"
AND, DISH, COOK = '"and:<t*,t>"', '"dish:<dish,t>"', '"cook:<cook,t>"'
CONTAINS, MAKES = '"contains:<dish,<food,t>>"', '"makes:<cook,<dish,t>>"'
UNSEEN = [
    (
        "which spicy dishes contain saffron",
        rf'\x.{AND} ({CONTAINS} x "saffron:food") ("spicy:<dish,t>" x) ({DISH} x)',
    ),
    ("count the dishes that lee can make", rf'"count:<<e,t>,i>" \x.{AND} ({DISH} x) ({MAKES} "lee:cook" x)'),
    ("what is the price of fried rice", '"price:<dish,i>" "fried-rice:dish"'),
    (
        "which cooks make dishes with soy sauce",
        rf'\x.{AND} ({COOK} x) ("exists:<<e,t>,t>" \y.{AND} ({DISH} y) '
        rf'({MAKES} x y) ({CONTAINS} y "soy-sauce:food"))',
    ),
    (
        "what is the quickest spicy dish",
        rf'"min:<<e,t>,<<e,i>,e>>" (\x.{AND} ({DISH} x) ("spicy:<dish,t>" x)) "time:<dish,i>"',
    ),
]
PLAIN = """
kim sleeps : !sleep !kim;  lee sleeps : !sleep !lee;  ada sings : !sing !ada;  kim sings : !sing !kim;
kim likes lee : !like !lee !kim;  ada likes kim : !like !kim !ada;  lee helps ada : !help !ada !lee;
"""


@pytest.fixture(scope="module")
def learnt():
    return ccglog.loads(str(ccglog.learn(DATA, "pantry", rounds=2).grammar))


def test_the_learnt_grammar_parses_questions_that_it_has_not_seen(learnt):
    assert ccglog.evaluate(learnt, DATA).recall == 1
    assert [v.pair.sentence for v in ccglog.evaluate(learnt, UNSEEN).verdicts if not v.correct] == []


def test_it_skips_words_only_when_it_must_and_says_so(learnt):
    plain, polite = (ccglog.rank(learnt, f"{start}count the cooks") for start in ("", "kindly "))
    assert (plain.skipped, polite.skipped, polite.lfs[0].lf) == ([], ["kindly"], plain.lfs[0].lf)


def test_unknown_words_are_guessed_from_rare_ones_and_from_their_stems():
    verbs = "likes " * 150 + "adores loves fancies enjoys"
    pairs = [(f"kim {verb} lee", "!like !lee !kim") for verb in verbs.split()] + [
        ("lee sleeps", "!sleep !lee")
    ] * 3
    names = ccglog.loads("kim x := np : !kim; lee x := np : !lee;")
    grammar = ccglog.learn(pairs, names, rounds=1, span=1).grammar
    for sentence, lf in [("lee cherishes kim", "!like !kim !lee"), ("kim sleep", "!sleep !kim")]:
        ranking = ccglog.rank(grammar, sentence)
        assert (str(ranking.lfs[0].lf), ranking.guessed) == (lf, [sentence.split()[1]])
    assert not ccglog.rank(grammar, "nothing known here")


def test_untyped_data_needs_no_lexicon(cli, write, tmp_path):
    out = tmp_path / "out.ccg"
    assert cli("learn", write("d.supervision", PLAIN), "-o", out).status == 0
    assert (
        cli("rank", out, "ada helps kim", "--format", "json").records[0]["lfs"][0]["lf"] == "!help !kim !ada"
    )
    assert list(tmp_path.glob("*.checkpoint")) == []


def test_spf_files_and_several_lexicons_after_one_flag(cli, write, tmp_path):
    data = write(
        "d.ccg", "is fried rice hot\n(hot:<d,t> rice:g)\n\nis soup hot\n(hot:<d,t> soup:d)\n\nsoup\nsoup:d\n"
    )
    seed, names = (
        write("a.lex", "is :- S/S : (lambda $0:t $0\n"),
        write("b.lex", "fried rice :- NP : rice:g\nspoon :- NP : spoon:u\n"),
    )
    out, types = tmp_path / "out.ccg", write("t.types", "((d e) (g d) (u e))")
    ran = cli("learn", data, "--lexicon", seed, names, "--types", types, "-o", out, "--rounds", 1)
    assert ran.status == 0 and "a.lex:1:28: warning: a missing ')'" in ran.err
    assert "%ccglog types d<e g<d u<e" in out.read_text()
    assert cli("evaluate", out, data, "--format", "json").records[0]["recall"] == 1
    assert ccglog.rank(ccglog.load(out), "is spoon hot").skipped  # with every word, it is ill typed


def test_subtypes_are_guessed_from_use():
    lfs = [ccglog.lf('"hot:<dish,t>" "ramen:soup"'), ccglog.lf('"any:<e,t>" "kim:cook"')]
    names = ["hot:<dish,t>", "ramen:soup", "kim:cook"]
    assert guessed_parents(lfs, names) == {"cook": "e", "dish": "e", "soup": "dish"}


def test_the_triggers_can_be_replaced(cli, write, tmp_path):
    data, out = (
        write("d.supervision", "sleeps kim : !sleep !kim; sleeps lee : !sleep !lee;"),
        tmp_path / "out.ccg",
    )
    triggers = write("t.ccg", '%ccglog goal t\nname a := e : "?a:e";\nfirst b := t/e : "?p:<e,t>";')
    assert cli("learn", data, "--triggers", triggers, "-o", out).status == 0
    assert {(e.word, str(e.category)) for e in ccglog.load(out).entries} == {
        ("kim", "e"),
        ("lee", "e"),
        ("sleeps", "t/e"),
    }
    names_only = cli(
        "learn", data, "--templates", write("n.ccg", 'name a := e : "?a:e";'), "-o", tmp_path / "no.ccg"
    )
    assert (names_only.status, list(tmp_path.glob("no.*"))) == (2, [])
    assert (
        "needs a shape"
        in cli("learn", data, "--templates", write("b.ccg", 'a a := e : "?a";'), "-o", out).err
    )
    assert ccglog.loads(cli("learn", "--show-triggers").out).rules
    assert cli("learn", "--show-templates").out == cli("learn", "--show-triggers").out
    assert str(ccglog.learn(data, templates=triggers).grammar) == str(
        ccglog.learn(data, triggers=triggers).grammar
    )


def test_a_pair_that_cannot_be_derived_is_named(cli, write, tmp_path):
    ran = cli(
        "learn",
        write("d.supervision", PLAIN + "kim : !like !lee !ada;"),
        "-o",
        tmp_path / "o.ccg",
        "--rounds",
        1,
    )
    assert ran.status == 0 and "d.supervision:4:1: no entries were found that derive 'kim'" in ran.err


def test_an_interrupted_run_goes_on_to_the_same_grammar(write, tmp_path):
    data, checkpoint, seen = write("d.supervision", PLAIN), tmp_path / "checkpoint", []

    def interrupt(learning):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ccglog.learn(data, rounds=3, checkpoint=checkpoint, on_round=interrupt)
    with pytest.raises(ccglog.Error, match="other data or options"):
        ccglog.learn(data, seed=1, checkpoint=checkpoint)
    resumed = ccglog.learn(data, rounds=3, checkpoint=checkpoint, on_round=seen.append)
    assert [(each.rounds, each.training is None) for each in seen] == [(1, True), (2, False), (3, False)]
    assert str(resumed.grammar) == str(ccglog.learn(data, rounds=3).grammar)
    record = json.loads(checkpoint.read_text())
    for damaged in ("[", "[]", json.dumps({**record, "used": [[[["kim"], ["verb", ["X"]]]]] * 7})):
        checkpoint.write_text(damaged)
        with pytest.raises(ccglog.Error, match="not a checkpoint"):
            ccglog.learn(data, checkpoint=checkpoint)


def test_workers_learn_the_same_grammar(cli, write, tmp_path):
    data = write("d.supervision", "\n".join(str(pair) for pair in ccglog.load_pairs(DATA)[:12]))
    for jobs in (1, 2):
        cli(
            "learn",
            data,
            "--lexicon",
            "pantry",
            "-o",
            tmp_path / f"{jobs}.ccg",
            "--rounds",
            2,
            "--jobs",
            jobs,
        )
    assert (tmp_path / "1.ccg").read_text() == (tmp_path / "2.ccg").read_text()
