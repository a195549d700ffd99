"""Sentences with argument clusters, `gave Mary a book and Bill a record`, of which banks have few."""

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
_EACH_EPOCH = 150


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
        for example in examples:
            for pair in _pairs(example) if len(example.tokens) <= _LONGEST_SENTENCE else ():
                frame, opening = example.supertags[pair.first - 1], example.supertags[pair.second]
                preposition = example.tokens[pair.second] if opening in (_ADJUNCT, "PP/NP") else ""
                self._pairs[re.sub(r"\[\w+\]", "", frame)][preposition].append(pair)

    def sentences(self) -> Iterator[Example]:
        """Each joins two pairs that follow the same kind of verb, with the same preposition if any."""
        for by_preposition in self._pairs.values():
            groups = [group for group in by_preposition.values() if len(group) > 1]
            count = min(_EACH_EPOCH, sum(map(len, groups)))
            for group in self._chance.choices(groups, list(map(len, groups)), k=count) if groups else ():
                yield _joined(*self._chance.sample(group, 2))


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
