"""What other tools need of the files that ccglog writes for them, and that those files read back."""

import math
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ccglog
from ccglog.base.files import Source, clean
from ccglog.treebanks import Tree, Word, read_category, read_treebank, write_auto, write_boxer, write_jigg
from ccglog.treebanks.ccgbank_style import in_ccgbank_style

RAISED = "The flight that United diverted landed."


def read(text):
    return read_treebank(Source(clean(text), "bank"))


def parsed(*tagged):
    words, tags = zip(*(each.split("|") for each in " ".join(tagged).split()), strict=True)
    return ccglog.AStarParser().parse(words, supertags=[{tag: 1.0} for tag in tags])


def jigg_steps(parses):
    spans = ElementTree.fromstring(write_jigg(parses)).iter("span")
    return [(span.get("category"), int(span.get("begin")), int(span.get("end"))) for span in spans]


def test_langpro_gets_a_lemma_for_each_word_and_type_raising_as_tr(cli):
    text = cli("astar", RAISED, "--format", "boxer").out
    assert re.findall(r"t\([^']*, '[^']*', '([^']*)'", text)[:4] == ["the", "flight", "that", "United"]
    assert "tr(s:X/(s:X\\np),\n" in text and "lx(np, n,\n" in text
    given_lemma = Tree(read_category("N"), word=Word("Mice", "mouse", "NNS"))
    assert "t(n, 'Mice', 'mouse', 'NNS', 'XX', 'XX')" in write_boxer([given_lemma])


def test_type_raising_that_another_parser_called_lx_becomes_tr_with_variables_of_its_own():
    raised = r"lx(s:X/(s:X\np), np, t(np, 'I', []))"
    text = write_boxer(read(f"ccg(1, fa(s, {raised}, {raised}))."))
    assert re.findall(r"tr\(.*", text) == [r"tr(s:X/(s:X\np),", r"tr(s:Y/(s:Y\np),"]


def test_ccg2lambda_gets_ccgbanks_determiners():
    assert jigg_steps(parsed(r"Every|NP/N dog|N barks|S[dcl]\NP"))[2] == ("NP[nb=true]/N", 0, 1)
    steps = jigg_steps(parsed(r"Tom|NP 's|(NP/(N/PP))\NP old|N/N dog|N/PP barks|S[dcl]\NP"))
    assert {(r"(NP[nb=true]/N)\NP", 1, 2), ("NP[nb=true]/N", 0, 2), ("N", 2, 4), ("N", 3, 4)} <= set(steps)


def test_ccg2lambda_gets_modifiers_on_the_noun_phrase_but_conjuncts_on_the_noun():
    steps = jigg_steps(parsed(r"every|NP/N big|N/N dog|N that|(N\N)/(S[dcl]\NP) barks|S[dcl]\NP"))
    assert {("NP", 0, 3), (r"NP\NP", 3, 5), (r"(NP\NP)/(S[dcl=true]\NP)", 3, 4)} <= set(steps)
    conjuncts = r"ba(n, t(n, cat, []), conj(n\n, n, t(conj, and, []), t(n, dog, [])))"
    [sentence] = read(f"ccg(1, fa(np, t(np/n, every, []), {conjuncts})).")
    assert in_ccgbank_style(sentence.tree) == sentence.tree
    assert ("N/PP", 1, 2) in jigg_steps(parsed("a|NP/N friend|N/PP of|PP/NP Tom|NP"))


@pytest.mark.parametrize("sentence", [RAISED, "Tom gave up his job.", "She said (twice) that 1<2."])
def test_lambeq_gets_only_the_atoms_and_escapes_that_it_knows(cli, sentence):
    text = cli("astar", sentence, "--format", "lambeq").out
    for category in re.findall(r"\(<[TL] (\S+)", text):
        for atom in re.findall(r"[^()/\\]+", category):
            assert re.fullmatch(r"(N|NP|S|PP)(\[[a-z]+\])?|conj|LRB|RRB|[,.:;]", atom)
    assert "-LAB-" not in text
    assert list(read(text)[0].tokens) == ccglog.tokenize(sentence)


def test_an_atom_that_lambeq_lacks_is_refused():
    with pytest.raises(ccglog.Error, match="lambeq has no category VP"):
        write_auto([Tree(read_category("VP/NP"), word=Word("see"))], lambeq=True)


def test_several_parses_a_sentence(cli, write):
    sentences = ["I saw a man with a hat.", "It rains."]
    found = list(ccglog.AStarParser().parse_many(sentences, best=2))
    command = ("astar", "--input", write("in.txt", "\n".join(sentences)), "--best", 2, "--format")
    auto, lambeq, boxer, jigg = (cli(*command, name).out for name in ("auto", "lambeq", "boxer", "jigg"))
    wanted = [parse.supertags for parses in found for parse in parses]
    assert [each.supertags for each in read(auto)] == [each.supertags for each in read(boxer)] == wanted
    assert re.findall(r"ID=(\S+)", auto) == re.findall(r"ccg\((\d+)", boxer) == ["1", "1", "2", "2"]
    assert re.findall(r"ID=(\S+)", lambeq) == ["1", "1.2", "2", "2.2"]
    root = ElementTree.fromstring(jigg)
    assert [len(each.findall("ccg")) for each in root.iter("sentence")] == [2, 2]
    scores = [float(each.get("score")) for each in root.iter("ccg")]
    assert scores == pytest.approx([-p.cost * math.log(10) for each in found for p in each], abs=1e-3)
    names = [each.get("id") for each in root.iter() if each.get("id")]
    assert len(names) == len(set(names))


FEATURES = st.dictionaries(
    st.sampled_from(["f", "case", "agr"]), st.sampled_from(["ga", "3s", "+", "x", "?a", "?b", "é", "が", "!"])
)
ATOMS = st.builds(ccglog.Atom, st.sampled_from(["s", "np", "n-1", "$", "名詞", "@x", "conj"]), FEATURES)
CATEGORIES = st.recursive(
    ATOMS | st.builds(ccglog.Atom, st.sampled_from(".,;:")),
    lambda parts: st.builds(ccglog.Functor, parts, st.sampled_from("/\\"), parts),
    max_leaves=4,
)
SIGNS = st.lists(st.sampled_from([*"()<>[]{}\\/*'\"%#.,|_a", "(<L", ">)", "ID="]), min_size=1, max_size=4)
TEXTS = (SIGNS.map("".join) | st.text(st.characters(categories=["L", "N", "P", "S"]), max_size=4)).map(clean)
TREES = st.recursive(
    st.builds(Tree, CATEGORIES, word=st.builds(Word, TEXTS.filter(bool))),
    lambda parts: st.builds(Tree, CATEGORIES, st.tuples(parts) | st.tuples(parts, parts)),
    max_leaves=4,
)


def shape(tree):
    return tree.tokens, [(start, end, node.category) for start, end, node in tree.spans()]


@given(TREES)
def test_any_tree_reads_back(tree):
    for writer in (write_auto, write_boxer):
        assert [shape(sentence.tree) for sentence in read(writer([tree]))] == [shape(tree)]
    assert (
        tuple(each.get("surf") for each in ElementTree.fromstring(write_jigg([tree])).iter("token"))
        == tree.tokens
    )


@pytest.mark.parametrize("writer", [write_auto, write_boxer])
@pytest.mark.parametrize("category", ['vp/"the bucket"', "s[conj]", "period", "s[f=_a]"])
def test_a_category_that_would_not_read_back_is_refused(writer, category):
    with pytest.raises(ccglog.Error, match="no way to spell"):
        writer([Tree(ccglog.category(category), word=Word("w"))])


@pytest.mark.parametrize("writer", [write_auto, write_boxer])
def test_a_grammars_derivation_reads_back(writer):
    forest = ccglog.Parser(ccglog.load("english")).parse("Anna met and might marry Manny")
    [sentence] = read(writer(forest))
    assert " ".join(sentence.tokens).lower() == "anna met and might marry manny"
