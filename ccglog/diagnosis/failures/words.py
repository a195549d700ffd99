"""Words that the lexicon lacks, or has with other categories than the sentence needs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ccglog.categories import Category
from ccglog.diagnosis.editing import bare, flips, size
from ccglog.diagnosis.failures.attempt import Attempt, Reason
from ccglog.diagnosis.failures.holes import Holes
from ccglog.diagnosis.failures.vocabulary import Vocabulary
from ccglog.diagnosis.wording import at, listed, name_of, shown, token_of
from ccglog.forest import Chart
from ccglog.grammar import Seed

_CLOSE, _FAIRLY_CLOSE = 0.75, 0.6
_MOST = 3
_SLASH_COST = 0.01


def respellings(attempt: Attempt, position: int) -> Reason:
    """Names an unknown word and its near spellings. One that makes the sentence parse may be less near."""
    vocabulary, tokens = Vocabulary.of(attempt.parser), attempt.tokens
    token = tokens[position]
    near = vocabulary.near(token, _FAIRLY_CLOSE, 2 * _MOST)
    fitting = [
        entry
        for entry in near
        if attempt.retyped([token_of(entry) if each == token else each for each in tokens]).derivable()
    ]
    meant = (fitting or (near and vocabulary.near(token, _CLOSE, _MOST)))[:_MOST]
    guesses = [f"{name_of(entry)}{at(entry.place)}" for entry in meant]
    guesses += [] if fitting else _halves(attempt, position)
    message = f"unknown word {shown(token)}" + (f"; did you mean {listed(guesses)}?" if guesses else "")
    return Reason("unknown-word", message, tuple(entry.place for entry in meant if entry.place))


def _halves(attempt: Attempt, position: int) -> list[str]:
    """The token as two known words, if they were typed without the space between."""
    text, known = "".join(attempt.tokens[position].words)[:100], Vocabulary.of(attempt.parser).by_words
    pairs = [(text[:cut], text[cut:]) for cut in range(2, len(text) - 1)]
    return [f"'{first} {second}'" for first, second in pairs if (first,) in known and (second,) in known][:1]


def unknown_categories(attempt: Attempt, chart: Chart, positions: list[int]) -> Iterator[Reason]:
    holes = Holes(attempt, chart)
    if len(positions) == 1:
        found = {positions[0]: holes.fillers(positions[0], holes.needs(positions)[positions[0]])}
    else:
        found = holes.joint_fillers(positions) if len(positions) <= _MOST else {}
    if any(found.values()):
        entries = [f"{shown(attempt.tokens[p])} as {listed(each)}" for p, each in found.items()]
        yield Reason("category", f"it would parse with {listed(entries, 'and')}")


def flipped_slashes(attempt: Attempt) -> Iterator[Reason]:
    """The entries that would do if one of their slashes pointed the other way."""
    shapes = Vocabulary.of(attempt.parser).shapes
    found = []
    for span in dict.fromkeys((start, end) for start, end, _ in attempt.seeds):
        originals = {
            replace(entry, category=category): entry
            for start, end, entry in attempt.seeds
            if (start, end) == span
            for category in flips(entry.category)
        }
        costs = {entry: 1 + _SLASH_COST * size(entry.category) for entry in originals}
        if originals and (best := attempt.with_more([Seed(*span, e) for e in originals]).cheapest(costs)):
            used = {step.label for step in best[1].steps()}
            found += [(entry, turned) for turned, entry in originals.items() if turned in used]
    # The likeliest mistake is a category that few entries have, whose mirror image many have.
    found.sort(key=lambda pair: shapes[bare(pair[0].category)] - shapes[bare(pair[1].category)])
    for entry, turned in list(dict(found).items())[:2]:
        message = f"it would parse if a slash of {name_of(entry)}{at(entry.place)} pointed the other way"
        yield Reason("direction", f"{message}: {turned.category}", (entry.place,) if entry.place else ())


def missing_entries(attempt: Attempt, chart: Chart) -> Iterator[Reason]:
    """The known words that would do with one more entry."""
    holes = Holes(attempt, chart)
    needs = holes.needs(range(len(attempt.tokens)))
    found: list[tuple[int, Category]] = []
    for position, needed in needs.items():
        if fillers := holes.fillers(position, needed):
            found.append((position, fillers[0]))
    found.sort(key=lambda pair: holes.unlikeliness(pair[1]))
    if found:
        familiar = [pair for pair in found if holes.is_familiar(pair[1])][:_MOST] or found[:2]
        entries = [f"{shown(attempt.tokens[position])} as {category}" for position, category in familiar]
        yield Reason("category", f"it would parse with one more entry: {listed(dict.fromkeys(entries))}")
