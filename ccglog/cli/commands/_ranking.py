"""The options that `rank`, `train` and `evaluate` share."""

from __future__ import annotations

import traceback
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import click

from ccglog.base.errors import Error
from ccglog.base.files import read_source
from ccglog.cli.options import gathered
from ccglog.learning.ranking.model import RankingModel
from ccglog.parsing.parser import Parser


class _FunctionInFile:
    """A function that the command line names as FILE.py:NAME. Each process runs the file once."""

    def __init__(self, given: str) -> None:
        self._path, _, self.__name__ = given.rpartition(":")
        if not self._path:
            raise Error(f"expected FILE.py:FUNCTION, found '{given}'")
        self._text = read_source(self._path).text
        self._function = self._load()

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_function": None}

    def _load(self) -> Any:
        names: dict[str, Any] = {"__name__": "__main__.features", "__file__": self._path}
        self._guarded(lambda: exec(compile(self._text, self._path, "exec", dont_inherit=True), names))
        if not callable(names.get(self.__name__)):
            raise Error(f"{self._path}: there is no function '{self.__name__}'")
        return names[self.__name__]

    def __call__(self, given: object) -> Mapping[str, float]:
        self._function = self._function or self._load()
        counts: Mapping[str, float] = self._guarded(self._function, given)
        return counts

    def _guarded(self, function: Any, *arguments: object) -> Any:
        try:
            return function(*arguments)
        except Error:
            raise
        except Exception as error:
            lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == self._path]
            line = lines[-1] if lines else getattr(error, "lineno", 1)
            raise Error(f"{self._path}:{line}: {type(error).__name__}: {error}") from None


@dataclass(frozen=True)
class FeatureOptions:
    features: tuple[str, ...]
    rerank: tuple[str, ...]
    rerank_best: int

    @property
    def files(self) -> list[str]:
        return [given.rpartition(":")[0] for given in (*self.features, *self.rerank) if ":" in given]

    def model(self, parser: Parser) -> RankingModel:
        features: list[Any] = [_FunctionInFile(given) if ":" in given else given for given in self.features]
        return RankingModel(parser, features, map(_FunctionInFile, self.rerank), self.rerank_best)


feature_options = gathered(
    "feature_options",
    FeatureOptions,
    {
        "features": click.option(
            "--features",
            metavar="NAME",
            multiple=True,
            help="Add features: combinators, neighbours, relations, or FILE.py:FUNCTION, which is run.",
        ),
        "rerank": click.option(
            "--rerank",
            metavar="FILE.py:FUNCTION",
            multiple=True,
            help="Rerank the best derivations by features of the whole. The file is run.",
        ),
        "rerank_best": click.option(
            "--rerank-best",
            type=click.IntRange(1),
            metavar="K",
            default=50,
            show_default=True,
            help="How many derivations are reranked.",
        ),
    },
)
"""Passes `feature_options: FeatureOptions`."""
