"""Compares readings with nltk.ccg's, once the faults that docs/nltk.md lists are mended in it."""

import random

import pytest

import ccglog
from ccglog.logic.nltk_text import logic_text

pytest.importorskip("nltk")
from nltk.ccg import api, chart, combinator, lexicon
from nltk.sem.logic import Expression

LEXICON = r"""
:- S, NP, N, VP
Det :: NP/N
she => NP[sg] {she}
they => NP[pl] {they}
Oslo => NP {Oslo}
the => Det {\P.the(P)}
map => N {\x.map(x)}
old => N/N {\P x.(old(x) & P(x))}
sails => S\NP[sg] {\x.sail(x)}
sailed => S\NP {\x.sailed(x)}
drew => (S\NP)/NP {\y x.draw(x,y)}
showed => ((S\NP)/NP)/NP {\z y x.show(x,y,z)}
will => (S\NP)/VP {\V x.will(V(x))}
fold => VP/NP {\y x.fold(x,y)}
that => (N\N)/(S/NP) {\Q P x.(P(x) & Q(x))}
twice => (S\NP)\(S\NP) {\V x.twice(V(x))}
"""


@pytest.fixture
def mended(monkeypatch):
    """nltk's default rules, without the faults that sentences over these lexicons meet."""
    unify, raised = api.Direction.can_unify, combinator.UndirectedTypeRaise.combine

    def parses(self, goal):
        edges = self.select(start=0, end=self.num_leaves())
        return [
            tree
            for edge in edges
            if goal.can_unify(edge.lhs()) == []
            for tree in self.trees(edge, complete=True)
        ]

    def raise_if_fit(self, atom, functor):
        if functor.is_function() and combinator.innermostFunction(functor).arg().can_unify(atom) is not None:
            yield from raised(self, atom, functor)

    monkeypatch.setattr(chart.CCGChart, "parses", parses)
    monkeypatch.setattr(combinator.UndirectedTypeRaise, "combine", raise_if_fit)
    monkeypatch.setattr(api.Direction, "can_unify", lambda a, b: unify(a, b) if a.dir() == b.dir() else None)
    monkeypatch.setattr(api.CCGVar, "can_unify", lambda a, b: None if "_var" in str(b) else [(a, b)])

    def crossed(left, right):
        return combinator.crossedDirs(left, right) and left.dir().can_cross() and right.dir().can_cross()

    composition = [
        chart.BinaryCombinatorRule(direction(combinator.UndirectedComposition(), condition))
        for direction, condition in (
            (combinator.ForwardCombinator, combinator.bothForward),
            (combinator.BackwardCombinator, combinator.bothBackward),
            (combinator.BackwardCombinator, crossed),
        )
    ]
    return chart.ApplicationRuleSet + composition + chart.SubstitutionRuleSet + chart.TypeRaiseRuleSet


def sentences(grammar, count, seed=0):
    """Likely sentences, built from the categories without their features, and each with two words swapped."""
    chance = random.Random(seed)

    def shape(category):
        return category.fold(lambda atom: atom.name, lambda f, x, y: (x, f.direction, y))

    makers = {}
    for entry in grammar.entries:
        spine = list(entry.category.spine())
        for taken, result in enumerate(spine):
            makers.setdefault(shape(result), []).append((entry.word, spine[:taken]))

    conjunctions = [entry.word for entry in grammar.entries if "@" in str(entry.category)]

    def phrase(wanted, depth):
        if conjunctions and depth > 0 and chance.random() < 0.1:
            return [*phrase(wanted, depth - 1), chance.choice(conjunctions), *phrase(wanted, depth - 1)]
        if wanted == ("s", "/", "np") and chance.random() < 0.7:
            return phrase("s", depth + 1)[:-1]
        options = [each for each in makers.get(wanted, ()) if len(each[1]) <= depth] or [("", [])]
        word, functors = chance.choice(options)
        words = [word]
        for functor in functors:
            argument = phrase(shape(functor.argument), depth - 1)
            words = words + argument if functor.direction == "/" else argument + words
        return words

    found = set()
    for _ in range(count * 20):
        words = phrase(grammar.setting("goal").value, 3)
        if all(words) and len(words) <= 7 and len(found) < count:
            found.add(tuple(words))
            i, j = chance.randrange(len(words)), chance.randrange(len(words))
            words[i], words[j] = words[j], words[i]
            found.add(tuple(words))
    return sorted(found)


def differences(text, rules, peer_rules, count):
    try:
        peer_lexicon, semantic = lexicon.fromstring(text, include_semantics=True), True
    except AssertionError:
        peer_lexicon, semantic = lexicon.fromstring(text), False
    peer, parser = chart.CCGChartParser(peer_lexicon, peer_rules), ccglog.Parser(ccglog.loads(text), rules)
    for words in sentences(parser.grammar, count):
        theirs = [tree.label()[0].semantics() for tree in peer.parse(words)]
        if semantic:
            ours = [Expression.fromstring(logic_text(each.lf)) for each in parser.parse(words).readings()]
            if any(lf not in theirs for lf in ours) or any(lf not in ours for lf in theirs):
                yield words, ours, theirs
        elif parser.derivable(words) != bool(theirs):
            yield words, not theirs, bool(theirs)


def test_the_sample_has_sentences_of_both_kinds():
    parser = ccglog.Parser(ccglog.loads(LEXICON))
    verdicts = [parser.derivable(words) for words in sentences(parser.grammar, 120)]
    assert min(verdicts.count(True), verdicts.count(False)) > 20


def test_readings_are_nltks(mended):
    assert list(differences(LEXICON, "app", chart.ApplicationRuleSet, 120)) == []
    assert list(differences(LEXICON, "nltk", mended, 120)) == []


def test_readings_are_nltks_on_the_public_lexicons(shared, mended):
    files = [path for path in (shared / "nltk/lexicons").iterdir() if path.suffix in (".lex", ".ccg")]
    assert len(files) > 10
    for path in files:
        text = path.read_text(encoding="utf-8")
        assert list(differences(text, "app", chart.ApplicationRuleSet, 20)) == [], path.name
        if path.suffix == ".lex":
            for words, ours, theirs in differences(text, "nltk", mended, 20):
                # nltk raises only beside a verb, so it misses some readings. It must find no other.
                assert ours is True or (ours and all(lf in ours for lf in theirs)), (path.name, words)
