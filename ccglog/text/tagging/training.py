"""The training loop that both kinds of tagger share."""

from __future__ import annotations

import random
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Protocol

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.text.tagging.examples import example_of, harmonized
from ccglog.text.tagging.tagger import TaggerModel, batches
from ccglog.text.tokenizer import as_in_the_bank, tokenize

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ccglog.text.tagging.lessons import Lesson
    from ccglog.text.tagging.outputs import Outputs
    from ccglog.treebanks import Sentence
    from ccglog.treebanks.ud import Conversion

DEFAULT_ENCODER = "sentence-transformers/all-MiniLM-L12-v2"
NETWORK_EPOCHS = 30
ENCODER_EPOCHS = 9
_WARM_UP = 0.06
_LARGE = 150_000  # tokens of gold data, from which a deeper network and larger batches do better
_SECONDS_BETWEEN_CHECKPOINTS = 120


class Trainer(Protocol):
    batch_tokens: int

    def size(self, tokens: Sequence[str]) -> int:
        """The room that a sentence takes in a batch."""

    def step(self, lessons: Sequence[Lesson], rate_scale: float, seed: int) -> None:
        """Learns from a batch, at `rate_scale` times the full rate. `seed` decides what is dropped out."""

    def state(self) -> dict[str, NDArray[Any]]:
        """The weights and the optimiser's moments, as `restore` takes them."""

    def restore(self, state: Mapping[str, NDArray[Any]]) -> None: ...

    def model(self) -> TaggerModel: ...


def train_tagger(
    sentences: Sequence[Sentence | Conversion],
    *,
    encoder: str | None = None,
    vectors: str | None = None,
    recombine: bool = False,
    harmonize: bool = False,
    start: TaggerModel | None = None,
    teacher: TaggerModel | None = None,
    text: Iterable[str | Sequence[str]] = (),
    checkpoints: FilePath | None = None,
    min_count: int = 1,
    epochs: int | None = None,
    seed: int = 0,
    on_progress: Callable[[float], None] | None = None,
    on_epoch: Callable[[int, TaggerModel], None] | None = None,
) -> TaggerModel:
    """Trains the small network, or fine-tunes `encoder`, on the labels seen `min_count` times or more.

    The model also learns whatever heads, parts of speech, relations and lemmas the sentences have.
    `vectors` names an encoder whose word vectors the small network starts from. `recombine` adds longer
    English sentences, spliced from the given ones, and `harmonize` tags the PMB's punctuation and adjuncts as
    `convert_ud` does. `start` is a model to train further, which keeps its labels. `teacher` labels the
    sentences of `text` for the model to learn from. A run resumes from what it has kept in the folder
    `checkpoints`. `on_progress` gets the share of the work that is done.
    """
    from ccglog.text.tagging.checkpoints import Checkpoints, fingerprint
    from ccglog.text.tagging.curriculum import Curriculum
    from ccglog.text.tagging.lemmas import Lemmatizer
    from ccglog.text.tagging.lessons import labels_of
    from ccglog.text.tagging.model_file import pack
    from ccglog.text.tagging.outputs import LayeredModel, Outputs

    if start is not None and (encoder or not isinstance(start, LayeredModel)):
        raise Error("training starts from a model from load_tagger, or else from an encoder")
    if epochs is None:
        epochs = ENCODER_EPOCHS if encoder or _is_encoder(start) else NETWORK_EPOCHS
    if epochs < 1 or seed < 0:
        raise Error("training needs at least 1 epoch, and a seed of 0 or more")
    unlabelled = _unlabelled(text, teacher)
    examples = [example_of(each) for each in sentences if each.tokens]
    examples = list(map(harmonized, examples)) if harmonize else examples
    labels, kept = labels_of(examples, min_count), Checkpoints(checkpoints)
    outputs = Outputs(labels, any(each.heads for each in examples), Lemmatizer.learn(examples).table)
    if start:
        outputs = replace(start.outputs, lemmas=Lemmatizer(start.outputs.lemmas).updated(outputs.lemmas))
    curriculum = Curriculum(examples, outputs.labels, recombine, seed)
    trainer = _trainer(outputs, [each.tokens for each in examples], unlabelled, encoder, vectors, start, seed)

    options = [encoder, vectors, recombine, epochs, seed, labels, unlabelled]
    gold = ([each.tokens, each.supertags, each.heads, each.pos, each.relations] for each in examples)
    run = fingerprint([*options, *gold, *(m and pack(m.stored()) for m in (teacher, start))]) if kept else ""
    reached = (0, 0)
    if saved := kept.load("training", run):
        trainer.restore(saved.arrays)
        reached = (saved.settings["epoch"], saved.settings["batch"])
    if teacher:
        curriculum.learn_from(teacher, unlabelled, kept)
    saved_at = time.monotonic()
    for epoch in range(reached[0], epochs):
        lessons, chance = curriculum.epoch(epoch), random.Random(f"batches {seed} {epoch}")
        groups = list(batches([trainer.size(each.tokens) for each in lessons], trainer.batch_tokens))
        chance.shuffle(groups)
        for position, group in enumerate(groups):
            done, step_seed = (epoch + (position + 0.5) / len(groups)) / epochs, chance.getrandbits(32)
            if (epoch, position) < reached:
                continue
            rate_scale = min(done / _WARM_UP, (1 - done) / (1 - _WARM_UP))
            trainer.step([lessons[index] for index in group], rate_scale, step_seed)
            is_due = group is groups[-1] or time.monotonic() > saved_at + _SECONDS_BETWEEN_CHECKPOINTS
            if kept and is_due:
                kept.save("training", run, trainer.state(), epoch=epoch, batch=position + 1)
                saved_at = time.monotonic()
            if on_progress:
                on_progress(done)
        if on_epoch:
            on_epoch(epoch + 1, trainer.model())
    return trainer.model()


def _unlabelled(text: Iterable[str | Sequence[str]], teacher: TaggerModel | None) -> list[Sequence[str]]:
    if isinstance(text, str):
        raise Error("the text is many sentences, not one string")
    sentences = [as_in_the_bank(tokenize(each) if isinstance(each, str) else each) for each in text]
    if teacher is not None and not isinstance(teacher, TaggerModel):
        raise Error(f"a teacher is a model from load_tagger, not {type(teacher).__name__}")
    if sentences and teacher is None:
        raise Error("unlabelled text needs a teacher to label it")
    return [tokens for tokens in sentences if tokens]


def _is_encoder(model: TaggerModel | None) -> bool:
    from ccglog.text.tagging.network import NetworkModel

    return model is not None and not isinstance(model, NetworkModel)


def _trainer(
    outputs: Outputs,
    gold: Sequence[Sequence[str]],
    unlabelled: Sequence[Sequence[str]],
    encoder: str | None,
    vectors: str | None,
    start: TaggerModel | None,
    seed: int,
) -> Trainer:
    is_large = sum(map(len, gold)) >= _LARGE
    if source := encoder or (start and _is_encoder(start) and start.stored()):
        if vectors:
            raise Error("word vectors are for the small network; an encoder has its own")
        from ccglog.text.tagging.neural import EncoderTrainer

        return EncoderTrainer(outputs, source, is_large, seed)
    from ccglog.text.tagging.network_training import LARGE, SMALL, NetworkTrainer

    table = None
    if vectors:
        from ccglog.text.tagging.neural import word_vectors

        table = word_vectors(vectors)
    design = LARGE if is_large or sum(map(len, unlabelled)) >= _LARGE else SMALL
    return NetworkTrainer(
        outputs, [*gold, *unlabelled], table, design, seed, start.stored() if start else None
    )
