"""How well a tagger agrees with gold categories, and with whatever else the treebank has."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from heapq import nlargest
from itertools import islice
from typing import TYPE_CHECKING

from ccglog.base.errors import Error
from ccglog.text.tagging.examples import Example, example_of
from ccglog.text.tagging.tagger import Annotation, Tagger, TaggerModel

if TYPE_CHECKING:
    from ccglog.treebanks import Sentence
    from ccglog.treebanks.ud import Conversion

_SHORT_LIST = 5
_SENTENCES_AT_ONCE = 500


@dataclass(frozen=True, slots=True)
class TaggerReport:
    """Shares run from 0 to 1. A gold category that the tagger does not know counts as wrong.

    `sentences` and `tokens` count those with gold categories. A share is None unless both the tagger and the
    treebank have that layer. Parts of speech are UD's if both have them.
    """

    sentences: int
    tokens: int
    accuracy: float
    top5_accuracy: float
    sentence_accuracy: float
    head_accuracy: float | None = None
    pos_accuracy: float | None = None
    relation_accuracy: float | None = None
    lemma_accuracy: float | None = None


def evaluate_tagger(tagger: Tagger, gold: Iterable[Sentence | Conversion]) -> TaggerReport:
    """Tags the gold tokens, and compares categories however they are spelt."""
    right: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for sentence, found in _annotated(tagger, (each for each in gold if each.tokens)):
        if len(found.supertags) != len(sentence.tokens):
            raise Error(
                f"{sentence.place}: the tagger gave {len(found.supertags)} distributions "
                f"for {len(sentence.tokens)} tokens"
            )
        for measure, is_right in _judgements(example_of(sentence), found):
            right[measure] += is_right
            total[measure] += 1
    if not total["best"]:
        raise Error("there are no sentences to evaluate the tagger on")
    best, listed, whole = (right[each] / total[each] for each in ("best", "listed", "whole"))
    others = (
        right[each] / total[each] if total[each] else None for each in ("head", "pos", "relation", "lemma")
    )
    return TaggerReport(total["whole"], total["best"], best, listed, whole, *others)


def _judgements(gold: Example, found: Annotation) -> Iterator[tuple[str, bool]]:
    from ccglog.treebanks import read_category

    whole = True
    for tag, distribution in zip(gold.supertags, found.supertags, strict=False):
        wanted = read_category(tag)
        best = [read_category(each) for each in nlargest(_SHORT_LIST, distribution, distribution.__getitem__)]
        whole = whole and wanted in best[:1]
        yield from (("best", wanted in best[:1]), ("listed", wanted in best))
    if gold.supertags:
        yield "whole", whole
    heads = [] if found.heads is None else (found.heads.argmax(1) - 1).tolist()
    upos, pos = ([each.split(" ")[at] for each in gold.pos] for at in (0, 1))
    for measure, wanted_layer, given in (
        ("head", gold.heads[1:], heads[1:]),  # the first word's head is always the root
        ("pos", upos, found.upos) if any(upos) and found.upos else ("pos", pos, found.pos),
        ("relation", gold.relations, found.relations),
        ("lemma", gold.lemmas, found.lemmas),
    ):
        yield from (
            (measure, one == other) for one, other in zip(wanted_layer, given, strict=False) if one != ""
        )


def _annotated(
    tagger: Tagger, gold: Iterator[Sentence | Conversion]
) -> Iterator[tuple[Sentence | Conversion, Annotation]]:
    while group := list(islice(gold, _SENTENCES_AT_ONCE)):
        texts = [sentence.tokens for sentence in group]
        if isinstance(tagger, TaggerModel):
            yield from zip(group, tagger.annotate_all(texts, top=_SHORT_LIST, min_probability=0), strict=True)
        else:
            yield from zip(group, (Annotation(each, list(tagger(each))) for each in texts), strict=True)
