"""Generating from a set of predications."""

from itertools import product
from pathlib import Path

import pytest

import ccglog

HARBOUR = Path(__file__).parents[2] / "grammar" / "formats" / "openccg" / "harbour"


@pytest.fixture(scope="module")
def parser():
    return ccglog.Parser(HARBOUR)


def test_paraphrases(parser):
    found = ccglog.generate(parser, like="Ada sells 12 logs to Bo")
    assert found.sentences == ["Ada sells 12 logs to Bo", "Ada sells to Bo 12 logs"]
    assert found.complete
    assert len({each.lf for each in found}) == 1


def test_a_meaning_in_hybrid_logic(parser):
    found = ccglog.generate(parser, "@e(sail ^ <tense>pres ^ <Actor>(x ^ tug ^ <det>the))")
    assert found.sentences == ["the tug sails", "the tugs sail"]


def test_one_nominal_is_not_two(parser):
    both = "@c(and ^ <First>(e ^ {0} ^ <Actor>(x ^ Ada)) ^ <Next>(f ^ {0} ^ <Actor>{1}))"
    assert ccglog.generate(parser, both.format("paint ^ <tense>pres", "x")).sentences == [
        "Ada paints and paints"
    ]
    assert ccglog.generate(parser, both.format("paint ^ <tense>pres", "(y ^ Ada)")).sentences == [
        "Ada paints and Ada paints"
    ]


def test_why_nothing(parser):
    assert ccglog.generate(parser, "@e(sail ^ <Actor>(x ^ whale))").reasons == [
        "no word or rule can say sail, <Actor>, whale as this meaning has it"
    ]
    (_, *parts) = ccglog.generate(parser, "@e(sail ^ <tense>pres ^ <Actor>(x ^ Ada))").reasons
    assert any("'sail" in each for each in parts)


def test_against_every_short_string(parser):
    words = ["Ada", "Bo", "paints", "and", "logs", "old"]
    by_meaning = {}
    for length in range(1, 5):
        for tokens in product(words, repeat=length):
            for reading in parser.parse(tokens, "s").readings():
                by_meaning.setdefault(reading.lf, set()).add(" ".join(tokens))
    assert len(by_meaning) > 10
    for lf, sentences in by_meaning.items():
        found = ccglog.generate(parser, lf, goal="s", max_words=4).sentences
        assert {each for each in found if set(each.split()) <= set(words)} == sentences
