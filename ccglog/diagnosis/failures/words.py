"""Words that the lexicon lacks, or has with other categories than the sentence needs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ccglog.diagnosis.editing import flips
from ccglog.diagnosis.failures.attempt import Attempt, Reason
from ccglog.diagnosis.failures.holes import Holes
from ccglog.diagnosis.failures.vocabulary import Vocabulary
from ccglog.diagnosis.wording import at, listed, name_of, shown, token_of
from ccglog.grammar import Entry, Seed, Token
from ccglog.grammar.category import Category
from ccglog.grammar.schemas import has_variable
from ccglog.parsing.forest import Chart

_VERY_CLOSE, _CLOSE, _FAIRLY_CLOSE = 0.85, 0.75, 0.6
_LONGEST_PHRASE = 4
_MOST = 3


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
    meant = fitting or _near_phrases(attempt, position) or (near and vocabulary.near(token, _CLOSE, _MOST))
    meant = meant[:_MOST]
    guesses = [f"{name_of(entry)}{at(entry.place)}" for entry in meant]
    guesses += [] if fitting else _halves(attempt, position)
    message = f"unknown word {shown(token)}" + (f"; did you mean {listed(guesses)}?" if guesses else "")
    return Reason("unknown-word", message, tuple(entry.place for entry in meant if entry.place))


def _near_phrases(attempt: Attempt, position: int) -> list[Entry]:
    """Entries of several words that are spelt much like the token with its neighbours."""
    vocabulary, tokens = Vocabulary.of(attempt.parser), attempt.tokens
    found = [
        entry
        for length in range(2, min(vocabulary.longest, _LONGEST_PHRASE) + 1)
        for start in range(max(position - length + 1, 0), min(position, len(tokens) - length) + 1)
        for entry in vocabulary.near(_as_one(tokens[start : start + length]), _VERY_CLOSE, 1)
        if len(entry.word.split()) > 1
    ]
    return list(dict.fromkeys(found))


def _as_one(tokens: Sequence[Token]) -> Token:
    return Token(" ".join(token.text for token in tokens), quoted=True)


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
    start, end, tokens = positions[0], positions[-1] + 1, attempt.tokens
    if 1 < len(positions) == end - start <= _LONGEST_PHRASE and len(positions) < len(tokens):
        joined = attempt.retyped([*tokens[:start], _as_one(tokens[start:end]), *tokens[end:]])
        yield from unknown_categories(joined, joined.chart(), [start])


def _suspects(attempt: Attempt, clash: Reason | None) -> list[int]:
    """The first position of each word. After a clash, only of its words that have other entries too."""
    positions = [attempt.tokens.index(token) for token in dict.fromkeys(attempt.tokens)]
    if clash is None:
        return positions
    entries = {p: [entry for start, _, entry in attempt.seeds if start == p] for p in positions}
    return [p for p, own in entries.items() if len(own) > 1 and any(e.place in clash.places for e in own)]


def flipped_slashes(attempt: Attempt, clash: Reason | None) -> Iterator[Reason]:
    """The entries that would do if one of their slashes pointed the other way."""
    shapes = Vocabulary.of(attempt.parser).shapes
    spans: dict[Entry, list[tuple[int, int]]] = defaultdict(list)
    for start, end, entry in attempt.seeds:
        spans[entry].append((start, end))
    found: list[tuple[Entry, Category]] = []
    suspects = _suspects(attempt, clash)
    for entry, own in spans.items():
        if own[0][0] not in suspects or (entry.schema and has_variable(entry.schema.category)):
            continue
        turned = {c: [Seed(*span, replace(entry, category=c)) for span in own] for c in flips(entry.category)}
        if turned and attempt.with_more([seed for seeds in turned.values() for seed in seeds]).derivable():
            found += [(entry, c) for c, seeds in turned.items() if attempt.with_more(seeds).derivable()]
    # The likeliest mistake is a category that few entries have, whose mirror image many have.
    found.sort(key=lambda pair: shapes[pair[0].category.bare()] - shapes[pair[1].bare()])
    for entry in list(dict(found))[:2]:
        category = next(category for each, category in found if each is entry)
        message = f"it would parse if a slash of {name_of(entry)}{at(entry.place)} pointed the other way"
        yield Reason("direction", f"{message}: {category}", (entry.place,) if entry.place else ())


def missing_entries(attempt: Attempt, chart: Chart, clash: Reason | None) -> Iterator[Reason]:
    """The known words that would do with one more entry.

    Other features would mend any `clash`, so then it is worth saying only that a word of several entries
    lacks one of another shape.
    """
    tokens = attempt.tokens
    positions = _suspects(attempt, clash)
    holes = Holes(attempt, chart)
    found: list[tuple[int, Category]] = []
    for position, needed in holes.needs(positions).items() if positions else ():
        known = {entry.category.bare() for start, end, entry in attempt.seeds if start == position == end - 1}
        fillers = holes.fillers(position, needed)
        if fillers and not (clash and known.intersection(each.bare() for each in fillers)):
            found.append((position, fillers[0]))
    found.sort(key=lambda pair: holes.unlikeliness(pair[1]))
    if found:
        familiar = [pair for pair in found if holes.is_familiar(pair[1])]
        entries = [f"{shown(tokens[p])} as {category}" for p, category in (familiar or found)[:_MOST]]
        yield Reason("category", f"it would parse with one more entry: {listed(entries)}")
