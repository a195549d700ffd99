"""What each epoch holds: the gold sentences, spliced ones, and a part of the model-labelled text."""

from __future__ import annotations

import random
from collections.abc import Sequence

from ccglog.text.tagging.checkpoints import Checkpoints
from ccglog.text.tagging.clusters import Clusters
from ccglog.text.tagging.distillation import completed, model_labelled
from ccglog.text.tagging.examples import Example
from ccglog.text.tagging.lessons import LAYERS, Labels, Lesson, lessons_of
from ccglog.text.tagging.recombination import Recombiner
from ccglog.text.tagging.tagger import TaggerModel
from ccglog.text.tagging.variation import varied

_TEXT_TO_GOLD = 2  # tokens, in each epoch


class Curriculum:
    """An epoch depends only on its number and the seed, so that a run can resume."""

    def __init__(self, examples: Sequence[Example], labels: Labels, recombine: bool, seed: int) -> None:
        self._labels, self._seed, self._chance = labels, seed, random.Random()
        self._gold = lessons_of(examples, labels)
        self._text: list[Lesson] = []
        self._splicers: tuple[Recombiner, Clusters] | None = None
        self._short: list[Example] = []
        if recombine:
            tagged = [each for each in examples if each.supertags]
            # The PMB's sentences, if there are any: they are the ones with no relations.
            self._short = [each for each in tagged if not each.relations] or tagged
            phrases = dict.fromkeys(
                tuple(zip(each.tokens, each.supertags, strict=True)) for each in self._short
            )
            self._splicers = (
                Recombiner(list(map(list, phrases)), self._chance),
                Clusters(examples, self._chance),
            )

    def learn_from(
        self, teacher: TaggerModel, text: Sequence[Sequence[str]], checkpoints: Checkpoints
    ) -> None:
        """The teacher labels the text, varied copies of the short sentences, and what gold ones lack."""
        known = [at for at, layer in enumerate(LAYERS) if layer in (*self._labels, "heads")]
        partial = [at for at, each in enumerate(self._gold) if not each.known[known].all()]
        sentences = list(dict.fromkeys(tuple(self._gold[at].tokens) for at in partial))
        taught = dict(
            zip(sentences, model_labelled(teacher, sentences, self._labels, checkpoints), strict=True)
        )
        for at in partial:
            self._gold[at] = completed(self._gold[at], taught[tuple(self._gold[at].tokens)])
        self._text = list(model_labelled(teacher, text, self._labels, checkpoints))
        chance = random.Random(self._seed)
        self._text += model_labelled(teacher, varied(self._short, chance), self._labels, checkpoints)
        chance.shuffle(self._text)

    def epoch(self, number: int) -> list[Lesson]:
        self._chance.seed(f"{self._seed} {number}")
        lessons = self._gold + self._text_for(number)
        if self._splicers:
            recombiner, clusters = self._splicers
            spliced = [Example(*zip(*phrase, strict=True)) for phrase in recombiner.sentences()]
            lessons += lessons_of([*spliced, *clusters.sentences()], self._labels)
        self._chance.shuffle(lessons)
        return lessons

    def _text_for(self, epoch: int) -> list[Lesson]:
        gold, text = (sum(len(each.tokens) for each in lessons) for lessons in (self._gold, self._text))
        count = min(len(self._text), _TEXT_TO_GOLD * gold * len(self._text) // max(text, 1))
        return [self._text[at % len(self._text)] for at in range(epoch * count, (epoch + 1) * count)]
