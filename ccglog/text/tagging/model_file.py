"""The model file: a line that names the version, a line of JSON, then the bytes of some arrays."""

from __future__ import annotations

import json
import math
import os
import zlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, read_bytes
from ccglog.base.limits import DEFAULT_LIMITS

VERSION = 2
"""Version 2 adds heads, parts of speech, relations and lemmas to the supertags of version 1."""
_READABLE = ("1", "2")
_MAGIC = b"ccglog-tagger "
_TYPES = ("<f4", "<f2", "|i1", "<i2")
# A fine-tuned encoder is far larger than any text file that the usual limit is meant for.
_LIMITS = replace(DEFAULT_LIMITS, file_size=8_000_000_000)


@dataclass(frozen=True)
class Stored:
    """What a model file holds. `kind` names the class that can use the rest."""

    kind: str
    tags: list[str]
    settings: dict[str, Any]
    arrays: dict[str, NDArray[Any]]


def pack(stored: Stored) -> bytes:
    header = {
        "kind": stored.kind,
        "tags": stored.tags,
        "settings": stored.settings,
        "arrays": [[name, array.dtype.str, array.shape] for name, array in stored.arrays.items()],
    }
    line = json.dumps(header, ensure_ascii=False, separators=(",", ":")).encode()
    body = b"".join([line, b"\n", *(array.tobytes() for array in stored.arrays.values())])
    return b"%s%d %08x\n%s" % (_MAGIC, VERSION, zlib.crc32(body), body)


def unpack(path: FilePath) -> Stored:
    name = os.fspath(path)
    data = read_bytes(name, _LIMITS)
    start = data.find(b"\n", 0, 100) + 1
    if not data.startswith(_MAGIC) or not start:
        raise Error(f"{name}: this is not a tagger model; `ccglog tagger train` makes one")
    version, _, checksum = data[len(_MAGIC) : start - 1].decode("ascii", "replace").partition(" ")
    if version not in _READABLE:
        raise Error(f"{name}: the model's format is version {version}, and this ccglog reads up to {VERSION}")
    if checksum != f"{zlib.crc32(memoryview(data)[start:]):08x}":
        raise damaged(name, "its checksum is wrong, so it was changed or cut short")
    try:
        return _contents(data, start)
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError) as error:
        raise damaged(name, error) from None


def damaged(path: FilePath, cause: object) -> Error:
    return Error(f"{os.fspath(path)}: the model is damaged: {cause}")


def _contents(data: bytes, start: int) -> Stored:
    offset = data.index(b"\n", start) + 1
    header = json.loads(data[start:offset])
    arrays = {}
    for name, number_type, shape in header["arrays"]:
        if number_type not in _TYPES:
            raise ValueError(f"{number_type} is not a type of number that models hold")
        arrays[name] = np.frombuffer(data, number_type, math.prod(shape), offset).reshape(shape)
        offset += arrays[name].nbytes
    return Stored(str(header["kind"]), [str(tag) for tag in header["tags"]], dict(header["settings"]), arrays)
