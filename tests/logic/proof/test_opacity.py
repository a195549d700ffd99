"""Random LFs of higher order. The evaluator, which shares no step with the translation, is the judge."""

import random
from collections import Counter
from contextlib import suppress
from itertools import product

import ccglog
from ccglog import Constant, Lambda, Limits, Model, Variable
from ccglog.logic import apply

E, T = "e", "t"
SET = (E, T)
CONSTANTS = {
    "a": E,
    "b": E,
    "s": T,
    "p": SET,
    "q": SET,
    "believe": (E, (T, T)),
    "most": (SET, (SET, T)),
}
LOGICAL = [
    ("NOT", (T, T)),
    *((name, (T, (T, T))) for name in ("AND", "OR", "IMP", "IFF")),
    *(("EQ", (each, (each, T))) for each in (E, SET)),
    *((name, ((each, T), T)) for name in ("ALL", "EXISTS") for each in (E, E, T, SET)),
]
TYPES = {"a": "e", "b": "e", "s": "t", "p": "et", "q": "et", "believe": "<e,<t,t>>", "most": "<et,<et,t>>"}
SHORT = Limits(timeout=0.2)


def term(rng, wanted, scope=(), depth=3):
    if isinstance(wanted, tuple) and (depth > 0 or wanted != SET):
        return Lambda(term(rng, wanted[1], (wanted[0], *scope), depth))
    heads = [(Constant(name), type_) for name, type_ in [*CONSTANTS.items(), *(LOGICAL if depth > 0 else ())]]
    fitting = []
    for head, type_ in heads + [(Variable(index), each) for index, each in enumerate(scope)] * 2:
        arguments = []
        while type_ != wanted and isinstance(type_, tuple):
            arguments, type_ = [*arguments, type_[0]], type_[1]
        if type_ == wanted and (depth > 0 or set(arguments) <= {E}):
            fitting.append((head, arguments))
    head, arguments = rng.choice(fitting)
    return apply(head, *(term(rng, each, scope, depth - 1) for each in arguments))


def model(rng):
    domain = ("i", "j")[: rng.randint(1, 2)]

    def some(*columns):
        return frozenset(row for row in product(*columns) if rng.random() < 0.5)

    sets = {some(domain) for _ in range(20)}
    predicates = {"s": rng.random() < 0.5, "p": some(domain), "q": some(domain)}
    predicates |= {"believe": some(domain, (False, True)), "most": some(*[sorted(sets, key=sorted)] * 2)}
    return Model(domain, {name: rng.choice(domain) for name in "ab"}, predicates)


def test_what_is_proved_is_true_in_every_model_that_is_tried():
    rng, seen = random.Random(0), Counter()
    for _ in range(150):
        lfs = [term(rng, T, depth=rng.randint(1, 3)) for _ in range(2)]
        found = ccglog.entail(lfs[0], lfs[1], types=TYPES, limits=SHORT)
        seen[found.answer] += 1
        for each in (model(rng) for _ in range(20 * (found.answer != "unknown"))):
            premise, hypothesis = (ccglog.holds(each, lf, types=TYPES).value for lf in lfs)
            assert not premise or hypothesis == bool(found), lfs
    assert min(seen["yes"] + seen["no"], seen["unknown"]) > 10


def test_any_term_gets_an_answer_or_an_error():
    rng, answered = random.Random(1), 0
    leaves = [Constant(name) for name in (*CONSTANTS, *dict(LOGICAL), "IOTA")]

    def anything(bound, depth):
        if depth == 0 or rng.random() < 0.25:
            return rng.choice(leaves + [*map(Variable, range(bound))] * 4)
        if rng.random() < 0.3:
            return Lambda(anything(bound + 1, depth - 1))
        return apply(anything(bound, 0), *(anything(bound, depth - 1) for _ in range(rng.randint(1, 2))))

    for _ in range(300):
        left, right = anything(0, 3), anything(0, 3)
        assert str(ccglog.compare(left, right, "first-order", limits=Limits(timeout=60)))
        with suppress(ccglog.Error):
            answered += bool(str(ccglog.entail(left, right, limits=SHORT)))
        with suppress(ccglog.Error):
            answered += bool(str(ccglog.holds(model(rng), left)))
    assert answered > 50
