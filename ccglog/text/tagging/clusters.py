"""Sentences that coordinate what are not phrases, of which banks have few, with their heads.

Argument clusters: `gave Mary a book and Bill a record`. A shared object: `Kim likes and Lee hates beans`.
"""

from __future__ import annotations

import random
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ccglog.text.tagging.examples import Example

_VERB = re.compile(r"\((\()?S\[(?:dcl|b|ng|pt)\]\\NP\)(?(1)/(?:NP|PP)\))/NP")
_ADJUNCT = r"((S\NP)\(S\NP))/NP"
_LONGEST_SENTENCE, _LONGEST_PART = 22, 4
_EACH_EPOCH = 300
_PRONOUNS = ("me", "us", "you", "him", "her", "them")
_LETTERS = {"NP": "p", "NP/N": "d", "NP/(N/PP)": "d", "N/N": "a", "N": "n", "N/PP": "n", ".": "."}
_LETTERS |= {"PP/NP": "i", _ADJUNCT: "i"}
_SIMPLE_CLAUSE = re.compile(r"{0}(V){0}(i?(?:p|d?a*n))?(\.)".format("(p|d?a*n)"))


class _Pair(NamedTuple):
    """Two dependents of a verb, which start at `first` and `second`."""

    example: Example
    first: int
    second: int
    end: int


class Clusters:
    def __init__(self, examples: Sequence[Example], chance: random.Random) -> None:
        self._chance = chance
        self._pairs: defaultdict[str, defaultdict[str, list[_Pair]]] = defaultdict(lambda: defaultdict(list))
        short = [each for each in examples if 0 < len(each.supertags) <= _LONGEST_SENTENCE]
        simple = [clause for each in short if (clause := _simple_clause(each))]
        self._transitive = [each for each in simple if _is_transitive(each)]
        names = (
            (w, tag) for each in simple for w, tag in zip(each.tokens[1:], each.supertags[1:], strict=True)
        )
        self._names = sorted(
            {word for word, tag in names if tag == "N" and word.istitle() and word.isalpha()}
        )
        for example in [*simple, *(each for each in short if each.heads)]:
            for pair in _pairs(example):
                frame, opening = example.supertags[pair.first - 1], example.supertags[pair.second]
                preposition = example.tokens[pair.second] if opening in (_ADJUNCT, "PP/NP") else ""
                self._pairs[re.sub(r"\[\w+\]", "", frame)][preposition].append(pair)

    def sentences(self) -> Iterator[Example]:
        """A cluster joins two pairs that follow the same kind of verb, with the same preposition if any."""
        for by_preposition in self._pairs.values():
            groups = [group for group in by_preposition.values() if len(group) > 1]
            count = min(_EACH_EPOCH, sum(map(len, groups)))
            for group in self._chance.choices(groups, list(map(len, groups)), k=count) if groups else ():
                yield self._with_names(_joined(*self._chance.sample(group, 2)))
        for _ in range(min(_EACH_EPOCH, len(self._transitive) // 2)):
            yield _sharing_object(*self._chance.sample(self._transitive, 2))

    def _with_names(self, example: Example) -> Example:
        """Most first objects in the banks are pronouns."""
        words = [
            (self._chance.choice(self._names), "N")
            if self._names and word in _PRONOUNS and tag == "NP" and self._chance.random() < 0.7
            else (word, tag)
            for word, tag in zip(example.tokens, example.supertags, strict=True)
        ]
        return Example([word for word, _ in words], [tag for _, tag in words], example.heads)


def _simple_clause(example: Example) -> Example | None:
    """A subject, a verb and one or two dependents, whose heads follow from their categories."""
    letters = "".join("V" if _VERB.fullmatch(tag) else _LETTERS.get(tag, "?") for tag in example.supertags)
    if not (found := _SIMPLE_CLAUSE.fullmatch(letters)):
        return None
    verb, heads = found.start(2), list(range(-1, len(letters) - 1))
    heads[verb] = heads[-1] = 0
    if found[4]:
        heads[found.start(4)] = verb
    return Example(example.tokens, example.supertags, heads)


def _verb_of(clause: Example) -> int:
    return next(at for at, tag in enumerate(clause.supertags) if _VERB.fullmatch(tag))


def _is_transitive(clause: Example) -> bool:
    verb = _verb_of(clause)
    is_copula = clause.tokens[verb] in ("is", "am", "are", "was", "were") or not clause.tokens[verb].isalpha()
    return clause.supertags[verb] == r"(S[dcl]\NP)/NP" and clause.heads.count(verb) == 1 and not is_copula


def _sharing_object(one: Example, two: Example) -> Example:
    end, subject = _verb_of(one) + 1, two.tokens[0]
    added = [head + end + 1 for head in two.heads]
    added[_verb_of(two) + 1] = added[-1] = 0
    subject = subject if two.supertags[0] == "N" or subject == "I" else subject.lower()
    tokens = [*one.tokens[:end], "and", subject, *two.tokens[1:]]
    return Example(tokens, [*one.supertags[:end], "conj", *two.supertags], [*one.heads[:end], 0, *added])


def _pairs(example: Example) -> Iterator[_Pair]:
    tags, heads = example.supertags, example.heads
    for verb in range(len(heads)):
        starts = [at for at in range(verb + 1, len(heads)) if heads[at] <= verb] + [len(heads)]
        if not (frame := _VERB.fullmatch(tags[verb])) or len(starts) < 3:
            continue
        first, second, end = starts[:3]
        is_short = max(second - first, end - second) <= _LONGEST_PART
        is_plain = all(word.isalnum() for word in example.tokens[first:end]) and "conj" not in tags[first:end]
        fits = tags[second] == _ADJUNCT if not frame[1] else tags[second].startswith(("N", "PP/NP"))
        if (
            heads[first] == heads[second] == verb
            and is_short
            and is_plain
            and fits
            and tags[first].startswith("N")
        ):
            yield _Pair(example, first, second, end)


def _joined(pair: _Pair, other: _Pair) -> Example:
    one, two, end = pair.example, other.example, pair.end
    shift, length = end + 1 - other.first, other.end - other.first + 1
    added = [head + shift for head in two.heads[other.first : other.end]]
    added[0], added[other.second - other.first] = end, end + 1
    heads = [*one.heads[:end], pair.first, *added, *(h + length * (h >= end) for h in one.heads[end:])]
    heads[pair.second] = pair.first

    def spliced(ours: Sequence[str], conjunction: str, theirs: Sequence[str]) -> list[str]:
        return [*ours[:end], conjunction, *theirs[other.first : other.end], *ours[end:]]

    return Example(
        spliced(one.tokens, "and", two.tokens), spliced(one.supertags, "conj", two.supertags), heads
    )
