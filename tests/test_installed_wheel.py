"""The wheel that carries SWI-Prolog. `make check-wheel` installs it and runs these."""

import os
from importlib import metadata
from pathlib import Path

import pytest

import ccglog
from ccglog.parsing.engine import ask
from ccglog.parsing.engine.locate import find_prolog

pytestmark = pytest.mark.skipif("CCGLOG_TESTING_THE_WHEEL" not in os.environ, reason="see make check-wheel")

PAIR = "f t := a/b : !f; x t := b : !x;"


@pytest.fixture
def parse_with(write):
    def parse(directive, body):
        rules = write("own.pl", f"{directive}\nown :: X/Y : F, Y : A ==> X : A@F :- {body}.")
        return {
            str(each)
            for each in ccglog.Parser(ccglog.loads(PAIR), rule_files=[rules]).parse("f x").readings()
        }

    return parse


def test_only_the_wheels_prolog_is_loaded():
    assert ask("status", "status")[0] == 90209
    lines = Path("/proc/self/maps").read_text().splitlines()
    loaded = {line.split(maxsplit=5)[-1] for line in lines if "libswipl" in line}
    assert loaded == {find_prolog().library}
    assert Path(*loaded).is_relative_to(Path(ccglog.__file__).parent)


@pytest.mark.parametrize(
    ("library", "goal"),
    [
        ("clpfd", "N #> 1, N #< 3, N == 2"),
        ("clpb", "taut(P + ~(P), 1)"),
        ("clpq", "{2 * N = 1}, N =:= 1 rdiv 2"),
        ("dcg/basics", "phrase(integer(7), `7`)"),
        ("dcg/high_order", "phrase(sequence([C, [C|T], T]>>true, [a]), [a])"),
        ("yall", "maplist([N]>>(N > 2**70), [2**71])"),
        ("time", "call_with_time_limit(60, true)"),
        ("readutil", 'open_string("a", In), read_line_to_string(In, "a")'),
        ("http/json", "atom_json_term('[1]', [1], [])"),
    ],
)
def test_a_rule_may_use_a_library(parse_with, capfd, library, goal):
    assert "a : !x !f" in parse_with(f":- use_module(library({library})).", goal)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("directive", "goal", "message"),
    [
        (":- use_module(library(pcre)).", "true", r"own.pl:1: library\(pcre\)"),
        (":- use_module(library(http/http_open)).", "true", r"own.pl:1: library\(http/http_open\)"),
        ("", "porter_stem(walks, _)", r"own.pl:2: library\(porter_stem\)"),
    ],
)
def test_a_library_that_is_left_out_gets_a_clear_error(parse_with, directive, goal, message):
    with pytest.raises(
        ccglog.Error, match=f"{message} is not in the SWI-Prolog that came with .*CCGLOG_SWIPL"
    ):
        parse_with(directive, goal)


def test_each_library_is_separate_and_has_its_licence():
    files = metadata.files("ccglog")
    libraries = {path.name.split("-")[0] for path in files if path.parent.name == "ccglog.libs"}
    assert libraries == {"libgmp", "libtinfo"}
    assert not [path for path in files if "readline" in path.name]
    texts = {
        str(path).split("/licenses/")[1]: path.read_text() for path in files if "/licenses/" in str(path)
    }
    assert "LESSER" in texts["gmp/COPYING.LESSERv3"]
    assert all(f"Version {n}," in texts[f"GPL-{n}.0.txt"][:200] for n in (2, 3))
    assert {"LICENSE", "swi-prolog/LICENSE", "ncurses/COPYING"} <= set(texts)
    assert "Public Software Group" in texts["swi-prolog/utf8proc.html"]
    assert texts["NOTICE"].count("source: https://") == 3
