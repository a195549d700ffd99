import random

import ccglog
from ccglog.logic import Application, Constant, Lambda, Symbol, Variable, apply
from ccglog.parsing.forest.keys import BETWEEN, key_of, plan

LEAVES = [Constant("a"), Constant("{0}"), Constant("a'\0"), Symbol("a")]


def random_term(chance, depth, bound):
    choice = chance.random()
    if not depth or choice < 0.2:
        return Variable(chance.randrange(bound)) if bound and chance.random() < 0.6 else chance.choice(LEAVES)
    if choice < 0.5:
        return Lambda(random_term(chance, depth - 1, bound + 1))
    return Application(random_term(chance, depth - 1, bound), random_term(chance, depth - 1, bound))


def test_a_plan_gives_the_key_of_the_normal_form_and_no_other_lf_has_it():
    chance, seen, limits = random.Random(1), {}, ccglog.Limits(reductions=200)
    for _ in range(3000):
        rule = Lambda(Lambda(random_term(chance, 3, 2)))
        try:
            left, right = (ccglog.normalize(random_term(chance, 5, 0), limits) for _ in "lr")
            made = ccglog.normalize(apply(rule, left, right), limits)
        except ccglog.LimitError:
            continue
        first, second = key_of(left), key_of(right)
        pick, literals = plan(rule, first[0], second[0])
        key = tuple("".join(pick(first + second + literals)).split(BETWEEN))
        assert key == key_of(made) and seen.setdefault(key, made) == made
    assert len(seen) > 1000
