from collections import Counter
from math import comb

import pytest

import ccglog
from ccglog.diagnosis import verification

OMEGA = r"(\x.x x) (\x.x x)"
AMBIGUOUS = "Anna saw the pilot with a telescope"


@pytest.fixture(scope="module")
def english():
    return ccglog.Parser(ccglog.load("english"))


def parser(text, **options):
    return ccglog.Parser(ccglog.loads(text), **options)


def test_classes_are_those_of_the_listed_derivations(english):
    found = ccglog.verify(english, AMBIGUOUS)
    listed = Counter(each.lf for each in english.parse(AMBIGUOUS).derivations())
    assert {each.lf: each.derivations for each in found.classes} == listed
    assert (found.readings, found.orders_agree, found.lost, bool(found)) == (2, True, [], True)


def test_a_quadrillion_derivations_are_one_class():
    found = ccglog.verify(
        parser(r"very x := s/s : \p.!very p; so x := s : !so;"), "very " * 30 + "so", unique=True
    )
    assert [each.derivations for each in found.classes] == [comb(60, 30) // 31]
    assert found


def test_one_lf_under_two_categories_is_one_meaning():
    found = ccglog.verify(parser("a x := np : !a; a x := n : !a;"), "a", unique=True)
    assert (found.readings, len(found.classes), found.unique) == (2, 1, True)


def test_classes_that_merge():
    toy = parser(r"a x := s : !g !f; a x := s : !g (\x.!f x); a x := s : !and !p !q; a x := s : !and !q !p;")
    found = ccglog.verify(toy, "a")
    merged = [(level, {str(found.classes[p].lf) for p in positions}) for level, positions in found.merges]
    assert merged == [("eta", {"!g !f", r"!g (\x.!f x)"}), ("logic", {"!and !p !q", "!and !q !p"})]


def test_assertions(english):
    wanted = "!with (!a !telescope) (!see (!the !pilot) !anna)"
    assert ccglog.verify(english, AMBIGUOUS, expect=wanted)
    assert not ccglog.verify(english, AMBIGUOUS, expect=wanted, unique=True)
    assert not ccglog.verify(english, "us land")
    wrong = ccglog.verify(english, AMBIGUOUS, expect=wanted.replace("!anna", "!john"))
    assert not wrong
    assert (str(wrong.expected.difference.left), str(wrong.expected.difference.right)) == ("!john", "!anna")


def test_one_order_diverges():
    toy = parser(
        rf"drop x := s/np : \x.!a; keep x := s/np : \x.x; loop x := np : {OMEGA};",
        limits=ccglog.Limits(reductions=5000),
    )
    dropped, kept = ccglog.verify(toy, "drop loop"), ccglog.verify(toy, "keep loop")
    assert not dropped
    assert "in 'loop'" in dropped.disagreement
    assert [str(each.lf) for each in dropped.classes] == ["!a"]
    assert kept.disagreement.startswith("normal order diverges")
    assert (kept.derivations, kept.readings, kept.complete) == (1, None, False)
    assert not ccglog.verify(toy, "keep loop", expect="!a", unique=True)


def test_a_faulty_evaluator_is_caught(english, monkeypatch):
    monkeypatch.setattr(verification, "normalize_applicative", lambda term, limits: ccglog.lf("!wrong"))
    assert "applicative order !wrong" in ccglog.verify(english, "we land").disagreement


@pytest.mark.parametrize("normal_form", [False, True])
def test_a_reading_that_normal_form_loses(normal_form):
    toy = parser(
        "a x := a/b : !a; b x := (b/c)/d : !b; c x := (d/e)/f : !c;",
        rules="app,+>B2",
        normal_form=normal_form,
    )
    assert ccglog.verify(toy, "a b c").lost == [
        next(toy.varied(normal_form=False).parse("a b c").readings()).lf
    ]


def test_too_many_readings_are_not_guessed_at(english):
    limited = english.varied(limits=ccglog.Limits(counted_readings=5))
    found = ccglog.verify(limited, "John saw the pilot" + " in the city" * 3, unique=True)
    assert (found.readings, found.complete, found.unique) == (None, False, False)
    assert "--max-counted-readings" in found.notes[0]
