"""A supertagger that fine-tunes a pretrained encoder. It needs the `neural` extra."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ccglog.base.errors import Error
from ccglog.text.tagging import arcs
from ccglog.text.tagging.lessons import Lesson, columns, wanted
from ccglog.text.tagging.lstm import Floats
from ccglog.text.tagging.model_file import Stored
from ccglog.text.tagging.outputs import LayeredModel, Outputs

try:
    import tokenizers  # type: ignore[import-not-found, unused-ignore]
    import torch
    import transformers
except ImportError as missing:
    raise Error(
        f"pretrained encoders need {missing.name}; install ccglog's `neural` extra: pip install '.[neural]'"
    ) from None

KIND = "encoder"
_END_OF_LATIN = 0x250
_PIECES_A_WORD = 8
_WINDOW = 60  # words: at 8 pieces each, they fit the 512 positions of the usual encoders
_MARGIN = 10  # words of context on either side of a window


def pretrained(name: str) -> tuple[Any, Any]:
    """An encoder and its tokenizer, by name or folder. Pickled weights and custom code are refused."""
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    try:
        encoder = transformers.AutoModel.from_pretrained(name, use_safetensors=True, trust_remote_code=False)
        splitter = transformers.AutoTokenizer.from_pretrained(name, trust_remote_code=False).backend_tokenizer
    except Exception as error:  # the hub and the loaders raise many kinds
        raise Error(f"{name}: cannot load this encoder: {str(error).strip().splitlines()[0]}") from None
    if encoder.config.is_encoder_decoder:
        raise Error(f"{name}: this model has a decoder; choose an encoder such as BERT or RoBERTa")
    splitter.no_padding()
    splitter.no_truncation()
    return encoder.float(), splitter


def word_vectors(name: str) -> tuple[list[str], NDArray[np.float32]]:
    """The lower-case words that an encoder has a single piece for, and their standardised input vectors."""
    encoder, splitter = pretrained(name)
    pieces = {}
    for piece in splitter.get_vocab(with_added_tokens=False).values():
        word = splitter.decode([piece]).strip()
        plain = word and word == word.lower() and all(ord(letter) < _END_OF_LATIN for letter in word)
        if plain and splitter.encode(" " + word, add_special_tokens=False).ids == [piece]:
            pieces[word] = piece
    words = sorted(pieces)
    table = encoder.get_input_embeddings().weight.detach().numpy()[[pieces[word] for word in words]]
    table -= table.mean(0)
    return words, table / (table.std(1, keepdims=True) + 1e-9)


class EncoderModel(LayeredModel):
    """The mean of a word's pieces in the encoder's last layer, then a softmax for each layer of labels."""

    def __init__(self, outputs: Outputs, encoder: Any, splitter: Any) -> None:
        super().__init__(outputs)
        self.splitter, self._pieces = splitter, lru_cache(maxsize=100_000)(self._split)
        head = torch.nn.Linear(encoder.config.hidden_size, outputs.width)
        # Many encoders fold letter case, which tells names from other words. This gives it back.
        case = torch.nn.Embedding(3, encoder.get_input_embeddings().embedding_dim)
        torch.nn.init.zeros_(case.weight)
        self.parts = torch.nn.ModuleDict({"encoder": encoder, "head": head, "case": case}).eval()
        if outputs.heads:
            self.parts["arcs"] = torch.nn.Linear(encoder.config.hidden_size, arcs.PARTS)
        framed = splitter.encode("a")
        inside = [place for place, special in enumerate(framed.special_tokens_mask) if not special]
        self._opening, self._closing = framed.ids[: inside[0]], framed.ids[inside[-1] + 1 :]

    def __reduce__(self) -> tuple[Any, ...]:
        return EncoderModel.restore, (self.stored(),)

    @classmethod
    def restore(cls, stored: Stored) -> EncoderModel:
        config = transformers.AutoConfig.for_model(**stored.settings["config"])
        encoder = transformers.AutoModel.from_config(config, trust_remote_code=False).float()
        model = cls(Outputs.of(stored), encoder, tokenizers.Tokenizer.from_str(stored.settings["tokenizer"]))
        model.parts.load_state_dict({name: torch.tensor(array) for name, array in stored.arrays.items()})
        return model

    def stored(self) -> Stored:
        config = json.loads(self.parts["encoder"].config.to_json_string(use_diff=False))
        config.pop("_name_or_path", None)
        arrays = {name: value.cpu().half().numpy() for name, value in self.parts.state_dict().items()}
        return self.outputs.stored(KIND, {"config": config, "tokenizer": self.splitter.to_str()}, arrays)

    def _split(self, word: str) -> list[int]:
        # The space tells byte-level tokenizers that a word starts.
        pieces = self.splitter.encode(" " + word.replace("~", " "), add_special_tokens=False).ids
        return list(pieces or self.splitter.encode("?", add_special_tokens=False).ids)[:_PIECES_A_WORD]

    def size(self, tokens: Sequence[str]) -> int:
        return sum(len(self._pieces(token)) for token in tokens)

    def _words(self, sentences: Sequence[Sequence[str]]) -> Any:
        """A vector for each token of each sentence in turn."""
        windows = [window for tokens in sentences for window in _windows(tokens)]
        rows, spans = [], []
        for number, (tokens, answered) in enumerate(windows):
            row = [(piece, 0) for piece in self._opening]
            for position, token in enumerate(tokens):
                start = len(row)
                row += [(piece, 1 + token[:1].isupper()) for piece in self._pieces(token)]
                if position in answered:
                    spans.append((number, start, len(row)))
            rows.append(row + [(piece, 0) for piece in self._closing])
        width, device = max(map(len, rows)), self.parts["head"].weight.device
        padded = torch.tensor([row + [(0, 0)] * (width - len(row)) for row in rows], device=device)
        mask = torch.tensor([[1] * len(row) + [0] * (width - len(row)) for row in rows], device=device)
        encoder = self.parts["encoder"]
        pieces = encoder.get_input_embeddings()(padded[..., 0]) + self.parts["case"](padded[..., 1])
        states = encoder(inputs_embeds=pieces, attention_mask=mask).last_hidden_state.float()
        sums = torch.nn.functional.pad(states.cumsum(1), (0, 0, 1, 0))
        which, start, end = torch.tensor(spans, device=device).T
        words = (sums[which, end] - sums[which, start]) / (end - start)[:, None]
        return torch.nn.functional.dropout(words, 0.1, self.parts.training)

    def scores(self, sentences: Sequence[Sequence[str]]) -> tuple[Any, Any]:
        """A row of the labels' scores for each token, and for each sentence what `arcs.scores` gives."""
        words, heads = self._words(sentences), None
        if self.outputs.heads:
            each = self.parts["arcs"](words).float().split([len(tokens) for tokens in sentences])
            parts = torch.nn.utils.rnn.pad_sequence(list(each), batch_first=True)
            seeks, offers, by_distance = parts.tensor_split([arcs.WIDTH, 2 * arcs.WIDTH], -1)
            band = torch.tensor(arcs.bands(parts.shape[1]), device=parts.device).expand(len(each), -1, -1)
            heads = (seeks @ offers.mT).float() * arcs.SCALE + by_distance.gather(2, band)
            heads = heads.masked_fill(band == 0, arcs.IMPOSSIBLE)
        return self.parts["head"](words).float(), heads

    def layers(self, sentences: Sequence[Sequence[str]]) -> list[dict[str, Floats]]:
        with torch.no_grad():
            scores, heads = self.scores(sentences)
        lengths = [len(tokens) for tokens in sentences]
        return self._tables(lengths, scores.cpu().numpy(), None if heads is None else heads.cpu().numpy())


def _windows(tokens: Sequence[str]) -> Iterator[tuple[Sequence[str], range]]:
    """Overlapping stretches that the encoder can hold, each with the positions in it that it answers for."""
    step = _WINDOW if len(tokens) <= _WINDOW else _WINDOW - 2 * _MARGIN
    for first in range(0, len(tokens), step):
        start = max(first - _MARGIN, 0)
        yield tokens[start : start + _WINDOW], range(first - start, first - start + step)


class EncoderTrainer:
    """Fine-tunes a pretrained encoder, or a stored model, with AdamW, on a GPU if there is one."""

    def __init__(self, outputs: Outputs, source: str | Stored, is_large: bool, seed: int) -> None:
        torch.manual_seed(seed)
        self.batch_tokens = 512 if is_large else 256
        if isinstance(source, str):
            self._model = EncoderModel(outputs, *pretrained(source))
        else:
            self._model = EncoderModel.restore(outputs.stored(KIND, source.settings, source.arrays))
        self.size = self._model.size
        self._device = "cuda" if torch.cuda.is_available() else "cpu"
        parts = self._model.parts.to(self._device)
        # Words that training never sees stay comparable with those that it does.
        parts["encoder"].get_input_embeddings().requires_grad_(False)
        self._weights = [each for each in parts.parameters() if each.requires_grad]
        config = parts["encoder"].config
        # Narrow and shallow encoders take larger steps well.
        rate = 8e-5 * (768 / config.hidden_size) ** 2 * (6 / config.num_hidden_layers) ** 0.5
        self._rates = (min(rate, 1e-3), 3e-3, 3e-4, 2e-3)
        groups = [{"params": [w for w in part.parameters() if w.requires_grad]} for part in parts.values()]
        self._optimizer = torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.01, fused=True)

    def step(self, lessons: Sequence[Lesson], rate_scale: float, seed: int) -> None:
        torch.manual_seed(seed)
        self._model.parts.train()
        with torch.autocast(self._device, torch.bfloat16, enabled=_has_fast_bfloat16(self._device)):
            scores, heads = self._model.scores([lesson.tokens for lesson in lessons])
        self._model.parts.eval()
        tables = {layer: scores[:, part] for layer, part in columns(self._model.outputs.labels).items()}
        if heads is not None:
            tables["heads"] = torch.cat(
                [each[: len(it.tokens)] for each, it in zip(heads, lessons, strict=True)]
            )
        loss, answers = scores.new_zeros(()), wanted(lessons)
        for layer, table in tables.items():
            choices, shares = (torch.tensor(each, device=self._device) for each in answers[layer])
            loss = loss - (table.log_softmax(-1).gather(1, choices) * shares).sum()
        (loss / self.batch_tokens).backward()
        torch.nn.utils.clip_grad_norm_(self._weights, 1.0)
        for group, rate in zip(self._optimizer.param_groups, self._rates, strict=False):
            group["lr"] = rate * rate_scale
        self._optimizer.step()
        self._optimizer.zero_grad()

    def state(self) -> dict[str, NDArray[Any]]:
        found = {f"{at} weights": each for at, each in enumerate(self._weights)}
        for at, moments in self._optimizer.state_dict()["state"].items():
            found |= {f"{at} {name}": each for name, each in moments.items()}
        return {name: each.detach().cpu().numpy() for name, each in found.items()}

    def restore(self, state: Mapping[str, NDArray[Any]]) -> None:
        moments: dict[int, dict[str, Any]] = {}
        for key, array in state.items():
            at, name = key.split()
            if name == "weights":
                self._weights[int(at)].data.copy_(torch.tensor(array))
            else:
                moments.setdefault(int(at), {})[name] = torch.tensor(array)
        self._optimizer.load_state_dict({**self._optimizer.state_dict(), "state": moments})

    def model(self) -> EncoderModel:
        return self._model


def _has_fast_bfloat16(device: str) -> bool:
    if device == "cuda":
        return bool(torch.cuda.is_bf16_supported())
    return bool(getattr(torch.cpu, "_is_avx512_bf16_supported", bool)())
