"""Taking a stream of inputs a few at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from ccglog.base.errors import Error

T = TypeVar("T")


def in_groups(items: Iterable[T], size: int, is_ready: Callable[[], bool] | None = None) -> Iterator[list[T]]:
    """Lists of at most `size` items. If reading one fails, those before it come first.

    A list also ends where `is_ready` says that the next item may have to be waited for.
    """
    group: list[T] = []
    try:
        for item in items:
            group.append(item)
            if len(group) == size or (is_ready and not is_ready()):
                yield group
                group = []
    except Error:
        if group:
            yield group
        raise
    if group:
        yield group
