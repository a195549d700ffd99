"""What a tagger is, and what the trained ones have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, write_file
from ccglog.text.tokenizer import as_in_the_bank

if TYPE_CHECKING:
    from ccglog.text.tagging.lemmas import Lemmatizer
    from ccglog.text.tagging.lstm import Floats
    from ccglog.text.tagging.model_file import Stored

Distribution = dict[str, float]
Tagger = Callable[[Sequence[str]], Sequence[Distribution]]
"""Any callable from tokens to one {category text: probability} for each token."""

MIN_PROBABILITY = 1e-5
_BATCH_TOKENS = 2048


@dataclass(frozen=True, eq=False)
class Annotation:
    """All that a model says of a sentence, token by token. What it never learnt is None, or empty."""

    tokens: tuple[str, ...]
    supertags: list[Distribution]
    heads: Floats | None = None
    """`heads[i, j + 1]` is the probability that token j heads token i, and column 0 is the root. Where two
    phrases combine, the first word of the left one heads the first word of the right one."""
    upos: tuple[str, ...] = ()
    pos: tuple[str, ...] = ()
    """The treebank's own parts of speech: for English, the Penn Treebank's."""
    relations: tuple[str, ...] = ()
    """Each word's relation to its head in UD, which is a content word, and not the one in `heads`."""
    lemmatizer: Lemmatizer | None = None

    @cached_property
    def lemmas(self) -> tuple[str, ...]:
        if self.lemmatizer is None:
            return ()
        pairs = zip(self.upos or [""] * len(self.pos), self.pos or [""] * len(self.upos), strict=True)
        return tuple(map(self.lemmatizer.lemma, self.tokens, map(" ".join, pairs)))

    def to_json(self, min_probability: float = MIN_PROBABILITY) -> dict[str, Any]:
        """A record of a score file. Heads count from 1, the root is 0, and unlikely ones are left out."""

        def rounded(pairs: Iterable[tuple[object, float]]) -> Distribution:
            return {str(key): float(f"{share:.6g}") for key, share in pairs}

        record: dict[str, Any] = {"tokens": list(self.tokens)}
        record["supertags"] = [rounded(each.items()) for each in self.supertags]
        if self.heads is not None:
            ranked = (sorted(enumerate(row), key=lambda pair: -pair[1]) for row in self.heads.tolist())
            record["heads"] = [
                rounded(pair for pair in row if pair[1] and pair[1] >= min(min_probability, row[0][1]))
                for row in ranked
            ]
        layers = {name: getattr(self, name) for name in ("lemmas", "upos", "pos", "relations")}
        return record | {name: list(each) for name, each in layers.items() if each}


class TaggerModel(ABC):
    """A trained tagger. Its distributions list the likeliest category first."""

    tags: list[str]
    labels: Mapping[str, list[str]] = {}
    """The labels of each layer: `supertags`, and `pos` and `relations` if the model learnt them."""
    lemmatizer: Lemmatizer | None = None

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
        return [
            each.supertags for each in self.annotate_all(sentences, top=top, min_probability=min_probability)
        ]

    def annotate(self, tokens: Sequence[str]) -> Annotation:
        """The supertags with the heads, parts of speech, relations and lemmas."""
        return self.annotate_all([tokens])[0]

    def annotate_all(
        self,
        sentences: Iterable[Sequence[str]],
        *,
        top: int | None = None,
        min_probability: float = MIN_PROBABILITY,
    ) -> list[Annotation]:
        """As `tag_all`, with all that `annotate` gives."""
        listed = list(sentences)
        if any(isinstance(tokens, str) for tokens in listed):
            raise Error("a tagger takes a list of tokens, not a string; split the text with tokenize()")
        found = [Annotation((), []) for _ in listed]
        for batch in batches([self.size(tokens) for tokens in listed], _BATCH_TOKENS):
            for index, tables in zip(
                batch, self.layers([as_in_the_bank(listed[index]) for index in batch]), strict=True
            ):
                supertags = self._distributions(tables["supertags"], top, min_probability)
                found[index] = self._annotation(tuple(listed[index]), supertags, tables)
        return found

    def _distributions(self, table: Floats, top: int | None, least: float) -> list[Distribution]:
        import numpy as np

        kept = (table >= table.max(1, keepdims=True).clip(max=least)).ravel().nonzero()[0]
        rows, tags = np.divmod(kept, table.shape[1])
        shares = table[rows, tags]
        order = np.lexsort((-shares, rows))
        pairs = zip(map(self.tags.__getitem__, tags[order].tolist()), shares[order].tolist(), strict=True)
        counts = np.bincount(rows, minlength=len(table)).tolist()
        if top is None:
            return [dict(islice(pairs, count)) for count in counts]
        return [dict(list(islice(pairs, count))[:top]) for count in counts]

    def _annotation(
        self, tokens: tuple[str, ...], supertags: list[Distribution], tables: Mapping[str, Floats]
    ) -> Annotation:
        def best(layer: str) -> list[str]:
            return (
                [self.labels[layer][at] for at in tables[layer].argmax(1).tolist()] if layer in tables else []
            )

        pairs = [each.partition(" ") for each in best("pos")]
        upos, pos = (
            tuple(pair[at] for pair in pairs) if any(pair[at] for pair in pairs) else () for at in (0, 2)
        )
        return Annotation(
            tokens, supertags, tables.get("heads"), upos, pos, tuple(best("relations")), self.lemmatizer
        )

    def check(self) -> None:
        """Raises ValueError unless the model's parts fit together."""
        [tables] = self.layers([["a"]])
        for layer, names in {**self.labels, "supertags": self.tags}.items():
            if tables[layer].shape != (1, len(names)) or not abs(tables[layer].sum() - 1) < 0.01:
                raise ValueError(f"its weights do not give a distribution over its {layer}")

    def save(self, path: FilePath, inputs: Iterable[FilePath] = ()) -> None:
        """Writes the model file, but never over one of `inputs`."""
        from ccglog.text.tagging.model_file import pack

        write_file(path, pack(self.stored()), inputs)

    def size(self, tokens: Sequence[str]) -> int:
        """The room that a sentence takes in a batch."""
        return len(tokens)

    def layers(self, sentences: Sequence[Sequence[str]]) -> list[dict[str, Floats]]:
        """As `probabilities`, with a table for each of the layers in `labels`, and for `heads` if any."""
        return [{"supertags": table} for table in self.probabilities(sentences)]

    @abstractmethod
    def probabilities(self, sentences: Sequence[Sequence[str]]) -> list[Floats]:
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
