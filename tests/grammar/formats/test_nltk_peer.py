"""Compares readings with nltk.ccg's, once the faults that docs/nltk.md lists are mended in it."""

import random

import pytest

import ccglog
from ccglog.logic.nltk_text import logic_text

pytest.importorskip("nltk")
from nltk.ccg import api, chart, combinator, lexicon
from nltk.sem.logic import Expression

SLASHES = "/\\"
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


def uses_a_raised_argument(tree):
    """nltk can do so only if its chart happened to raise the atom earlier, so ccglog need not."""
    steps = [each for each in tree.subtrees() if len(each) == 2]
    return any("T" in step[step.label()[1][0] == ">"].label()[1] for step in steps)


def differences(text, rules, peer_rules, count):
    try:
        peer_lexicon, semantic = lexicon.fromstring(text, include_semantics=True), True
    except AssertionError:
        peer_lexicon, semantic = lexicon.fromstring(text), False
    peer, parser = chart.CCGChartParser(peer_lexicon, peer_rules), ccglog.Parser(ccglog.loads(text), rules)
    for words in sentences(parser.grammar, count):
        trees = list(peer.parse(words))
        theirs = [tree.label()[0].semantics() for tree in trees]
        needed = [tree.label()[0].semantics() for tree in trees if not uses_a_raised_argument(tree)]
        if semantic:
            ours = [Expression.fromstring(logic_text(each.lf)) for each in parser.parse(words).readings()]
            if any(lf not in theirs for lf in ours) or any(lf not in ours for lf in needed):
                yield words, ours, theirs
        elif parser.derivable(words) not in (bool(theirs), bool(needed)):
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
        assert list(differences(text, "nltk", mended, 20)) == [], path.name


def random_lexicon(seed):
    """Names, verbs, modifiers and conjunctions, in any word order. Each LF shows how its word was used."""
    chance = random.Random(seed)

    def functor(result, *arguments):
        for argument in arguments:
            result = f"({result}{chance.choice(SLASHES)}{argument})"
        return result

    phrase, noun = functor("S", "NP"), functor("NP", "NP")
    kinds = [
        *(functor(phrase, argument) for argument in ("NP", "PP", "S", phrase)),
        *(functor(each, each) for each in ("NP", "S", "PP", phrase, noun)),
        *(functor(each, each, "NP") for each in ("NP", "S", phrase)),
        functor(phrase, "NP", "NP"),
        functor(noun, "S/NP".join("()")),
    ]
    categories = [
        "NP",
        "NP",
        phrase,
        kinds[0],
        functor("PP", "NP"),
        functor(noun, "NP"),
        *chance.sample(kinds, 4),
    ]
    categories += [r"var\.,var/.,var"]
    lines = [":- S, NP, PP"]
    for number, category in enumerate(categories):
        arity = len(list(ccglog.loads(f"{lines[0]}\nw => {category}").entries[0].category.spine())) - 1
        names = [f"F{place}" for place in range(1, arity + 1)]
        lf = f"\\{' '.join(names)}.word{number}({','.join(names)})" if names else f"word{number}"
        lines.append(f"w{number} => {category} {{{lf}}}")
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(12))
def test_readings_are_nltks_on_random_lexicons(mended, seed):
    assert list(differences(random_lexicon(seed), "nltk", mended, 30)) == []


@pytest.mark.parametrize(
    ("sentence", "readings"),
    [
        ("Ana greets Bo and Cy", ["greet(ana,both(bo,cy))"]),
        ("Ana greets Bo near Cy", ["greet(ana,near(bo,cy))"]),
        ("Ana waits for Bo and Cy", ["wait(ana,for(both(bo,cy)))"]),
        ("Ana and Bo greets Cy", ["greet(both(ana,bo),cy)"]),
        ("Ana greets Bo and Cy and near Bo", []),
        ("Ana greets Bo near Cy and and Bo", []),
    ],
)
def test_raising_and_var_add_no_false_reading(sentence, readings):
    lexicon = r"""
        :- S, NP, PP
        Ana => NP {ana}
        Bo => NP {bo}
        Cy => NP {cy}
        greets => (S\NP)/NP {\y x.greet(x,y)}
        near => (NP\NP)/NP {\y x.near(x,y)}
        waits => (S\NP)/PP {\p x.wait(x,p)}
        for => PP/NP {\x.for(x)}
        and => var\.,var/.,var {\y x.both(x,y)}
    """
    found = ccglog.Parser(ccglog.loads(lexicon)).parse(sentence).readings()
    assert [logic_text(reading.lf) for reading in found] == readings
