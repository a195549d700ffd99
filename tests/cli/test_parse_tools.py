"""The grammar writer's commands, and the options of `parse` that look inside."""

import sys

import pytest

TOY = r"""cats n := np : !cats;
chase v := (s\np)/np : \y\x.!chase y x;
mice n := np : !mice;
"""
GROWING = r"(\x.x x x) (\x.x x x)"


@pytest.fixture
def toy(write):
    return write("toy.ccg", TOY)


def test_a_failure_says_why_by_default(cli):
    text = cli("parse", "english", "us land")
    (record,) = cli("parse", "english", "us land", "--format", "json").records
    assert text.status == 1
    assert text.out.splitlines()[1:] == [f"  {message}" for message in record["why"]]
    assert (record["reasons"][0]["kind"], len(record["reasons"][0]["lines"])) == ("feature", 2)
    assert [each["words"] for each in record["fragments"]] == ["us", "land"]
    assert cli("parse", "english", "us land", "--no-why").out == "us land: 0 derivations\n"
    assert "why" not in cli("parse", "english", "we land", "--format", "json").records[0]


def test_unknown_words_may_modify_a_neighbour(cli, toy):
    ran = cli("parse", toy, "cats chase mice often", "--unknown-words", "--goal", "s", "--format", "json")
    assert "!unknown (!chase !mice !cats)" in [each["lf"] for each in ran.records[0]["readings"]]
    assert (ran.status, ran.err) == (0, "unknown word: often\n")


def test_the_chart_lists_every_cell_of_a_failure_too(cli, toy):
    (record,) = cli("parse", toy, "chase mice mice", "--chart", "--show-lf", "--format", "json").records
    assert [(each["start"], each["end"]) for each in record["chart"]] == [(0, 1), (1, 2), (2, 3), (0, 2)]
    assert record["chart"][-1]["categories"] == [
        {"category": r"s\np", "derivations": 1, "lfs": [r"\x.!chase !mice x"], "complete": True}
    ]
    assert "0-2 chase mice\n    s\\np" in cli("parse", toy, "chase mice mice", "--chart").out


def test_the_chart_says_when_lfs_are_cut(cli):
    ran = cli("parse", "english", "Anna saw the pilot in Reno", "--chart", "--show-lf", "--limit", 1)
    assert ran.out.endswith("and more (see --limit)\n")


def test_the_lf_of_every_step(cli, toy):
    def lfs(flag):
        (record,) = cli("parse", toy, "chase mice", flag, "--format", "json").records
        return [step["lf"] for step in record["readings"][0]["derivation"]]

    assert lfs("--show-lf") == [r"\y\x.!chase y x", "!mice", r"\x.!chase !mice x"]
    assert lfs("--unreduced")[-1].endswith(r"(\y\x.!chase y x) !mice")
    assert r": \x.!chase !mice x" in cli("parse", toy, "cats chase mice", "--show-lf").out


@pytest.mark.parametrize(
    ("arguments", "status", "level"),
    [
        ([r"\x.x", "&i"], 0, "alpha"),
        ([r"\x.!f x", "!f"], 1, None),
        ([r"\x.!f x", "!f", "--modulo", "logic"], 0, "eta"),
        (["!et !p !q", "!et !q !p", "--modulo", "logic", "--connective", "and=et"], 0, "logic"),
    ],
)
def test_equiv(cli, arguments, status, level):
    ran = cli("equiv", *arguments, "--format", "json")
    assert (ran.status, ran.records[0]["equivalent"], ran.records[0]["level"]) == (status, not status, level)


def test_reduce_says_when_steps_are_cut(cli):
    term = r"(\x.!f x x) ((\y.y) !a)"
    assert len(cli("reduce", term).out.splitlines()) == 4
    (record,) = cli("reduce", term, "--limit", 1, "--format", "json").records
    assert (len(record["steps"]), record["complete"], record["lf"]) == (2, False, "!f !a !a")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["equiv", "(!a", "!a"], "expected ')'"),
        (["equiv", "!a", "!a", "--connective", "conj"], "ROLE=NAME"),
        (["equiv", GROWING, "!a", "--max-reductions", 100], "no normal form"),
        (["reduce", GROWING, "--max-reductions", 100], "no normal form"),
        (["reduce", GROWING, "--order", "applicative"], "diverge"),
        (["verify", "english", "we land", "--expect", "\\"], "expected"),
        (["test", "english", "absent.suite"], "absent.suite"),
    ],
)
def test_errors_have_status_2(cli, arguments, message):
    ran = cli(*arguments)
    assert ran.status == 2
    assert message in ran.err


def test_verify(cli, write):
    ran = cli("verify", "latin", "mur um balb us aedificat", "--unique", "--format", "json")
    assert (ran.status, ran.records[0]["readings"], ran.records[0]["orders_agree"]) == (0, 1, True)
    assert cli("verify", "english", "we land", "--expect", "!land !them").status == 1
    looping = write("loop.ccg", rf"a x := s/np : \x.!a; b x := np : {GROWING};")
    ran = cli("verify", looping, "a b", "--format", "json")
    assert (ran.status, ran.records[0]["orders_agree"]) == (1, False)


def test_verify_warns_of_what_normal_form_would_lose(cli, write):
    grammar = write("g.ccg", "a x := a/b : !a; b x := (b/c)/d : !b; c x := (d/e)/f : !c;")
    ran = cli("verify", grammar, "a b c", "--rules", "app,+>B2")
    assert (ran.status, ran.err.startswith("warning: normal form would lose")) == (0, True)


def test_check_names_file_and_line(cli, toy, write):
    assert cli("check", toy).status == 0
    broken = write("broken.ccg", TOY + "mice n := np : !mice;\n" * 3)
    ran = cli("check", broken, "--limit", 1)
    assert ran.status == 1
    assert ran.out.splitlines()[1].startswith(f"{broken}:4: 'mice' is a duplicate of line 3")
    assert ran.out.endswith("not shown (see --limit): 2 duplicate\n")
    assert [each["line"] for each in cli("check", broken, "--format", "json").records[0]["mistakes"]] == [
        4,
        5,
        6,
    ]


def test_a_suite_goes_on_after_a_failure_and_an_error(cli, toy, write):
    suite = write(
        "toy.suite", "cats chase mice : !chase !cats !mice ;\n* cats mice ;\nmice chase cats cats ;"
    )
    ran = cli("test", toy, "--max-tokens", 3)
    assert ran.status == 2
    assert ran.out.startswith(f"{suite}:1: failed: cats chase mice\n")
    assert ran.out.endswith("1 passed, 1 failed, 1 error\n")
    ran = cli("test", toy, suite, "--format", "json")
    assert (ran.status, [each["passed"] for each in ran.records]) == (1, [False, True, False])


def test_the_prompt_completes_remembers_and_reloads(toy, monkeypatch):
    pexpect = pytest.importorskip("pexpect")
    pytest.importorskip("readline")
    monkeypatch.setenv("TERM", "dumb")
    child = pexpect.spawn(sys.executable, ["-m", "ccglog", "parse", str(toy)], encoding="utf-8", timeout=60)

    def answer(keys, expected):
        child.expect_exact("ccglog> ")
        child.sendline(keys)
        child.expect_exact(expected)

    try:
        answer("cats ch\tdogs", "cats chase dogs: 0 derivations")
        toy.write_text(TOY + "dogs n := np !dogs;")
        answer("cats", "toy.ccg:4:")
        toy.write_text(TOY + "dogs n := np : !dogs;")
        answer("\x10\x10", "s : !chase !dogs !cats")
        child.expect_exact("ccglog> ")
        child.sendeof()
        child.expect(pexpect.EOF)
    finally:
        child.close()
    assert child.exitstatus == 0
