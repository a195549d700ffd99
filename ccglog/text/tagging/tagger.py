"""What a tagger is, and what the trained ones have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, write_file
from ccglog.text.tokenizer import as_in_the_bank

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from ccglog.text.tagging.model_file import Stored

Distribution = dict[str, float]
Tagger = Callable[[Sequence[str]], Sequence[Distribution]]
"""Any callable from tokens to one {category text: probability} for each token."""

MIN_PROBABILITY = 1e-5
_BATCH_TOKENS = 1024


class TaggerModel(ABC):
    """A trained tagger. Its distributions list the likeliest category first."""

    tags: list[str]

    def __call__(self, tokens: Sequence[str]) -> list[Distribution]:
        return self.tag_all([tokens])[0]

    def tag_all(
        self,
        sentences: Iterable[Sequence[str]],
        *,
        top: int | None = None,
        min_probability: float = MIN_PROBABILITY,
    ) -> list[list[Distribution]]:
        """Tags many sentences, much faster than one by one. A token always keeps its best category."""
        listed = list(sentences)
        if any(isinstance(tokens, str) for tokens in listed):
            raise Error("a tagger takes a list of tokens, not a string; split the text with tokenize()")
        tagged: list[list[Distribution]] = [[] for _ in listed]
        for batch in batches([len(tokens) for tokens in listed], _BATCH_TOKENS):
            tables = self.probabilities([as_in_the_bank(listed[index]) for index in batch])
            for index, table in zip(batch, tables, strict=True):
                tagged[index] = [self._distribution(row, top, min_probability) for row in table]
        return tagged

    def _distribution(self, row: NDArray[np.float32], top: int | None, least: float) -> Distribution:
        kept = (row >= min(least, row.max())).nonzero()[0]
        kept = kept[(-row[kept]).argsort(kind="stable")][:top]
        return dict(zip([self.tags[tag] for tag in kept.tolist()], row[kept].tolist(), strict=True))

    def check(self) -> None:
        """Raises ValueError unless the model's parts fit together."""
        [table] = self.probabilities([["a"]])
        if table.shape != (1, len(self.tags)) or not abs(table.sum() - 1) < 0.01:
            raise ValueError("its weights do not give a distribution over its categories")

    def save(self, path: FilePath, inputs: Iterable[FilePath] = ()) -> None:
        """Writes the model file, but never over one of `inputs`."""
        from ccglog.text.tagging.model_file import pack

        write_file(path, pack(self.stored()), inputs)

    @abstractmethod
    def probabilities(self, sentences: Sequence[Sequence[str]]) -> list[NDArray[np.float32]]:
        """For each sentence, none of them empty, a row for each token and a column for each of `tags`."""

    @abstractmethod
    def stored(self) -> Stored:
        """The model as its file holds it."""


def batches(lengths: Sequence[int], size: int, order: Iterable[int] | None = None) -> Iterator[list[int]]:
    """The positions of the sentences that have tokens, grouped by length, about `size` tokens a group."""
    batch: list[int] = []
    for index in sorted(range(len(lengths)) if order is None else order, key=lengths.__getitem__):
        if batch and (len(batch) + 1) * lengths[index] > size:
            yield batch
            batch = []
        if lengths[index]:
            batch.append(index)
    if batch:
        yield batch
