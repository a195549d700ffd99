"""The slow and obvious way: list every derivation, and apply the manual's formulas to the list."""

import math
import random
from collections import Counter, defaultdict

import ccglog

CATEGORIES = {
    "a": ["!p", "!q"],
    "a/a": [r"\x.!f x", r"\x.x", r"\x.!p", r"\x.!h x x"],
    "a\\a": [r"\x.!g x", r"\x.!f x"],
    "(a\\a)/a": [r"\x\y.!h x y", r"\x\y.!h y x", r"\x\y.y"],
    "a/(a/a)": [r"\f.f !p", r"\f.!k f"],
}


def random_case(seed):
    """A parser with random weights, and a sentence that it derives in 2 to 400 ways."""
    chance = random.Random(seed)
    while True:
        grammar = ccglog.Grammar()
        for word in "xyz":
            for category in ["a", *chance.choices(list(CATEGORIES), k=2)]:
                grammar.add(word, category, chance.choice(CATEGORIES[category]), weight=chance.uniform(-2, 2))
        if chance.random() < 0.5:
            grammar.add_rule("up", "a", "a/(a\\a)", r"\x\p.p x", weight=chance.uniform(-2, 2))
        parser, sentence = ccglog.Parser(grammar), chance.choices("xyz", k=chance.randint(2, 5))
        if 2 <= parser.parse(sentence).count <= 400:
            return parser, sentence


def uses(derivation):
    return Counter(step.entry for step in derivation.steps() if step.entry)


def score(derivation):
    return sum(statement.weight * count for statement, count in uses(derivation).items())


def probabilities(derivations, score=score):
    total = sum(math.exp(score(each)) for each in derivations)
    found = defaultdict(float)
    for each in derivations:
        found[each.lf] += math.exp(score(each)) / total
    return found


def expected_uses(derivations):
    total = sum(math.exp(score(each)) for each in derivations)
    found = defaultdict(float)
    for each in derivations:
        for statement, count in uses(each).items():
            found[statement] += count * math.exp(score(each)) / total
    return found
