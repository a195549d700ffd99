import pytest

import ccglog
from ccglog.treebanks import read_category
from ccglog.treebanks.variables import spell, with_variables

VP = "S[dcl]\\NP"
TV = f"({VP})/NP"


@pytest.mark.parametrize(
    ("sentence", "category", "lf"),
    [
        (f"dogs|N bark|{VP} .|.", "S[dcl]", "!bark !dogs"),
        ("go|S[b]\\NP now|(S\\NP)\\(S\\NP)", "S[b]\\NP", "\\x.!now (!go x)"),
        ("the|NP[nb]/N dog|N", "NP", "!the !dog"),
        ("only|NP/NP there|NP[thr]", "NP[thr]", "!only !there"),
        ("today|S/S we|NP won|S[dcl]\\NP", "S[dcl]", "!today (!won !we)"),
        (f"dogs|N fed|S[pss]\\NP bark|{VP}", "S[dcl]", "!bark (!that !fed !dogs)"),
        (f"a|NP/N dog|N we|NP fed|{TV}", "NP", "!a (!that (\\x.!fed x !we) !dog)"),
        (
            "a|NP/N dog|N to|(S[to]\\NP)/(S[b]\\NP) feed|(S[b]\\NP)/NP",
            "NP",
            "!a (!that (\\x.!feed x !someone) !dog)",
        ),
        (f"we|NP left|{VP} smiling|S[ng]\\NP", "S[dcl]", "!with (!smiling !we) (!left !we)"),
        (f"we|NP ate|{VP} and|conj left|{VP}", "S[dcl]", "!and (!left !we) (!ate !we)"),
        ("a|NP ,|conj b|NP or|conj c|NP", "NP", "!or !c (!or !b !a)"),
        ("a|PP ,|, b|PP and|conj c|PP", "PP", "!and !c (!and !b !a)"),
        (f"kim|NP ,|, the|NP/N pilot|N ,|, left|{VP}", "S[dcl]", "!left (!alias (!the !pilot) !kim)"),
        (f"we|NP left|{VP} --|: it|NP rained|{VP}", "S[dcl]", "!aside (!rained !it) (!left !we)"),
        (f"a|NP buys|{TV} and|conj b|NP sells|{TV} c|NP", "S[dcl]", "!and (!sells !c !b) (!buys !c !a)"),
        (
            f"we|NP gave|({TV})/NP a|NP b|NP and|conj c|NP d|NP",
            "S[dcl]",
            "!and (!gave !c !d !we) (!gave !a !b !we)",
        ),
        (
            f"we|NP put|(({VP})/PP)/NP a|NP up|PP and|conj b|NP down|PP",
            "S[dcl]",
            "!and (!put !b !down !we) (!put !a !up !we)",
        ),
        (f"we|NP saw|{TV} today|(S\\NP)\\(S\\NP) it|NP", "S[dcl]", "!today (!saw !it !we)"),
        (f"(|LRB we|NP won|{VP} )|RRB ;|;", "S[dcl]", "!won !we"),
    ],
)
def test_constructions(tagged, sentence, category, lf):
    [parse] = tagged(sentence)
    assert (spell(parse.category), parse.lf) == (category, ccglog.lf(lf))


def test_features_must_agree(tagged):
    assert not tagged("we|NP is|(S[dcl]\\NP)/(S[ng]\\NP) often|(S\\NP)/(S\\NP) go|S[b]\\NP", "S[dcl]")
    assert tagged("we|NP is|(S[dcl]\\NP)/(S[ng]\\NP) often|(S\\NP)/(S\\NP) go|S\\NP", "S[dcl]")


def test_a_row_of_commas_does_not_double_a_category_for_ever(tagged):
    found = tagged("a|PR " + ",|, " * 12 + "b|PP", trace=True)
    assert not found
    assert max(len(pop.state.category) for pop in found.trace.pops) < 200


@pytest.mark.parametrize(
    "text",
    [
        "(S\\NP)\\(S\\NP)",
        "((S\\NP)\\(S\\NP))/NP",
        "(N/N)/(N/N)",
        "S[X]/(S[X]\\NP)",
        "S[dcl]/S[dcl]",
        ".",
        "conj",
    ],
)
def test_spelling_hides_the_variables_that_reading_adds(text):
    assert spell(with_variables(read_category(text))) == text


def test_a_subject_after_its_verb_is_dear(tagged):
    found = tagged(f"we|NP saw|{TV} it|NP today|(S\\NP)\\(S\\NP)", best=2)
    assert found[0].cost == 0
    assert found[1].cost >= 2
