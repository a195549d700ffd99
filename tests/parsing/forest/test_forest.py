import itertools
import math
from collections import Counter

import pytest

import ccglog
from tests.learning.ranking.listing import random_case

ATTACHMENT = r"""
cats n := np : !cats;  nap v := s\np : !nap;
on p := (np\np)/np : \y\x.!on y x;  mats n := np : !mats;
"""
OMEGA = r"(\x.x x) (\x.x x)"


def catalan(n):
    return math.comb(2 * n, n) // (n + 1)


def attachments(phrases, **options):
    return ccglog.Parser(ccglog.loads(ATTACHMENT), **options).parse("cats" + " on mats" * phrases + " nap")


def modifiers(count, **options):
    grammar = ccglog.Grammar()
    for number in range(count):
        grammar.add(f"w{number}", "a/a", rf"\x.!f{number} x")
    grammar.add("end", "a", "!end")
    return ccglog.Parser(grammar, **options).parse([entry.word for entry in grammar.entries])


def test_spurious_ambiguity_is_one_reading_with_an_exact_count():
    forest = modifiers(39)
    (reading,) = forest.readings()
    assert forest.count == reading.count == catalan(39)
    assert {step.rule for step in reading.derivation.steps()} == {None, ">"}


def test_normal_form_keeps_one_derivation_of_it():
    assert modifiers(12, normal_form=True).count == 1


def test_readings_are_lazy_and_have_their_counts():
    forest = attachments(40, rules="app")
    first = list(itertools.islice(forest.readings(), 5))
    assert forest.count == catalan(40)
    assert len({reading.lf for reading in first}) == 5
    assert [reading.count for reading in first] == [1] * 5


@pytest.mark.parametrize("seed", range(40))
def test_each_count_is_right_before_the_other_readings_are_known(seed):
    parser, sentence = random_case(seed)
    expected = Counter((each.category, each.lf) for each in parser.parse(sentence).derivations())
    assert {(r.category, r.lf): r.count for r in parser.parse(sentence).readings()} == expected


def test_a_long_listing_keeps_the_order_and_derivations_of_the_lazy_search():
    forest = attachments(7)
    simplest = {}
    for derivation in forest.derivations():
        simplest.setdefault(derivation.lf, []).append(derivation)
    listed = [(r.lf, r.count, str(r.derivation)) for r in forest.readings()]
    assert listed == [(lf, len(own), str(own[0])) for lf, own in simplest.items()]


def test_the_search_limit_is_for_one_reading_not_for_the_listing():
    forest = attachments(9, limits=ccglog.Limits(reading_search=5000))
    assert sum(reading.count for reading in list(forest.readings())) == forest.count


def test_counts_become_exact_once_every_reading_is_listed():
    forest = attachments(5, limits=ccglog.Limits(counted_readings=1, reading_search=300))
    assert next(forest.readings()).count is None
    listed = list(forest.readings())
    assert len(listed) == catalan(5)
    assert sum(reading.count for reading in listed) == forest.count > len(listed)


def test_derivations_are_distinct_and_simplest_first():
    listed = list(modifiers(5).derivations())
    compositions = [sum(step.rule == ">B" for step in derivation.steps()) for derivation in listed]
    assert len(set(map(str, listed))) == catalan(5)
    assert compositions == sorted(compositions)


def test_duplicate_entries_both_count():
    (reading,) = ccglog.Parser(ccglog.loads("w t := a : !w; w t := a : !w;")).parse("w").readings()
    assert reading.count == 2


def test_the_order_does_not_depend_on_what_was_parsed_before(python):
    script = """if True:
        import sys, ccglog
        parser = ccglog.Parser(ccglog.load("english"), "exp,+T")
        for warm_up in sys.argv[1:]:
            parser.parse(warm_up, "*")
        print(*parser.parse("John saw a pilot in Reno").derivations())"""
    cold, warm = python("-c", script), python("-c", script, "in Reno", "pilot in Reno a", "saw John")
    assert cold.out == warm.out != ""


def test_a_discarded_lf_need_have_no_normal_form():
    grammar = rf"k t := s/b : \x.!fine; w t := b/a : \x.x x; v t := a : \x.x x; o t := b : {OMEGA};"
    parser = ccglog.Parser(ccglog.loads(grammar), limits=ccglog.Limits(reductions=5000))
    for sentence, count in (("k w v", 2), ("k o", 1)):
        assert [(str(r), r.count) for r in parser.parse(sentence).readings()] == [("s : !fine", count)]
    with pytest.raises(ccglog.LimitError, match="no normal form"):
        list(parser.parse("w v").readings())


def test_a_long_derivation_does_not_recurse():
    grammar = ccglog.loads(r"very t := a/*a : \x.!very x; end t := a : !end;")
    (reading,) = ccglog.Parser(grammar).parse("very " * 499 + "end").readings()
    assert str(reading.lf).count("!very") == 499
    assert len(reading.derivation.to_json()) == 999
    assert ccglog.normalize(reading.derivation.unreduced_lf) == reading.lf


def test_json_steps_point_at_their_children():
    (derivation,) = attachments(0).derivations()
    assert derivation.to_json() == [
        {"rule": None, "category": "np", "start": 0, "end": 1, "children": [], "word": "cats"},
        {"rule": None, "category": "s\\np", "start": 1, "end": 2, "children": [], "word": "nap"},
        {"rule": "<", "category": "s", "start": 0, "end": 2, "children": [0, 1]},
    ]


def test_the_public_chain(shared):
    parser = ccglog.Parser(ccglog.load(shared / "ccglab/grammars/probes/chains.ccg"))
    forest = parser.parse("john saw the man" + " in the park" * 32)
    assert forest.count == 3143261885536029498857229
