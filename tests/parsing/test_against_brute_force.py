import random
from collections import Counter

import pytest

import ccglog
from tests.parsing.brute_force import derivations

ALL_RULES = "basic,+L,+D,+D2,+D3"
WORDS = ["u", "v", "w"]


def random_category(rng, depth, corners):
    if depth == 0 or rng.random() < 0.25:
        features = [
            f"{name}={rng.choice(['p', 'q', '?x', '?x', '?y'])}" for name in "fg" if rng.random() < 0.3
        ]
        return rng.choice("aaab") + (f"[{','.join(features)}]" if features else "")
    way = rng.choice("/\\")
    slash = way + rng.choice(["", "", "", "", "", "", "^", "+", "*", way])
    argument = random_category(rng, rng.choice([0, 0, 0, 1]), corners)
    if corners and rng.random() < 0.1:
        argument = rng.choice(['"u"', '"v w"'])
    return f"({random_category(rng, depth - 1, corners)}){slash}({argument})"


def random_grammar(rng):
    corners = rng.random() < 0.4
    grammar = ccglog.Grammar()
    for number, word in enumerate(WORDS * 2):
        category = random_category(rng, rng.choice([0, 1, 1, 2, 2, 3, 4]), corners)
        if corners and rng.random() < 0.15:
            category = rng.choice([r"(@x\@x)/@x", r"@x\\@x", "a/@x"])
        grammar.add(word, category, rng.choice([f"!c{number}", r"\x.x", rf"\x\y.!c{number} y x", r"\x.!k"]))
    for number in range(rng.choice([0, 0, 1, 2])):
        source, target = random_category(rng, 1, False), random_category(rng, 1, False)
        grammar.add_rule(f"r{number}", source, target, rf"\x.!r{number} x")
    return grammar


@pytest.mark.parametrize("normal_form", [False, True])
def test_engine_agrees_on_random_grammars(normal_form):
    rng = random.Random(7)
    rules_used = set()
    for _ in range(150):
        grammar = random_grammar(rng)
        parser = ccglog.Parser(grammar, ALL_RULES, normal_form=normal_form)
        for length in (1, 2, 2, 2, 3, 3, 4):
            words = rng.choices(WORDS, k=length)
            expected = Counter(derivations(grammar, words, normal_form))
            forest = parser.parse(words)
            listed = list(forest.derivations())
            context = f"{words}\n{grammar}"
            assert {(r.category, r.lf): r.count for r in forest.readings()} == expected, context
            assert Counter((d.category, d.lf) for d in listed) == expected, context
            assert (forest.count, parser.derivable(words)) == (expected.total(), bool(expected)), context
            rules_used |= {step.rule for derivation in listed for step in derivation.steps()}
    families = {rule.strip("<>").replace("x", "") for rule in rules_used if rule}
    assert families >= {"", "B", "B2", "B3", "S", "S2", "L", "D", "D2", "D3", "r0", "r1"}
