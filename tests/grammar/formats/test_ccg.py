import gc
import unicodedata

import pytest

import ccglog
from ccglog.base.errors import MOST_PROBLEMS

GRAMMAR = r"""%ccglog goal s
% João's grammar; with a "stray quote
João n := np[agr=3s] : !joão;
"São Tomé" n := np : "São; 100%" {-0.5};
vê v := (s\^np)/+np/*pp
   : \x\y.!ver x y;   % an entry may span lines
(raise) np : lf --> s/(s\np) : \a\p.p a {2};
"""
PLAIN = r"""%ccglog goal s
João n := np[agr=3s] : !joão;
"São Tomé" n := np : "São; 100%" {-0.5};
vê v := ((s\^np)/+np)/*pp : \x\y.!ver x y;
(raise) np : lf --> s/(s\np) : \a\p.p a {2.0};
"""
PDF_SIGNS = str.maketrans("\\*", "∖∗")
SAVED = {
    "as it is": GRAMMAR.encode(),
    "notepad": GRAMMAR.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": GRAMMAR.replace("\n", "\r\n").encode("utf-16"),
    "windows-1252": GRAMMAR.encode("cp1252"),
    "old mac": GRAMMAR.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", GRAMMAR).encode(),
    "no-break spaces": GRAMMAR.replace(" ", "\xa0").encode(),
    "curly quotes": GRAMMAR.replace('"S', "“S").replace('" ', "” ").encode(),
    "lambdas": GRAMMAR.replace(r"\x\y", "λx.λy").replace(r"\a\p", "λaλp").encode(),
    "arrow": GRAMMAR.replace("-->", "→").encode(),
    "autocorrected dashes": GRAMMAR.replace("-->", "—>").replace("-0.5", "−0.5").encode(),
    "modalities": GRAMMAR.translate(str.maketrans("^+*", "◇×★")).encode(),
    "a PDF's signs": GRAMMAR.replace(r"\x\y", "𝜆x𝜆y").replace(":=", "≔").translate(PDF_SIGNS).encode(),
    "no last semicolon": GRAMMAR.rstrip(";\n").encode(),
    "empty lines": GRAMMAR.replace("\n", "\n\n \n").encode(),
}


def problems(text):
    with pytest.raises(ccglog.ReadError) as caught:
        ccglog.loads(text)
    return [(each.place.line, each.place.column, each.message) for each in caught.value.problems]


@pytest.mark.parametrize("form", SAVED)
def test_every_form_gives_the_clean_grammar(write, form):
    grammar = ccglog.load(write("saved.ccg", SAVED[form]))
    assert (str(grammar), grammar.warnings) == (PLAIN, [])


def test_statements_know_their_weights_and_places():
    found = [(each.weight, each.place.line) for each in ccglog.loads(GRAMMAR)]
    assert found == [(1.0, 3), (-0.5, 4), (1.0, 5), (2.0, 7)]


def test_duplicates_both_count():
    assert ccglog.Parser(ccglog.loads("a n := np : !a; A v := NP : !A;")).parse("a").count == 2


def test_a_lone_dollar_ends_the_file():
    grammar = ccglog.loads("a n := np : !a;\n$ n := n : !dollar;\n$\nanything (")
    assert [entry.word for entry in grammar] == ["a", "$"]
    assert str(grammar.warnings[0]).startswith("<grammar>:3:1: a lone '$' ends the file")


def test_warnings():
    grammar = ccglog.loads("%ccglog gaol s\nso c := s/@X : &i;\n(r) np : lf --> @X/np : &i;")
    assert [(each.place.line, each.message) for each in grammar.warnings] == [
        (1, "the setting 'gaol' is not known, and is ignored; did you mean 'goal'?"),
        (2, "s/@x mixes @ atoms with plain ones"),
        (3, "@x/np mixes @ atoms with plain ones"),
    ]


def test_a_mistake_shows_its_line():
    with pytest.raises(ccglog.Error) as caught:
        ccglog.loads("\nsees v := (s\\np)/np \\x\\y.!see x y;", name="my.ccg")
    assert str(caught.value) == (
        "my.ccg:2:21: expected ':' and a logical form after the category\n"
        "    sees v := (s\\np)/np \\x\\y.!see x y;\n"
        "                        ^"
    )


def test_all_mistakes_come_in_one_run():
    lines = [
        "a := np : !a;",
        "b n = np : !b;",
        "c n := np : !c",
        "d n := (s/np : !d;",
        "e n := np : !e {heavy};",
        "f n := np : !f {1e999};",
        "g n := s/*np/(*) : !g;",
        "(h) np : lf;",
        "good n := np : !good;",
        '"" n := np : !i;',
    ]
    assert problems("\n".join(lines)) == [
        (1, 3, "expected a tag after the word, as in 'word tag := ...', found ':='"),
        (2, 5, "expected ':=' after the word and its tag, found '='"),
        (3, 15, "expected ';' at the end of the entry"),
        (4, 14, "expected ')', found ':'"),
        (5, 17, "expected a number as the weight, found 'heavy'"),
        (6, 17, "this weight is too large"),
        (7, 15, "expected a category, found '*'"),
        (8, 12, "expected '-->' and the rule's result"),
        (10, 1, "expected some words between the quotes"),
    ]


def test_near_misses_are_not_taken_for_another_kind_of_file():
    assert problems("sees v (s\\np)/np : !see;")[0][2].startswith("expected ':='")
    assert problems("# nouns\na n := np : !a;") == [(1, 1, "expected an entry; a comment starts with '%'")]


@pytest.mark.parametrize("line", ["w n := np :;\n", "w n := np : !w\n"])
def test_reading_stops_after_very_many_mistakes(line):
    assert len(problems(line * 5000)) == MOST_PROBLEMS + 1


@pytest.mark.parametrize(
    ("content", "hint"),
    [
        ("Ann sleeps", "expected entries"),
        ("Ann sleeps; so does Bo.\n" * 500, "expected entries"),
        ("name,count\nx,1\n", "expected entries"),
        ("import os\nx = 1; y = 2\nif x: print(y)\n", "expected entries"),
        ("ann sleeps : !sleep !ann;\n" * 3, "training data"),
        ('(((ANN SLEEPS) ("SLEEP" "ANN")))', "training data"),
        ('{"tokens": ["a"], "supertags": []}', "JSON"),
        ('<?xml version="1.0"?>\n<root a="b"/>', "XML or HTML"),
        ("ID=1\n(<L NP NN NN a NP>)", "a treebank"),
        ("'>F' :: X/Y : F, Y : A ==> X : F@A.", "a rule file"),
        (":- mirror('>F', '<F').", "a rule file"),
        ("{\\rtf1\\ansi\na n := np : !a;\\par}", "a rich text document"),
    ],
)
def test_a_wrong_kind_of_file_gets_one_line(cli, write, content, hint):
    ran = cli("parse", write("wrong.ccg", content), "a")
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert "wrong.ccg: this is not a grammar" in ran.err and hint in ran.err


def test_no_file_or_no_entries(cli, write, tmp_path):
    for path, message in (
        (tmp_path, "this is a folder, not a file"),
        (write("empty.ccg", ""), "the file is empty"),
        (write("notes.ccg", "% nothing yet"), "the grammar has no entries"),
        (tmp_path / "none.ccg", "no such file"),
    ):
        ran = cli("parse", path, "a")
        assert (ran.status, ran.err.count("\n")) == (2, 1)
        assert ran.err.startswith(f"{path}: {message}")


def test_loading_leaves_the_garbage_collector_running():
    problems("a n := ;")
    assert gc.isenabled()


def test_every_public_grammar_loads_and_reads_back(shared):
    files = [
        path
        for path in (shared / "ccglab/grammars").glob("*/*")
        if path.suffix in (".ccg", ".lisp", ".ded", ".ind")
    ]
    assert len(files) > 40
    for path in files:
        grammar = ccglog.load(path)
        if len(grammar) < 300:
            assert str(ccglog.loads(str(grammar))) == str(grammar), path.name


def test_public_data_of_other_kinds_gets_one_line(shared):
    for path in (
        *(shared / "formats").iterdir(),
        shared / "geoquery/test.ccg",
        *shared.glob("ccglab/*/*/*.sup*"),
    ):
        with pytest.raises(ccglog.Error, match=r"\A[^\n]*this is not a grammar[^\n]*\Z"):
            ccglog.load(path)
