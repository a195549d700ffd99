"""How well a tagger agrees with gold categories."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest
from typing import TYPE_CHECKING

from ccglog.base.errors import Error
from ccglog.tagging.tagger import Model, Tagger

if TYPE_CHECKING:
    from ccglog.treebanks import Sentence

_SHORT_LIST = 5


@dataclass(frozen=True, slots=True)
class TaggerReport:
    """Shares run from 0 to 1. A gold category that the tagger does not know counts as wrong."""

    sentences: int
    tokens: int
    accuracy: float
    top5_accuracy: float
    sentence_accuracy: float


def evaluate_tagger(tagger: Tagger, gold: Sequence[Sentence]) -> TaggerReport:
    """Tags the gold tokens, and compares categories however they are spelt."""
    from ccglog.treebanks import read_category

    if not any(sentence.tokens for sentence in gold):
        raise Error("there are no sentences to evaluate the tagger on")
    texts = [sentence.tokens for sentence in gold]
    tagged = tagger.tag_all(texts, top=_SHORT_LIST) if isinstance(tagger, Model) else map(tagger, texts)
    right = listed = whole = 0
    for sentence, distributions in zip(gold, tagged, strict=True):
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
    tokens = sum(map(len, texts))
    return TaggerReport(len(gold), tokens, right / tokens, listed / tokens, whole / len(gold))
