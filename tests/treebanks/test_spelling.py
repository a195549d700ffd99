import pytest

from ccglog.base.errors import Error
from ccglog.grammar.category import BARE_FEATURE, Atom, Functor
from ccglog.treebanks import read_category, spell


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        (r"(s:dcl\np)/np", r"(S[dcl]\NP)/NP"),
        (r"((S[dcl]\NP)/NP)", r"(S[dcl]\NP)/NP"),
        (r"S\NP/NP", r"(S\NP)/NP"),
        (r"S:X/(S:X\NP)", r"S[X]/(S[X]\NP)"),
        (r"s:_G12/s:_G12", "S[X]/S[X]"),
        ("s:_/s:_", "S[X]/S[Y]"),
        ("NP[nb]/N", "NP[nb]/N"),
        (r"conj\conj", r"conj\conj"),
        ("lrb", "LRB"),
        ("period", "."),
        ("comma", ","),
        *((mark, mark) for mark in ".,:;"),
        ("NP[conj]", r"NP\NP"),
        (r"S[dcl]\NP[conj]", r"(S[dcl]\NP)\(S[dcl]\NP)"),
        ("S[dcl][conj]", r"S[dcl]\S[dcl]"),
        ("NP[mod=nm,case=X1]", "NP[case=X,mod=nm]"),
    ],
)
def test_both_spellings_print_as_ccgbank_does(written, printed):
    assert spell(read_category(written)) == printed
    assert read_category(printed) == read_category(written)


def test_a_bare_value_is_the_bare_feature_and_a_capital_is_a_variable():
    assert read_category("S[dcl]") == Atom("s", {BARE_FEATURE: "dcl"})
    variable = Atom("s", {BARE_FEATURE: "?v"})
    assert read_category("S[X]/S[X]") == Functor(variable, "/", variable)
    assert read_category("S[X]/S[X]") != read_category("S[X]/S[Y]")
    assert read_category("S[x]") != read_category("S[X]")


@pytest.mark.parametrize("text", ["", "S/", "(S/NP", "S[dcl", "S NP", "S[a,b]", "S\n/NP", "S" + "/S" * 2000])
def test_a_bad_category_is_refused(text):
    with pytest.raises(Error, match="cannot read the category"):
        read_category(text)
