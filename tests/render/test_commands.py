"""`--format latex`, `svg` and `html` on the command line."""

from xml.etree import ElementTree

import pytest

import ccglog

AMBIGUOUS = "United diverted the flight in Reno"


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        (["latex", "--bare", "--latex-style", "ccg"], {"bare": True, "style": "ccg"}),
        (["latex", "--draw-width", "15"], {"width": 15}),
        (["svg", "--tree", "--draw-features", "full"], {"tree": True, "features": "full"}),
        (["html", "--show-lf"], {"lfs": "all"}),
        (["html", "--unreduced"], {"lfs": "unreduced"}),
    ],
    ids=str,
)
def test_the_command_and_python_agree(cli, english, flags, options):
    ran = cli("parse", "english", AMBIGUOUS, "--format", *flags)
    draw = getattr(ccglog, f"to_{flags[0]}")
    assert (ran.status, ran.out) == (0, draw(english.parse(AMBIGUOUS), **options) + "\n")


def test_choosing_a_reading(cli, english):
    _, second = english.parse(AMBIGUOUS).readings()
    assert "--reading" in cli("parse", "english", AMBIGUOUS, "--format", "svg").err
    chosen = cli("parse", "english", AMBIGUOUS, "--format", "svg", "--reading", 2, "--limit", 1)
    assert (chosen.out, chosen.err) == (ccglog.to_svg(second) + "\n", "")
    missing = cli("parse", "english", AMBIGUOUS, "--format", "svg", "--reading", 3)
    assert (missing.status, missing.out, missing.err) == (2, "", "there is no reading 3: found 2 readings\n")


@pytest.mark.parametrize(
    ("name", "once"), [("latex", r"\begin{document}"), ("svg", "<svg"), ("html", "<body>")]
)
def test_several_sentences_make_one_document(cli, write, name, once):
    lines = write("sentences.txt", "United serves Miami\nthey serves Reno\nAnna landed\n")
    ran = cli("parse", "english", "--input", lines, "--format", name)
    assert ran.status == 1 and ran.out.count(once) == 1
    assert all(text in ran.out for text in ("Miami", "agr=3s", "Anna")) and "agr=3s" in ran.err
    if name == "svg":
        ElementTree.fromstring(ran.out)


def test_workers_give_the_same_document(cli, write):
    arguments = [
        "parse",
        "english",
        "--input",
        write("two.txt", "Anna landed\nManny landed\n"),
        "--format",
        "html",
    ]
    assert cli(*arguments, "--jobs", 2).out == cli(*arguments).out != ""


def test_the_command_says_when_pdflatex_will_not_do(cli, write):
    assert "xelatex" in cli("parse", write("cat.ccg", "猫 n := s : !猫;"), "猫", "--format", "latex").err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--tree"], "--tree needs --format svg or html"),
        (["--format", "latex", "--tree"], "--tree needs --format svg or html"),
        (["--format", "svg", "--latex-style", "ccg"], "--latex-style needs --format latex"),
        (["--format", "svg", "--chart"], "--chart needs"),
        (["--format", "svg", "--draw-width", "0"], "above 0"),
        (["--format", "svg", "--draw-width", "nan"], "above 0"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(cli, flags, message):
    ran = cli("parse", "english", "United landed", *flags)
    assert ran.status == 2 and message in ran.err


def test_astar_draws_its_parses_or_its_fragments(cli):
    ran = cli("astar", "Tom opened the window.", "--format", "latex", "--best", 2)
    assert ran.status == 0 and "Parse 2 (cost" in ran.out and r"\mathit{S}_{\mathrm{dcl}}" in ran.out
    failed = cli("astar", "Tom opened", "--format", "html", "--rules", "none")
    assert failed.status == 1 and "Fragment 2 (cost" in failed.out and "no parse" in failed.err


def test_rank_draws_the_most_likely_reading_first(cli, english):
    likeliest = ccglog.rank(english, AMBIGUOUS).lfs[0]
    assert cli("rank", "english", AMBIGUOUS, "--format", "svg").out == ccglog.to_svg(likeliest) + "\n"
    assert f"{likeliest.probability:.2f}"[:-1] in cli("rank", "english", AMBIGUOUS, "--format", "html").out
