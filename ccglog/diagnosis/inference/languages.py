"""What `entail` takes in place of a grammar, where sentences get their formulas in another way."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ccglog.base.errors import Error
from ccglog.base.limits import Limits

if TYPE_CHECKING:
    from ccglog.diagnosis.inference.entailment import Entailment
    from ccglog.diagnosis.inference.statements import Statement
    from ccglog.logic.theory import Theory


class Language(ABC):
    """In both methods the last sentence is the hypothesis, and `theory` has the caller's postulates."""

    limits: Limits

    @abstractmethod
    def prepare(self, sentences: Iterable[str]) -> None:
        """Gets ready for the problems that have these sentences."""

    @abstractmethod
    def problem(self, sentences: Sequence[str], theory: Theory) -> tuple[list[Statement], Theory]:
        """The sentences' formulas, and the theory with the axioms that bear on them."""

    @abstractmethod
    def entailment(self, sentences: Sequence[str], theory: Theory, limits: Limits) -> Entailment: ...


def sentences_for(language: Language, given: Sequence[object], goal: object) -> list[str]:
    name = type(language).__name__
    if goal is not None:
        raise Error(f"{name} takes no goal")
    for each in given:
        if not isinstance(each, str):
            raise Error(
                f"with {name}, each premise and the hypothesis is a string, not {type(each).__name__}"
            )
    return list(map(str, given))
