"""Reads rule files. The engine gets their text, never their path."""

from __future__ import annotations

import os
from collections.abc import Iterable

from ccglog.base.files import FilePath, Source, bundled, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits


def read_rule_files(paths: FilePath | Iterable[FilePath], limits: Limits = DEFAULT_LIMITS) -> list[Source]:
    """The Prolog text of each file. The name of a bundled file will do for its path."""
    listed = [paths] if isinstance(paths, str | os.PathLike) else paths
    return [read_source(_find(path), limits) for path in listed]


def _find(path: FilePath) -> FilePath:
    example = bundled("grammars") / path
    return example if not os.path.exists(path) and example.is_file() else path
