"""A supertagger that fine-tunes a pretrained encoder. It needs the `neural` extra."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ccglog.base.errors import Error
from ccglog.text.tagging.model_file import Stored
from ccglog.text.tagging.tagger import TaggerModel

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


class EncoderModel(TaggerModel):
    """The mean of a word's pieces in the encoder's last layer, then a softmax."""

    def __init__(self, tags: list[str], encoder: Any, splitter: Any) -> None:
        self.tags, self.splitter = tags, splitter
        head = torch.nn.Linear(encoder.config.hidden_size, len(tags))
        # Many encoders fold letter case, which tells names from other words. This gives it back.
        case = torch.nn.Embedding(3, encoder.get_input_embeddings().embedding_dim)
        torch.nn.init.zeros_(case.weight)
        self.layers = torch.nn.ModuleDict({"encoder": encoder, "head": head, "case": case}).eval()
        framed = splitter.encode("a")
        inside = [place for place, special in enumerate(framed.special_tokens_mask) if not special]
        self._opening, self._closing = framed.ids[: inside[0]], framed.ids[inside[-1] + 1 :]

    @classmethod
    def restore(cls, stored: Stored) -> EncoderModel:
        config = transformers.AutoConfig.for_model(**stored.settings["config"])
        encoder = transformers.AutoModel.from_config(config, trust_remote_code=False).float()
        model = cls(stored.tags, encoder, tokenizers.Tokenizer.from_str(stored.settings["tokenizer"]))
        model.layers.load_state_dict({name: torch.tensor(array) for name, array in stored.arrays.items()})
        return model

    def stored(self) -> Stored:
        config = json.loads(self.layers["encoder"].config.to_json_string(use_diff=False))
        config.pop("_name_or_path", None)
        arrays = {name: value.cpu().half().numpy() for name, value in self.layers.state_dict().items()}
        return Stored(KIND, self.tags, {"config": config, "tokenizer": self.splitter.to_str()}, arrays)

    def _pieces(self, word: str) -> list[int]:
        # The space tells byte-level tokenizers that a word starts.
        pieces = self.splitter.encode(" " + word.replace("~", " "), add_special_tokens=False).ids
        return list(pieces or self.splitter.encode("?", add_special_tokens=False).ids)[:_PIECES_A_WORD]

    def scores(self, sentences: Sequence[Sequence[str]]) -> Any:
        """A row of scores for each token of each sentence in turn."""
        windows = [window for tokens in sentences for window in _windows(tokens)]
        rows, spans = [], []
        for number, (tokens, wanted) in enumerate(windows):
            row = [(piece, 0) for piece in self._opening]
            for position, token in enumerate(tokens):
                start = len(row)
                row += [(piece, 1 + token[:1].isupper()) for piece in self._pieces(token)]
                if position in wanted:
                    spans.append((number, start, len(row)))
            rows.append(row + [(piece, 0) for piece in self._closing])
        width, device = max(map(len, rows)), self.layers["head"].weight.device
        padded = torch.tensor([row + [(0, 0)] * (width - len(row)) for row in rows], device=device)
        mask = torch.tensor([[1] * len(row) + [0] * (width - len(row)) for row in rows], device=device)
        encoder = self.layers["encoder"]
        pieces = encoder.get_input_embeddings()(padded[..., 0]) + self.layers["case"](padded[..., 1])
        states = encoder(inputs_embeds=pieces, attention_mask=mask).last_hidden_state.float()
        sums = torch.nn.functional.pad(states.cumsum(1), (0, 0, 1, 0))
        which, start, end = torch.tensor(spans, device=device).T
        words = (sums[which, end] - sums[which, start]) / (end - start)[:, None]
        return self.layers["head"](torch.nn.functional.dropout(words, 0.1, self.layers.training)).float()

    def probabilities(self, sentences: Sequence[Sequence[str]]) -> list[NDArray[np.float32]]:
        with torch.no_grad():
            table = self.scores(sentences).softmax(-1).cpu()
        return [part.numpy() for part in table.split([len(tokens) for tokens in sentences])]


def _windows(tokens: Sequence[str]) -> Iterator[tuple[Sequence[str], range]]:
    """Overlapping stretches that the encoder can hold, each with the positions in it that it answers for."""
    step = _WINDOW if len(tokens) <= _WINDOW else _WINDOW - 2 * _MARGIN
    for first in range(0, len(tokens), step):
        start = max(first - _MARGIN, 0)
        yield tokens[start : start + _WINDOW], range(first - start, first - start + step)


class EncoderTrainer:
    """Fine-tunes with AdamW, on a GPU if there is one."""

    batch_tokens = 224

    def __init__(self, tags: list[str], encoder: str, seed: int) -> None:
        torch.manual_seed(seed)
        self._model = EncoderModel(tags, *pretrained(encoder))
        self._device = "cuda" if torch.cuda.is_available() else "cpu"
        layers = self._model.layers.to(self._device)
        # Words that training never sees stay comparable with those that it does.
        layers["encoder"].get_input_embeddings().requires_grad_(False)
        self._weights = [each for each in layers.parameters() if each.requires_grad]
        config = layers["encoder"].config
        # Narrow and shallow encoders take larger steps well.
        rate = 8e-5 * (768 / config.hidden_size) ** 2 * (6 / config.num_hidden_layers) ** 0.5
        self._rates = (min(rate, 1e-3), 3e-3, 3e-4)
        groups = [{"params": [w for w in part.parameters() if w.requires_grad]} for part in layers.values()]
        self._optimizer = torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.01, fused=True)

    def step(
        self, sentences: Sequence[Sequence[str]], answers: Sequence[Sequence[int]], rate_scale: float
    ) -> None:
        wanted = torch.tensor([tag for tags in answers for tag in tags], device=self._device)
        self._model.layers.train()
        with torch.autocast(self._device, torch.bfloat16, enabled=_has_fast_bfloat16(self._device)):
            scores = self._model.scores(sentences)
        self._model.layers.eval()
        loss = torch.nn.functional.cross_entropy(scores, wanted, ignore_index=-1, reduction="sum")
        (loss / self.batch_tokens).backward()
        torch.nn.utils.clip_grad_norm_(self._weights, 1.0)
        for group, rate in zip(self._optimizer.param_groups, self._rates, strict=True):
            group["lr"] = rate * rate_scale
        self._optimizer.step()
        self._optimizer.zero_grad()

    def model(self) -> EncoderModel:
        return self._model


def _has_fast_bfloat16(device: str) -> bool:
    if device == "cuda":
        return bool(torch.cuda.is_bf16_supported())
    return bool(getattr(torch.cpu, "_is_avx512_bf16_supported", bool)())
