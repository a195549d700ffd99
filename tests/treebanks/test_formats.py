import random
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest

import ccglog
from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.treebanks import (
    Tree,
    Word,
    read_category,
    read_treebank,
    spell,
    write_auto,
    write_boxer,
    write_jigg,
)
from ccglog.treebanks.labels import label

SHARED = Path(__file__).resolve().parents[2].parent / "shared"

AUTO = r"""ID=a.1 PARSER=GOLD NUMPARSE=1
(<T S[dcl] 1 2> (<T NP 0 1> (<L N NNS NNS Otters N>) ) (<L S[dcl]\NP VBP VBP dive S[dcl]\NP_7>) )
"""
EXTENDED = (
    r"(<T S[dcl] ba 1 2> (<T NP lex 0 1> (<L N Otters otter NNS O I-NP N>) ) "
    r"(<L S[dcl]\NP dive dive VBP O I-VP S[dcl]\NP>) )"
)
BOXER = r"""% made by a parser
:- op(601, xfx, (/)).
ccg(1,
 ba(s:dcl,
  lx(np, n, t(n, 'Otters', 'otter', 'NNS', 'I-NP', 'O')),
  t((s:dcl\np), 'dive', 'dive', 'VBP', 'I-VP', 'O'))).
id('a.1', [1]).
"""
CCGWEB = r"""ccg(1, ba(s:dcl, lx(np, n, t(n, 'Otters', [lemma:'otter', from:0, to:6])),
  t(s:dcl\np, 'dive', [lemma:'dive', verbnet:['Agent']]))).
"""
PMB_TREES = (
    "1\tOtters\tCON\totter\t2\tn\tba(s:dcl, lx(np, n, * )\tO\n2\tdive\tENS\tdive\t0\ts:dcl\\np\t* ))\tO\n"
)
DEPCCG_COLUMNS = (
    "# ID=1\n1\tOtters\tXX\tXX\tXX\t_\t2\tN\t_\t(<T S[dcl] 1 2> (<T NP 0 1> (<L N XX XX Otters N>) )\n"
    "2\tdive\tXX\tXX\tXX\t_\t0\tS[dcl]\\NP\t_\t(<L S[dcl]\\NP XX XX dive S[dcl]\\NP>) )\n"
)
COLUMNS = "# a comment\nOtters\tOtters\totter\tCON\tn\tO\t[]\ndive\tdive\tdive\tENS\ts:dcl\\np\n"
HEADED_COLUMNS = "# tok:gold\tcat:gold\nOtters\tn\ndive\ts:dcl\\np\n"
PIPED = "# a comment\nOtters|NNS|N dive|VBP|S[dcl]\\NP\n"
WITH_TREES = [AUTO, EXTENDED, BOXER, CCGWEB, PMB_TREES, DEPCCG_COLUMNS]


def read(text):
    return read_treebank(Source(text, "bank"))


def shape(tree):
    return [(start, end, spell(node.category)) for start, end, node in tree.spans()]


def leaf(category, word="w"):
    return Tree(read_category(category), word=Word(word))


def pmb(*rows):
    return "".join(f"{n}\t{w}\t_\t{w}\t0\t{c}\t{term}\tO\n" for n, (w, c, term) in enumerate(rows, 1))


@pytest.mark.parametrize("text", [*WITH_TREES, COLUMNS, HEADED_COLUMNS, PIPED, "Otters|N dive|s:dcl\\np"])
def test_each_format_is_recognised_by_its_content(text, tmp_path):
    path = tmp_path / "bank.txt"
    path.write_bytes(f"{text}\n\n{text}".replace("\n", "\r\n").encode("utf-16"))
    first, second = read_treebank(path)
    assert first == second
    assert first.tokens == ("Otters", "dive")
    assert first.supertags == ["N", r"S[dcl]\NP"]
    assert (first.tree is not None) == (text in WITH_TREES)


@pytest.mark.parametrize("text", WITH_TREES)
def test_the_tree_formats_agree(text):
    tree = read(text)[0].tree
    assert shape(tree) == [(0, 1, "N"), (0, 1, "NP"), (1, 2, r"S[dcl]\NP"), (0, 2, "S[dcl]")]
    assert (label(tree), label(tree.children[0])) == ("ba", "lx")


@pytest.mark.parametrize("text", [EXTENDED, BOXER])
def test_a_words_notes_are_kept(text):
    assert read(text)[0].tree.leaves()[0].word == Word("Otters", "otter", "NNS", "I-NP", "O")


def test_ccgbank_quirks():
    [sentence] = read(
        r"(<T NP[conj] 1 2> (<L LRB -LRB- -LRB- -LRB- LRB>) (<L ((S[b]\NP)/NP)/ CD CD 1\/2 N>) )"
    )
    assert sentence.tokens == ("(", "1/2")
    assert [category for _, _, category in shape(sentence.tree)] == ["LRB", r"(S[b]\NP)/NP", r"NP\NP"]


def test_punctuation_in_prolog_terms_and_in_columns():
    text = "ccg(1, lp(., t(,, ',', []), lp(., t(',', ',', []), t(., '.', []))))."
    assert read(text)[0].supertags == [",", ",", "."]
    assert read("#\t#\t#\tNIL\tn\n%\t%\t%\tNIL\tn\n")[0].tokens == ("#", "%")
    assert read("#|#|N/N a|b|NN|N")[0].tokens == ("#", "a|b")


@pytest.mark.parametrize(
    "roles", ["{dive.01:rel} [ARG0]", "{dive.01:rel}", "[ARG0, ARG1]", "{a:rel b:ARG1} []"]
)
@pytest.mark.parametrize("text", [AUTO, EXTENDED])
def test_propbanks_roles_are_passed_over(text, roles):
    marked = text.replace(">)", f" {roles}>)").replace("0 1>", "0 1 {dive.01:ARG0}>")
    assert read(marked) == read(text)


def test_the_escapes_and_fillers_of_depccg_and_easyccg():
    words = {
        "-LSB-": "[",
        "-RSB-": "]",
        "-LAB-b-RAB-": "<b>",
        "-LCB-": "{",
        ":->)": ":->)",
        ">": ">",
        "{": "{",
    }
    for written, meant in words.items():
        [sentence] = read(f"ID=1\n(<T NP 0 1> (<L N POS POS {written} N>) ) ")
        assert sentence.tree.leaves()[0].word == Word(meant)
    assert read("(<L LRB -LRB- -lrb- NN null O LRB>) ")[0].tree.word == Word("(", "(", "NN", "O")
    assert read("(<L N POS POS 's N>)")[0].tree.word.pos == "POS"
    assert read("ccg(1, t(n, 'a', [POS:'DT', lemma:'a'])).")[0].tree.word == Word("a", "a", "DT")


@pytest.mark.parametrize(
    ("failure", "good"),
    [
        ("ID=1\n(<L NP NN NN fail N>)\n", AUTO),
        ("ID=1\n\n", f"ID=2\n{EXTENDED}\n"),
        ("ID=1, log probability=-inf\n(<L NP POS POS FAILED NP>)\n", AUTO),
        ("ID=1, log probability=-inf\n(<L NP FAILED XX XX XX XX NP>)\n", f"ID=2\n{EXTENDED}\n"),
        ("# ID=1\n1\tFAILED\t_\t_\t_\t_\t0\tNP\t_\t(<L NP _ _ FAILED NP>)\n", DEPCCG_COLUMNS),
        ("ccg(1, t(np, 'FAILED', 'XX', 'XX', 'XX', 'XX')).\n", BOXER),
    ],
)
def test_a_parsers_failure_is_not_read_as_a_sentence(failure, good):
    first, second, third = bank = read(failure + good + failure)
    assert (first.tokens, second.tokens, third.tokens) == ((), ("Otters", "dive"), ())
    assert "no parse" in first.damage.message
    assert write_auto(bank).startswith("ID=2 ")
    assert ccglog.evaluate_tagger(lambda tokens: [{"N": 1}] * len(tokens), bank).sentences == 1


ATOMS = {
    **{
        text: text
        for text in ["#", "$", "&", "...", "--", "\\", "!", ";", "[]", "{}", "€", "é", "-1.5e3", "."]
    },
    **{"(-)": "-", "(:-)": ":-", '"a""b"': 'a"b', r"'\u00e9\351\\xe9\'": "ééé", r"'a\sb'": "a b"},
}


@pytest.mark.parametrize("written", ATOMS)
def test_any_prolog_atom_is_a_word(written):
    [sentence] = read(
        rf"ccg(1,ba(n,t(n,a,[lemma: {written}]),t(n\n,{written},{written},{written},'O','O')))."
    )
    first, second = sentence.tree.leaves()
    assert first.word.lemma == ATOMS[written]
    assert second.word == Word(*[ATOMS[written]] * 3, "O", "O")


@pytest.mark.parametrize(
    ("written", "meant"),
    [("s/','", "S/,"), ("(;)", ";"), ("s:_G12/s:_G12", "S[X]/S[X]"), (r"'S[dcl]\NP'", r"S[dcl]\NP")],
)
def test_categories_as_prolog_prints_them(written, meant):
    assert read(f"ccg(1, t({written}, a, a, 'DT', 'O', 'O')).")[0].supertags == [meant]


def test_steps_that_the_pmb_tables_lost_are_restored():
    coordination = pmb(("he", "np", "ba(np, * "), ("and", "conj", "* "), ("she", "np", "* )))"))
    step = read(coordination)[0].tree.children[1]
    assert (step.rule, spell(step.category), step.tokens) == ("conj", r"NP\NP", ("and", "she"))
    question = pmb(("is", "(s:q/np)/np", "fa(s:q/np, * "), ("n't", "s\\s", "* )"), ("it", "np", "* ))"))
    step = read(question)[0].tree.children[0]
    assert (step.rule, step.tokens) == ("gbxc", ("is", "n't"))


def test_a_pmb_sentence_that_lost_rows_keeps_its_categories_and_says_so():
    [sentence] = read(pmb(("he", "np", "ba(s, * ")))
    assert (sentence.tree, sentence.supertags) == (None, ["NP"])
    assert "bank:1" in str(sentence.damage)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (AUTO[:-4], r"bank:2:\d+: expected .*found the end"),
        (AUTO.replace("NP 0 1", "NP 0 2"), "bank:2:.*announces 2 children"),
        (AUTO.replace("NNS NNS", "NNS"), "bank:2:.*expected a leaf"),
        (BOXER.replace("lx(np,", "lx(np/,"), "bank:5:6: cannot read the category 'np/'"),
        (BOXER.replace("))).", "))."), "bank:6:"),
        (COLUMNS + "more\n", "bank:4:1: expected a category in tab-separated column 5"),
        ("# tok:gold\tsem:gold\na\tDIS\n", "no 'cat' layer"),
        ("1\tOtters\totter\tNOUN\t_\t_\n", "column 5 holds no category"),
        (PMB_TREES.replace("*", ""), "column 5 holds no category"),
        (PIPED + "a|DT|NP/N otter\n", r"bank:3:11: expected word\|POS\|category"),
        ("Otters dive.", "bank:1:1: this is not a treebank"),
        ("# nothing\n", "holds no sentences"),
        (":- halt.\n", "holds no sentences"),
    ],
)
def test_mistakes_name_their_place(text, message):
    with pytest.raises(Error, match=message):
        read(text)


@pytest.mark.parametrize("text", [*WITH_TREES, COLUMNS, PIPED])
def test_damaged_files_give_only_errors_of_ours(text):
    chance, refused = random.Random(1), 0
    for _ in range(150):
        at = chance.randrange(len(text))
        try:
            read(text[:at] + chance.choice(["", *"()<>,.'|\t\n*\f"]) + text[at + chance.randrange(6) :])
        except Error:
            refused += 1
    assert refused


AWKWARD_WORDS = ["it's", "a\\b", "(", ">)", "<&>", '"', "é", "%", "x'). :- halt. '".replace(" ", "~")]


def awkward_tree():
    tree = leaf(".", ".")
    for word in AWKWARD_WORDS:
        tree = Tree(read_category(r"S[X]/(S[X]\NP)"), (leaf(",", word), tree), "lp")
    return tree


@pytest.mark.parametrize("write", [write_auto, write_boxer])
def test_what_is_written_reads_back(write):
    deep = leaf("N")
    for _ in range(3000):
        deep = Tree(read_category("N"), (leaf("N/N"), deep))
    trees = [awkward_tree(), None, deep]
    found = [sentence.tree for sentence in read(write(trees))]
    assert [(tree.tokens, shape(tree)) for tree in found] == [(t.tokens, shape(t)) for t in trees if t]
    assert "ID=3 " in write(trees) or "ccg(3," in write(trees)


@pytest.mark.skipif(not shutil.which("swipl"), reason="needs SWI-Prolog")
def test_prolog_reads_the_boxer_terms(tmp_path):
    path = tmp_path / "trees.pl"
    path.write_text(":- encoding(utf8).\n" + write_boxer([awkward_tree()]), encoding="utf-8")
    goal = "ccg(1,T), forall((sub_term(t(_,W,_,_,_,_),T), atom(W)), (atom_length(W,N), writeln(N)))"
    run = subprocess.run(["swipl", "-q", "-g", goal, "-t", "halt", path], capture_output=True, text=True)
    assert run.stdout.split() == [str(len(word)) for word in awkward_tree().tokens]


def test_jigg_xml():
    first, failed, awkward = ElementTree.fromstring(
        write_jigg([read(AUTO)[0].tree, None, awkward_tree()])
    ).iter("sentence")
    assert first.find("ccg").get("root") == "s0_sp0"
    keys = ("category", "rule", "child", "terminal", "begin", "end")
    assert [[span.get(key) for key in keys] for span in first.iter("span")] == [
        ["S[dcl=true]", "ba", "s0_sp1 s0_sp3", None, "0", "2"],
        ["NP", "lex", "s0_sp2", None, "0", "1"],
        ["N", None, None, "s0_0", "0", "1"],
        [r"S[dcl=true]\NP", None, None, "s0_1", "1", "2"],
    ]
    assert failed.find("ccg") is None
    assert tuple(token.get("surf") for token in awkward.iter("token")) == awkward_tree().tokens


@pytest.mark.parametrize(
    "step",
    [
        r"fa NP NP[nb]/N N",
        r"fc S/NP S/(S\NP) (S[dcl]\NP)/NP",
        r"bxc (S[dcl]\NP)/(S[b]\NP) (S[dcl]\NP)/(S[b]\NP) (S\NP)\(S\NP)",
        r"gbxc (S[q]/NP)/NP (S[q]/NP)/NP S\S",
        r"conj NP\NP , NP",
        r"lp NP , NP",
        r"rp S[dcl] S[dcl] .",
        r"tr S[X]/(S[X]\NP) NP",
        r"lx N\N S[pss]\NP",
    ],
)
def test_a_step_with_no_name_gets_boxers(step):
    name, whole, *parts = step.split()
    tree = Tree(read_category(whole), tuple(map(leaf, parts)))
    assert label(tree) == name
    assert label(replace(tree, rule="mine")) == "mine"


@pytest.mark.skipif(not SHARED.is_dir(), reason="needs the sample treebanks")
def test_other_tools_files():
    names = ("auto", "auto_extended", "conll", "prolog")
    banks = [read_treebank(SHARED / "formats" / f"pmb20.{name}") for name in names]
    assert len(banks[0]) == 20
    assert all([s.categories for s in bank] == [s.categories for s in banks[0]] for bank in banks)
    ours = ElementTree.fromstring(write_jigg(banks[1]).replace("[nb=true]", ""))
    theirs = ElementTree.parse(SHARED / "formats" / "pmb20.jigg_xml")
    assert [span.attrib for span in ours.iter("span")] == [span.attrib for span in theirs.iter("span")]
    assert len(read_treebank(SHARED / "formats" / "candc-fracas.pl")) == 40
    assert sum(len(read_treebank(path)) for path in (SHARED / "treebanks" / "ccgweb").iterdir()) == 400
    for text in (SHARED / "formats" / "ccgbank-categories.txt").read_text().split():
        assert spell(read_category(text)) == text
