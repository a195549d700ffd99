"""Loads a model file, whichever kind of tagger it holds."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.text.tagging.tagger import TaggerModel


def load_tagger(path: FilePath | None = None) -> TaggerModel:
    """The model in the file at `path`, or else the bundled English one."""
    return _english() if path is None else _load(path)


@cache
def _english() -> TaggerModel:
    return _load(Path(__file__).with_name("english.tagger"))


def _load(path: FilePath) -> TaggerModel:
    from ccglog.text.tagging import model_file, network

    stored = model_file.unpack(path)
    model: TaggerModel
    try:
        if stored.kind == network.KIND:
            model = network.NetworkModel(stored)
        elif stored.kind == "encoder":
            from ccglog.text.tagging.neural import EncoderModel

            model = EncoderModel.restore(stored)
        else:
            raise ValueError(f"'{stored.kind}' is not a kind of tagger")
        model.check()
    except Error:
        raise
    except Exception as error:  # numpy, torch and transformers each refuse bad contents in their own way
        raise model_file.damaged(path, error) from None
    return model
