"""What `Parser` and `AStarParser` have in common, so that a user learns it once."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from ccglog.base.errors import Error
from ccglog.base.limits import Limits
from ccglog.grammar.category import Category

if TYPE_CHECKING:
    from concurrent.futures import Executor

Goal = str | Category | Iterable[str | Category] | None
T = TypeVar("T")
R = TypeVar("R")
P = TypeVar("P", bound="BaseParser")


class BaseParser(ABC):
    """A parser may be used from many threads, and pickled. Assigning to a setting takes effect at once."""

    _SETTINGS: ClassVar[tuple[str, ...]]
    _given: dict[str, Any]
    """Each setting as it was given. An attribute of the same name has it as it is used."""
    limits: Limits

    def __setattr__(self, name: str, value: object) -> None:
        if name in self._SETTINGS:
            self.__dict__ = self.varied(**{name: value}).__dict__
        else:
            super().__setattr__(name, value)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_prepared": None}

    def varied(self: P, **changes: Any) -> P:
        """A copy with other values for some of the arguments that the parser was made with."""
        if unknown := changes.keys() - self._SETTINGS:
            raise TypeError(f"a parser cannot vary in {min(unknown)!r}")
        other = copy.copy(self)
        other._configure(**(self._given | changes))
        return other

    def _configure(self, **given: Any) -> None:
        if not isinstance(given["limits"], Limits):
            raise Error(f"expected Limits, not {type(given['limits']).__name__}")
        self.__dict__.update(given, _given=given, _prepared=None)
        self._prepare()

    @abstractmethod
    def _prepare(self) -> None:
        """Checks the settings and loads the rules, so that a mistake shows before the first sentence."""

    @staticmethod
    def _goal_list(goal: Goal) -> tuple[str | Category, ...]:
        listed = tuple(goal) if isinstance(goal, Iterable) and not isinstance(goal, str) else (goal,)
        for each in listed:
            if not isinstance(each, str | Category):
                raise Error(f"a goal is a category or its text, not {type(each).__name__}")
        return listed  # type: ignore[return-value]

    @staticmethod
    def _check_many(sentences: object) -> None:
        if isinstance(sentences, str) or not isinstance(sentences, Iterable):
            raise Error("parse_many takes a list of sentences; for one, use parse")

    @staticmethod
    def _map(work: Callable[[T], R], items: Iterable[T], executor: Executor | None) -> Iterator[R]:
        if executor is None:
            return map(work, items)
        from ccglog.parsing.workers import ordered_map

        return ordered_map(work, items, executor)
