"""The training loop that both kinds of tagger share."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Protocol

from ccglog.base.errors import Error
from ccglog.text.tagging.recombination import Phrase, Recombiner
from ccglog.text.tagging.tagger import TaggerModel, batches

if TYPE_CHECKING:
    from ccglog.treebanks import Sentence

DEFAULT_ENCODER = "sentence-transformers/all-MiniLM-L12-v2"
NETWORK_EPOCHS = 30
ENCODER_EPOCHS = 9
_WARM_UP = 0.06


class Trainer(Protocol):
    batch_tokens: int

    def step(
        self, sentences: Sequence[Sequence[str]], answers: Sequence[Sequence[int]], rate_scale: float
    ) -> None:
        """Learns from a batch, at `rate_scale` times the full rate. The answer -1 is a tag cut off."""

    def model(self) -> TaggerModel: ...


def train_tagger(
    sentences: Sequence[Sentence],
    *,
    encoder: str | None = None,
    vectors: str | None = None,
    recombine: bool = False,
    min_count: int = 1,
    epochs: int | None = None,
    seed: int = 0,
    on_progress: Callable[[float], None] | None = None,
    on_epoch: Callable[[int, TaggerModel], None] | None = None,
) -> TaggerModel:
    """Trains the small network, or fine-tunes `encoder`, on the categories seen `min_count` times or more.

    `vectors` names an encoder whose word vectors the small network starts from. `recombine` adds longer
    English sentences, spliced from the given ones. `on_progress` gets the share of the work that is done.
    """
    if epochs is None:
        epochs = ENCODER_EPOCHS if encoder else NETWORK_EPOCHS
    if epochs < 1 or seed < 0:
        raise Error("training needs at least 1 epoch, and a seed of 0 or more")
    given = [list(zip(each.tokens, each.supertags, strict=True)) for each in sentences if each.tokens]
    tags = _tags(given, min_count)
    numbers = {tag: number for number, tag in enumerate(tags)}
    chance = random.Random(seed)
    recombiner = Recombiner(given, chance) if recombine else None
    trainer = _trainer(tags, given, encoder, vectors, seed)
    for epoch in range(epochs):
        phrases = given + recombiner.sentences() if recombiner else given
        order = chance.sample(range(len(phrases)), len(phrases))
        groups = list(batches([len(phrase) for phrase in phrases], trainer.batch_tokens, order))
        chance.shuffle(groups)
        for position, group in enumerate(groups):
            done = (epoch + (position + 0.5) / len(groups)) / epochs
            trainer.step(
                [[word for word, _ in phrases[index]] for index in group],
                [[numbers.get(tag, -1) for _, tag in phrases[index]] for index in group],
                min(done / _WARM_UP, (1 - done) / (1 - _WARM_UP)),
            )
            if on_progress:
                on_progress(done)
        if on_epoch:
            on_epoch(epoch + 1, trainer.model())
    return trainer.model()


def _tags(sentences: Sequence[Phrase], min_count: int) -> list[str]:
    counts = Counter(tag for sentence in sentences for _, tag in sentence)
    if not counts:
        raise Error("there are no sentences to train on")
    if max(counts.values()) < min_count:
        raise Error(f"no category occurs {min_count} times; lower the cut-off")
    return sorted((tag for tag in counts if counts[tag] >= min_count), key=lambda tag: (-counts[tag], tag))


def _trainer(
    tags: list[str], sentences: Sequence[Phrase], encoder: str | None, vectors: str | None, seed: int
) -> Trainer:
    if encoder and vectors:
        raise Error("word vectors are for the small network; an encoder has its own")
    if encoder:
        from ccglog.text.tagging.neural import EncoderTrainer

        return EncoderTrainer(tags, encoder, seed)
    from ccglog.text.tagging.network_training import NetworkTrainer

    table = None
    if vectors:
        from ccglog.text.tagging.neural import word_vectors

        table = word_vectors(vectors)
    return NetworkTrainer(tags, [[word for word, _ in sentence] for sentence in sentences], table, seed)
