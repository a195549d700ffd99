"""The general search, from a grammar's own seeds."""

import math

import pytest

import ccglog
from ccglog.grammar import tokenize
from ccglog.parsing.best_first import BestFirst

GRAMMAR = r"""
cats n := np : !cats;
cats n := n : !cat;
chase v := (s\np)/np : !chase;
mice n := n : !mouse;
and c := conj : !and;
"chase mice" v := s\np : !hunt;
(plural) n : lf --> np : \lf.!some lf;
"""


def search(sentence, cost=lambda entry: 0.0, rules="basic", rule_cost=0.0, extra=(), **options):
    parser = ccglog.Parser(ccglog.loads(GRAMMAR), rules)
    tokens = tokenize(sentence)
    seeds = [*parser.seeds(tokens)[0], *((s, e, parser.grammar.entries[n]) for s, e, n in extra)]
    unary = dict.fromkeys(parser.grammar.rules, rule_cost)
    costs = [cost(entry) for _, _, entry in seeds]
    found = BestFirst(parser.rulebook).search(
        tokens, seeds, costs, parser.goals("s"), unary_costs=unary, **options
    )
    return found, parser


@pytest.mark.parametrize(
    ("idiom", "rule", "lf", "cost"),
    [(1.5, 0, "!hunt !cats", 2.5), (2.5, 0, "!chase (!some !mouse) !cats", 3), (2.5, 1, "!hunt !cats", 3.5)],
)
def test_a_seed_of_two_words_competes_with_their_own(idiom, rule, lf, cost):
    def price(entry):
        return idiom if entry.quoted else 2.0 if str(entry.lf) == "!cat" else 1.0

    found, _ = search("cats chase mice", price, rule_cost=rule, extra=[(1, 3, 5)])
    assert (str(found.best.lf), found.cost) == (lf, pytest.approx(cost))


@pytest.mark.parametrize("rules", ["basic,+Phi", "basic,+Phi,+T"])
def test_an_endless_margin_gives_the_whole_forest(rules):
    sentence = "cats and mice chase mice and cats"
    found, parser = search(sentence, lambda entry: len(str(entry.lf)), rules, margin=math.inf)
    whole = parser.parse(sentence, "s")
    assert found.forest.count == whole.count > 1
    assert set(found.forest.readings()) == set(whole.readings())
    assert found.best.lf in {reading.lf for reading in whole.readings()}


def test_a_margin_leaves_out_dearer_items():
    def lfs(margin):
        found, _ = search("cats chase mice", lambda entry: 3.0 * (str(entry.lf) == "!cat"), margin=margin)
        return {str(reading.lf) for reading in found.forest.readings()}

    assert lfs(1) == {"!chase (!some !mouse) !cats"}
    assert len(lfs(3)) == 2


def test_a_beam_keeps_few_categories_for_each_span():
    assert search("cats chase mice", beam=2)[0].best
    assert not search("cats chase mice", beam=1)[0].best


def test_the_step_limit_is_reported():
    found, _ = search("cats chase mice", max_steps=2)
    assert (found.best, found.cut, found.steps) == (None, True, 2)


def test_a_cost_must_be_a_number():
    with pytest.raises(ccglog.Error, match="finite"):
        search("cats", lambda entry: math.nan)
