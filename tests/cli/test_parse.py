import pytest
from wcwidth import wcswidth

import ccglog

TOY = r"cats n := np : !cats; chase v := (s\np)/np : \y\x.!chase y x; mice n := np : !mice;"
CHAIN = "John saw the pilot" + " in the city" * 3


def test_text_is_the_derivation_as_papers_set_it(cli, write):
    ran = cli("parse", write("toy.ccg", TOY), "cats chase mice")
    assert (ran.status, ran.err) == (0, "")
    assert ran.out.splitlines() == [
        "cats chase mice: 1 derivation, 1 reading",
        "",
        "Reading 1 (1 derivation)",
        "cats    chase    mice",
        "----  ---------  ----",
        r" np   (s\np)/np   np",
        "      -------------->",
        r"           s\np",
        "--------------------<",
        "          s",
        "s : !chase !mice !cats",
    ]


def test_wide_characters_stay_aligned(cli, write):
    grammar = write("ja.ccg", r"黒猫が n := np : !cat; 眠っている v := s\np : !sleep;")
    words, rules, _, last_rule = cli("parse", grammar, "黒猫が 眠っている").out.splitlines()[3:7]
    assert wcswidth(words) == len(rules) == len(last_rule)


def test_a_wide_derivation_is_cut_into_parts_that_fit(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    picture = cli("parse", "english", CHAIN, "--limit", 1).out.splitlines()[3:-1]
    assert max(map(len, picture)) <= 80
    assert "(1)" in picture
    assert all(word in " ".join(picture) for word in CHAIN.split())


@pytest.mark.parametrize(("limit", "shown", "complete"), [(0, 0, False), (13, 13, False), (14, 14, True)])
def test_json_says_whether_readings_were_cut(cli, limit, shown, complete):
    (record,) = cli("parse", "english", CHAIN, "--limit", limit, "--format", "json").records
    assert (len(record["readings"]), record["complete"], record["derivable"]) == (shown, complete, True)
    assert record["derivations"] == ccglog.Parser(ccglog.load("english")).parse(CHAIN).count
    assert not complete or sum(r["derivations"] for r in record["readings"]) == record["derivations"]


def test_an_unknown_word_is_named_with_status_1(cli):
    ran = cli("parse", "english", "United zorks Miami")
    assert ran.status == 1
    assert "0 derivations" in ran.out
    assert "zorks" in ran.err + ran.out.split("\n", 1)[1]


def test_standard_input_gives_a_record_for_each_line(python):
    ran = python(
        "-m", "ccglog", "parse", "english", "--input", "-", "--format", "json", stdin="we land\n\nus land\n"
    )
    assert [(r["sentence"], r["derivable"]) for r in ran.records] == [("we land", True), ("us land", False)]
    assert ran.status == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["englsh", "x"], "english"),
        (["english", "x", "--rules", "basic,D"], "+D"),
        (["english", "x", "--goal", "s/"], "expected a category"),
        (["english", "x", "--input", "-"], "not both"),
        (["english", "--input", "absent.txt"], "absent.txt"),
        (["english", "x", "--rule-file", "absent.pl"], "absent.pl"),
        (["english", "x", "--timeout", "-1"], "above 0"),
    ],
)
def test_errors_have_status_2(cli, arguments, message):
    ran = cli("parse", *arguments)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_an_early_error_ends_cleanly_while_prolog_starts(python):
    slow_start = """if True:
        import atexit, sys, time
        from ccglog import cli
        from ccglog.parsing.engine import embedding
        embedding.find_prolog = lambda: (atexit.register(print, "shut down"), time.sleep(60))
        sys.argv = ["ccglog", "parse", "absent.ccg", "word"]
        cli.main()"""
    ran = python("-c", slow_start)
    assert (ran.status, ran.out, len(ran.err.splitlines())) == (2, "", 1)


def test_every_command_has_help(cli):
    names = [line.split()[0] for line in cli("--help").out.split("Commands:\n")[1].splitlines()]
    assert {"parse", "doctor"} <= set(names)
    for name in set(names) - {"doctor"}:
        assert f"  ccglog {name} " in cli(name, "--help").out, f"{name} has no example"


def test_doctor_shows_what_was_found(cli):
    ran = cli("doctor")
    assert ran.status == 0
    assert all(part in ran.out for part in ("SWI-Prolog", "libswipl", "s : !work !it", "--max-tokens"))
