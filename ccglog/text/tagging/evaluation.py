"""How well a tagger agrees with gold categories."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import islice
from typing import TYPE_CHECKING

from ccglog.base.errors import Error
from ccglog.text.tagging.tagger import Distribution, Tagger, TaggerModel

if TYPE_CHECKING:
    from ccglog.treebanks import Sentence

_SHORT_LIST = 5
_SENTENCES_AT_ONCE = 500


@dataclass(frozen=True, slots=True)
class TaggerReport:
    """Shares run from 0 to 1. A gold category that the tagger does not know counts as wrong."""

    sentences: int
    tokens: int
    accuracy: float
    top5_accuracy: float
    sentence_accuracy: float


def evaluate_tagger(tagger: Tagger, gold: Iterable[Sentence]) -> TaggerReport:
    """Tags the gold tokens, and compares categories however they are spelt."""
    from ccglog.treebanks import read_category

    sentences = tokens = right = listed = whole = 0
    for sentence, distributions in _tagged(tagger, (each for each in gold if each.tokens)):
        if len(distributions) != len(sentence.tokens):
            raise Error(
                f"{sentence.place}: the tagger gave {len(distributions)} distributions "
                f"for {len(sentence.tokens)} tokens"
            )
        before = right
        for wanted, distribution in zip(sentence.categories, distributions, strict=True):
            best = [
                read_category(tag) for tag in nlargest(_SHORT_LIST, distribution, distribution.__getitem__)
            ]
            right += wanted in best[:1]
            listed += wanted in best
        whole += right - before == len(sentence.tokens)
        sentences, tokens = sentences + 1, tokens + len(sentence.tokens)
    if not tokens:
        raise Error("there are no sentences to evaluate the tagger on")
    return TaggerReport(sentences, tokens, right / tokens, listed / tokens, whole / sentences)


def _tagged(tagger: Tagger, gold: Iterator[Sentence]) -> Iterator[tuple[Sentence, Sequence[Distribution]]]:
    while group := list(islice(gold, _SENTENCES_AT_ONCE)):
        texts = [sentence.tokens for sentence in group]
        if isinstance(tagger, TaggerModel):
            yield from zip(group, tagger.tag_all(texts, top=_SHORT_LIST, min_probability=0), strict=True)
        else:
            yield from zip(group, map(tagger, texts), strict=True)
