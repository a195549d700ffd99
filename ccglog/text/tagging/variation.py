"""Copies of short sentences with some words changed, so that a teacher has text of that kind to label."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Sequence

from ccglog.text.tagging.examples import Example

_CHANGED = 0.4


def varied(examples: Sequence[Example], chance: random.Random) -> list[tuple[str, ...]]:
    """A word gives way to one that had the same category, and the same letter case."""
    words: defaultdict[tuple[str, bool], list[str]] = defaultdict(list)
    for example in examples:
        for word, tag in zip(example.tokens, example.supertags, strict=True):
            words[tag, word[0].isupper()].append(word)

    def changed(word: str, tag: str) -> str:
        return chance.choice(words[tag, word[0].isupper()]) if chance.random() < _CHANGED else word

    distinct = {tuple(each.tokens): each.supertags for each in examples}
    copies = (tuple(map(changed, *each)) for each in distinct.items())
    return [tokens for tokens in dict.fromkeys(copies) if tokens not in distinct]
