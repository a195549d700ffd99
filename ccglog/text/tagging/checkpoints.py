"""A folder that keeps a training run's progress, in files of the model format, so that it can resume."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, write_file
from ccglog.text.tagging.model_file import Stored, pack, unpack

_KIND = "checkpoint"
Arrays = dict[str, NDArray[Any]]


def fingerprint(parts: Iterable[object]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part if isinstance(part, bytes) else json.dumps(part).encode())
    return digest.hexdigest()


class Checkpoints:
    """Without a folder, nothing is kept. `run` is the fingerprint of all that a file's contents depend on."""

    def __init__(self, folder: FilePath | None) -> None:
        self._folder = None if folder is None else Path(folder)
        try:
            if self._folder:
                self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise Error(f"{self._folder}: cannot keep checkpoints in this folder: {error.strerror}") from None

    def __bool__(self) -> bool:
        return self._folder is not None

    def load(self, name: str, run: str) -> Stored | None:
        if not self._folder or not (path := self._folder / f"{name}.checkpoint").exists():
            return None
        stored = unpack(path)
        if stored.kind != _KIND or stored.settings.get("run") != run:
            raise Error(
                f"{path}: this checkpoint is of other data or options; remove it, or choose another folder"
            )
        return stored

    def save(self, name: str, run: str, arrays: Arrays, **progress: int) -> None:
        if self._folder:
            stored = Stored(_KIND, [], {"run": run, **progress}, arrays)
            write_file(self._folder / f"{name}.checkpoint", pack(stored))
