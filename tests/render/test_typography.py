import pytest

import ccglog
from ccglog.render.typography import LONGEST_LF, line_width, set_category, set_lf, set_rule, wrapped


def flat(line):
    marks = {"base": "{}", "sub": "_{}", "super": "^{}"}
    return "".join(marks[piece.level].format(piece.text) for piece in line)


@pytest.mark.parametrize(
    ("category", "features", "expected"),
    [
        (r"(s\np[agr=3s])/^np", "values", r"(S\NP_3s)/_◇NP"),
        (r"s\*s/+s", "values", r"(S\_★S)/_×S"),
        (r"s\\np", "values", r"S\\NP"),
        ("np[agr=?a,case=nom]", "values", "NP_a_,_nom"),
        ("np[agr=?a,case=nom]", "full", "NP_agr=_?a_,_case=nom"),
        ("np[agr=?a,case=nom]", "none", "NP"),
        ("np[def=yes]", "values", "NP_def=yes"),
        ("s[dcl]/s[f=?x]", "values", "S_dcl/S"),
        ("s[dcl]/np[!sg]", "full", "S_dcl/NP_!sg"),
        ('vp/*"the bucket"', "values", "VP/_★“the bucket”"),
    ],
)
def test_categories(category, features, expected):
    assert flat(set_category(ccglog.category(category), features)) == expected


@pytest.mark.parametrize(
    ("lf", "expected"),
    [
        (r"\x\y.!like x (!the y)", "λxλy.like′ x (the′ y)"),
        (r'\x1.f x1 "New (York)"', "λx_1.f x_1 New (York)′"),
    ],
)
def test_lfs(lf, expected):
    assert flat(set_lf(ccglog.lf(lf))) == expected


def test_rule_names():
    names = [">", "<Bx2", "<Phi>", "raise", "<&>"]
    assert [flat(set_rule(name)) for name in names] == [">", "<B_×^2", "<Φ>", "raise", "<&>"]


def test_a_huge_lf_says_that_it_is_cut():
    line = set_lf(ccglog.lf("!f (" * 5000 + "!a" + ")" * 5000))
    assert line[-1].text == "…" and len(line) <= LONGEST_LF + 2


def test_wrapping_keeps_everything_within_the_width():
    line = set_lf(ccglog.lf("!f" + " (!argument x)" * 30))
    lines = wrapped(line, 20)
    assert len(lines) > 5 and max(map(line_width, lines)) <= 20
    assert " ".join(map(flat, lines)) == flat(line)
