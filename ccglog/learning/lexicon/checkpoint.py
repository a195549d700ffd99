"""Keeps the state between rounds in a JSON file, so that an interrupted run can go on."""

from __future__ import annotations

import hashlib
import json
import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, read_source, write_file
from ccglog.base.limits import Limits
from ccglog.learning.lexicon.learner import State
from ccglog.learning.lexicon.triggers import Lexeme, Sense

_FORMAT = "ccglog-learn-1"


def fingerprint(inputs: Iterable[object]) -> str:
    """Stands for all that a run depends on."""
    return hashlib.sha256("\0".join(map(str, inputs)).encode()).hexdigest()


@dataclass(frozen=True)
class Checkpoint:
    path: FilePath
    fingerprint: str
    limits: Limits

    def read(self) -> State | None:
        """The state that was saved, if there is a file."""
        if not os.path.exists(self.path):
            return None
        name = os.fspath(self.path)
        try:
            record = json.loads(read_source(self.path, self.limits).text)
            if record["format"] != _FORMAT:
                raise ValueError
            if record["inputs"] != self.fingerprint:
                raise Error(
                    f"{name}: this checkpoint is of other data or options; delete it, or use --restart"
                )
            used = [None if each is None else [_lexeme(*parts) for parts in each] for each in record["used"]]
            learnt = {(str(kind), str(feature)): float(weight) for kind, feature, weight in record["learnt"]}
            if not all(map(math.isfinite, learnt.values())):
                raise ValueError
            return State(int(record["rounds"]), used, learnt)
        except (ValueError, TypeError, KeyError, RecursionError, OverflowError):
            raise self.damaged() from None

    def damaged(self) -> Error:
        return Error(
            f"{os.fspath(self.path)}: this is not a checkpoint that can be read; delete it, or use --restart"
        )

    def write(self, state: State) -> None:
        record = {
            "format": _FORMAT,
            "inputs": self.fingerprint,
            "rounds": state.rounds,
            "used": state.used,
            "learnt": [[*feature, weight] for feature, weight in state.learnt.items()],
        }
        write_file(self.path, json.dumps(record))


def _lexeme(words: Any, sense: Any) -> Lexeme:
    family, constants = sense
    return Lexeme(tuple(map(str, words)), Sense(str(family), tuple(map(str, constants))))
