"""Where two binders differ only in case, a name takes the one that is spelt as it is."""

import pytest

import ccglog

RIGHT = ccglog.lf(r"\a\b.!seem (a b)")


def test_the_two_orders_are_not_equivalent():
    assert not ccglog.equivalent(r"\P\p.P p", r"\P\p.p P")


@pytest.mark.parametrize(
    ("text", "same"),
    [
        (r"\P\p.P p", r"\a\b.a b"),
        (r"\p\P.P p", r"\a\b.b a"),
        (r"\p.!f (\P.p P)", r"\a.!f (\b.a b)"),
        (r"\X.x Y", r"\a.a y"),
        (r"\Ab\aB.AB Ab", r"\a\b.b a"),
        (r"\É\é.É é", r"\a\b.a b"),
    ],
)
def test_the_exact_spelling_wins(text, same):
    assert ccglog.lf(text) == ccglog.lf(same) == ccglog.lf(str(ccglog.lf(text)))


@pytest.mark.parametrize(
    "grammar",
    [
        r"seems v := s : \P\p.!seem (P p);",
        r"|a.| v := s : \P\p.!seem (P p);",
        r"(r) s : lf --> s : \P\p.!seem (P p);",
        ":- S\nseems => S {\\P p.SEEM(P(p))}",
        "(DEFPARAMETER *CCG-GRAMMAR* '(((KEY 1) (PHON A) (MORPH V) (SYN ((BCAT S) (FEATS NIL)))"
        ' (SEM (LAM P (LAM |p| ("SEEM" (P |p|))))) (PARAM 1.0))))',
    ],
)
@pytest.mark.parametrize("format", ["ccg", "compiled"])
def test_in_every_grammar_format(grammar, format):
    loaded = ccglog.loads(grammar)
    assert loaded.statements[0].lf == ccglog.loads(ccglog.dumps(loaded, format)).statements[0].lf == RIGHT


@pytest.mark.parametrize("text", [r"a : \P\p.!seem (P p);", '(((A) (LAM P (LAM |p| ("SEEM" (P |p|))))))'])
def test_in_training_pairs(write, text):
    assert ccglog.load_pairs(write("pairs", text))[0].lf == RIGHT
