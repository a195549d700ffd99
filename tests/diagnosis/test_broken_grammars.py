"""Breaks each bundled grammar in ten ordinary ways, and asks the tools to name the entry.

Run as `python -m tests.diagnosis.test_broken_grammars FIRST_SEED LAST_SEED` for a larger sample.
"""

import random
import sys
from collections import Counter
from dataclasses import replace
from itertools import cycle, islice

import pytest

import ccglog
from ccglog.diagnosis.suites import read_suite
from ccglog.grammar.category import REQUIRED, Atom, Functor, from_postfix, is_variable
from ccglog.logic import Constant, Symbol, map_leaves
from tests.diagnosis.bundled import GRAMMARS, parser_for, suite_of


def misspelt(name, rng):
    at = rng.randrange(len(name))
    return rng.choice([name[:at] + name[at] + name[at:], name[:at] + "q" + name[at + 1 :]])


def with_one_part(entry, rng, change):
    """The entry with one part of its category changed, or None if `change` offers nothing for any."""
    parts = [(p.direction, p.mode) if isinstance(p, Functor) else p for p in entry.category.parts()]
    choices = [(at, new) for at, part in enumerate(parts) for new in change(part)]
    if not choices:
        return None
    at, parts[at] = rng.choice(choices)
    return [replace(entry, category=from_postfix(parts))]


def features(part):
    return part.features if isinstance(part, Atom) else ()


def typo_in_word(entry, grammar, rng):
    return [replace(entry, word=misspelt(entry.word, rng))]


def typo_in_atom(entry, grammar, rng):
    def change(part):
        return [Atom(misspelt(part.name, rng), part.features)] if isinstance(part, Atom) else []

    return with_one_part(entry, rng, change)


def typo_in_feature(entry, grammar, rng):
    def change(part):
        for name, _ in features(part):
            yield Atom(part.name, {misspelt(n, rng) if n == name else n: v for n, v in part.features})

    return with_one_part(entry, rng, change)


def wrong_feature(entry, grammar, rng):
    known = sorted(
        {f for category in grammar.categories() for atom in category.atoms() for f in atom.features}
    )

    def change(part):
        for name, value in features(part):
            for other, wrong in known:
                if other == name and wrong not in (value, REQUIRED) and not is_variable(wrong):
                    yield Atom(part.name, {**dict(part.features), name: wrong})

    return with_one_part(entry, rng, change)


def flipped_slash(entry, grammar, rng):
    def change(part):
        return [("/" if part[0] == "\\" else "\\", part[1])] if isinstance(part, tuple) else []

    return with_one_part(entry, rng, change)


def missing_entry(entry, grammar, rng):
    return []


def forgotten_mark(entry, grammar, rng):
    lf = map_leaves(
        entry.lf, lambda leaf, _: Symbol(leaf.name.lower()) if isinstance(leaf, Constant) else leaf
    )
    return None if lf == entry.lf else [replace(entry, lf=lf)]


WAYS = [typo_in_word, wrong_feature, flipped_slash, missing_entry, typo_in_atom] * 2
WAYS[5], WAYS[9] = typo_in_feature, forgotten_mark


def first_failure(parser, cases):
    return next((case for case in cases if not parser.derivable(case.sentence, case.goal)), None)


def breakages(parser, cases, rng):
    """Each way in turn, on a random entry. A way that cannot break this grammar is passed over."""
    grammar = parser.grammar
    for way in cycle(WAYS):
        for entry in rng.sample(grammar.entries, min(len(grammar.entries), 12)):
            changed = way(entry, grammar, rng)
            if changed is None or any(str(each) == str(entry) for each in changed):
                continue
            statements = [new for old in grammar for new in (changed if old is entry else [old])]
            broken = parser.varied(grammar=ccglog.Grammar(statements, grammar.settings, grammar.name))
            try:
                failure = first_failure(broken, cases)
            except ccglog.Error:  # a file with this entry would not load
                continue
            # These two break no derivation, so only `check` can name them.
            if failure or way in (typo_in_feature, forgotten_mark):
                yield way.__name__, entry, broken, failure
                break


def is_named(way, entry, broken, failure):
    """By its line, in `check` or for the first sentence that fails; a lost word by its spelling."""
    if any(mistake.place == entry.place for mistake in ccglog.check(broken).mistakes):
        return True
    reasons = ccglog.explain(broken, failure.sentence, failure.goal, budget=60).reasons if failure else []
    if any(entry.place in reason.places for reason in reasons):
        return True
    spellings = [f'"{entry.word.lower()}"', *(f"'{word}'" for word in entry.word.lower().split())]
    about_words = [
        reason.message.lower() for reason in reasons if reason.kind in ("unknown-word", "category")
    ]
    return way in ("missing_entry", "typo_in_word") and any(s in m for s in spellings for m in about_words)


def trial(name, seed):
    parser = parser_for(name)
    cases = [case for case in read_suite(suite_of(name)) if not case.starred and not case.rules]
    return [(is_named(*each), *each) for each in islice(breakages(parser, cases, random.Random(seed)), 10)]


@pytest.mark.parametrize("name", GRAMMARS)
def test_nine_of_ten_mistakes_are_named(name):
    assert ccglog.check(parser_for(name)).mistakes == []
    missed = [f"{way}: {entry}" for named, way, entry, *_ in trial(name, 0) if not named]
    assert len(missed) <= 1, missed


if __name__ == "__main__":
    seeds = range(int(sys.argv[1]), int(sys.argv[2]) + 1)
    for name in GRAMMARS:
        trials = [trial(name, seed) for seed in seeds]
        missed = Counter(way for each in trials for named, way, *_ in each if not named)
        worst = min(sum(named for named, *_ in each) for each in trials)
        print(
            f"{name}: {10 * len(seeds) - missed.total()} of {10 * len(seeds)}, at worst {worst} of 10",
            dict(missed),
        )
