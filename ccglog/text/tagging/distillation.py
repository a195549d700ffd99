"""Has a teacher label sentences, so that a smaller model can learn its distributions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ccglog.text.tagging.checkpoints import Arrays, Checkpoints, fingerprint
from ccglog.text.tagging.lessons import CHOICES, LAYERS, Labels, Lesson
from ccglog.text.tagging.model_file import pack
from ccglog.text.tagging.tagger import TaggerModel, batches

_SENTENCES_A_FILE = 4000
_BATCH_TOKENS = 1024


def model_labelled(
    teacher: TaggerModel, sentences: Sequence[Sequence[str]], labels: Labels, checkpoints: Checkpoints
) -> Iterator[Lesson]:
    """The teacher's likeliest choices in each layer, but for those that are not among `labels`."""
    source = fingerprint([pack(teacher.stored()), labels]) if checkpoints else ""
    for first in range(0, len(sentences), _SENTENCES_A_FILE):
        group = sentences[first : first + _SENTENCES_A_FILE]
        run = fingerprint([source, group])
        if kept := checkpoints.load(name := f"labels-{run[:12]}", run):
            arrays = kept.arrays
        else:
            checkpoints.save(name, run, arrays := _labelled(teacher, group, labels))
        ends = np.cumsum([len(tokens) for tokens in group])[:-1]
        yield from map(Lesson, group, np.split(arrays["choices"], ends), np.split(arrays["shares"], ends))


def _labelled(teacher: TaggerModel, sentences: Sequence[Sequence[str]], labels: Labels) -> Arrays:
    numbers = {}
    for layer, names in {**teacher.labels, "supertags": teacher.tags}.items():
        known = {name: at for at, name in enumerate(labels.get(layer, []))}
        numbers[layer] = np.array([known.get(name, -1) for name in names])
    lessons = [Lesson.blank(tokens) for tokens in sentences]
    for batch in batches([teacher.size(tokens) for tokens in sentences], _BATCH_TOKENS):
        for index, tables in zip(batch, teacher.layers([sentences[index] for index in batch]), strict=True):
            for layer, table in tables.items():
                table = table[:, 1:] if layer == "heads" else table
                count, at = min(CHOICES, table.shape[1]), LAYERS.index(layer)
                best = (-table).argpartition(count - 1)[:, :count]
                choices = best if layer == "heads" else numbers[layer][best]
                lessons[index].choices[:, at, :count] = choices.clip(0)
                lessons[index].shares[:, at, :count] = np.take_along_axis(table, best, 1) * (choices >= 0)
    return {name: np.concatenate([getattr(each, name) for each in lessons]) for name in ("choices", "shares")}


def completed(gold: Lesson, taught: Lesson) -> Lesson:
    """A gold sentence, with the teacher's labels in the layers that it lacks."""
    known = gold.known[:, None]
    return Lesson(
        gold.tokens,
        np.where(known, gold.choices, taught.choices),
        np.where(known, gold.shares, taught.shares),
    )
