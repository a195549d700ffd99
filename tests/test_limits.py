"""Past a limit the refusal names it and exits 2, and the parser works afterwards."""

import os
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pytest

import ccglog
from ccglog import Limits
from ccglog.base.limits import flag

SMALL = "ann n := np : !ann; sleeps v := s\\np : \\x.!sleep x;\n"
OMEGA = "loop n := np : (\\x.x x x) (\\x.x x x);\n"
DEEP = 50_000
GROWING = "".join(f"a x := (s{one}s){two}s : !a;" for one in "/\\" for two in "/\\") + "a x := s : !a;"
MODIFIERS = "a x := s/s : !a; a x := s\\s : !a; a x := s : !a;"
LISP = "(defparameter g '(((PHON A) (SYN {}) (SEM {}))))"
S = "((BCAT S))"

UNREADABLE = {
    "a nested category": ("category_depth", "a x := " + "(" * DEEP + "s" + "/s)" * DEEP + " : !a;"),
    "a long spine": ("category_depth", "a x := s" + "/s" * 2000 + " : !a;"),
    "a nested category in NLTK's form": ("category_depth", ":- S\na => " + "(" * DEEP + "S" + ")" * DEEP),
    "a nested category in Lisp": (
        "category_depth",
        LISP.format("(" * 2000 + S + f" (DIR FS) (MODAL ALL) {S})" * 2000, "A"),
    ),
    "families that double": (
        "category_size",
        ":- S\nF0 :: S\n" + "".join(f"F{i + 1} :: F{i}/F{i}\n" for i in range(99)),
    ),
    "a nested category in the paper notation": ("category_depth", "a := " + "(" * DEEP + "S" + ")" * DEEP),
    "a nested LF in the paper notation": ("lf_depth", "a := S : " + "¬" * 600 + "p′"),
    "a nested LF": ("lf_depth", "a x := s : " + "f (" * 600 + "a" + ")" * 600),
    "many lambdas": ("lf_depth", "a x := s : " + "\\x" * 2000 + ".x"),
    "a nested LF in NLTK's form": ("lf_depth", ":- S\na => S {" + "f(" * 600 + "a" + ")" * 600 + "}"),
    "many negations": ("lf_depth", ":- S\na => S {" + "-" * 600 + "a}"),
    "a nested LF in Lisp": ("lf_depth", LISP.format(S, "(F " * 600 + "A" + ")" * 600)),
}
UNPARSABLE = {
    "tokens": ("", "ann " * 100_000, {}),
    "reductions": (OMEGA, "loop", {"reductions": 5000}),
    "term_size": ("big n := np : (\\f.f (f (f (f (f (f !a)))))) (\\x.!g x x);", "big", {"term_size": 100}),
    "chart_items": (MODIFIERS, "a " * 40, {"chart_items": 500}),
    "forest_edges": (MODIFIERS, "a " * 40, {"forest_edges": 500}),
    "inferences": (GROWING, "a " * 40, {"inferences": 200_000}),
    "timeout": (GROWING, "a " * 60, {"timeout": 0.02}),
}


@pytest.mark.parametrize("case", UNREADABLE)
def test_a_grammar_past_a_limit(cli, write, case):
    limit, text = UNREADABLE[case]
    ran = cli("parse", write("big.ccg", text), "a", "--max-lf-depth", 500)
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert "big.ccg:" in ran.err and f"raise it with {flag(limit)} or Limits({limit}=...)" in ran.err


def test_a_file_past_the_limit(cli, write):
    grammar = write("small.ccg", SMALL)
    assert "--max-file-size" in cli("parse", grammar, "ann", "--max-file-size", 10).err
    assert (
        "--max-file-size"
        in cli("parse", grammar, "--input", write("s", "a" * 999), "--max-file-size", 100).err
    )


def test_a_limit_can_be_raised():
    deep = "(" * 1500 + "s" + "/s)" * 1500
    assert ccglog.category(deep, Limits(category_depth=1500)).depth == 1500


@pytest.mark.parametrize("limit", UNPARSABLE)
def test_a_sentence_past_a_limit(limit):
    entries, sentence, values = UNPARSABLE[limit]
    parser = ccglog.Parser(ccglog.loads(SMALL + entries))
    with pytest.raises(ccglog.LimitError, match=flag(limit)) as caught:
        forest = parser.varied(limits=Limits(**values)).parse(sentence)
        forest.count, next(forest.readings())
    assert caught.value.limit == limit
    assert str(next(parser.parse("ann sleeps").readings()).lf) == "!sleep !ann"


def test_a_batch_goes_on_after_a_bad_sentence(cli, write):
    lines = write("batch.txt", f"ann sleeps\n{'ann ' * 501}\nloop sleeps\nann sleeps\n")
    ran = cli(
        "parse", write("g.ccg", SMALL + OMEGA), "--input", lines, "--format", "json", "--max-reductions", 999
    )
    assert ran.status == 2
    assert [record.get("derivable", "error" in record and "error") for record in ran.records] == [
        True,
        "error",
        "error",
        True,
    ]
    assert "batch.txt:2: past the limit of 500 tokens" in ran.err and "batch.txt:3: " in ran.err


@pytest.mark.parametrize(
    "word", ["x'),halt(9),('", 'x"),halt(9),("', "a\\", "~w%p{}", "_X", "[]", "0'a", "\x00", "😀"]
)
def test_words_reach_prolog_as_words(word):
    grammar = ccglog.Grammar()
    grammar.add(word, "np", "!word")
    grammar.add("says", "s/np", "!says")
    parser = ccglog.Parser(grammar)
    assert parser.parse(["says", word]).count == 1
    if '"' not in word:  # a singleton makes the engine compare the word itself
        grammar.add("just", f's/"{word}"', "!just")
        grammar.add("other", "np", "!other")
        assert [parser.derivable(["just", each]) for each in (word, "other")] == [True, False]


def test_the_docs_state_every_limit():
    page = (Path(__file__).parents[1] / "docs/limits.md").read_text(encoding="utf-8")
    for limit in fields(Limits):
        assert f"| `{limit.name}` | {'none' if limit.default is None else f'{limit.default:,}'} |" in page


def command(*arguments):
    return [sys.executable, "-m", "ccglog", *map(str, arguments)]


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes")
def test_a_closed_pipe_ends_quietly(write):
    arguments = command("parse", write("g.ccg", SMALL), "--input", write("s.txt", "ann sleeps\n" * 5000))
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"ann sleeps: 1 derivation")
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_one_line(write):
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            command("parse", write("g.ccg", SMALL), "ann"), stdout=full, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr) == (2, b"cannot write the output: no space left on device\n")
