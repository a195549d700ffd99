"""The two kinds of statement in a grammar. They compare by identity, since duplicates both count."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ccglog.base.errors import Place
from ccglog.base.names import STRING, written
from ccglog.grammar.category import Category, Functor
from ccglog.logic import Symbol, Term

DEFAULT_WEIGHT = 1.0


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """A word with one of its categories and meanings."""

    word: str
    category: Category
    lf: Term
    tag: str = "x"
    weight: float = DEFAULT_WEIGHT
    quoted: bool = False
    place: Place | None = None
    schema: Entry | None = None
    """The grammar's own entry, if this is one of the instances of its category."""

    @property
    def is_affix(self) -> bool:
        """Whether it is written on the end of the word that it takes, as `:nod` is in `yes:nod`."""
        return self.word[:1] == ":" and self.word != ":" and getattr(self.category, "slash", "") == "\\\\"

    def __str__(self) -> str:
        if self.category.signature:
            return self.category.signature.line(self)
        word = (
            f'"{self.word}"' if self.quoted and re.fullmatch(STRING, f'"{self.word}"') else written(self.word)
        )
        return f"{word} {written(self.tag)} := {self.category} : {self.lf:ccg}{_weight(self.weight)};"


@dataclass(frozen=True, slots=True, eq=False)
class UnaryRule:
    """A lexical rule. `lf` is applied to the LF of each item that matches `input`."""

    name: str
    input: Category
    output: Category
    lf: Term
    weight: float = DEFAULT_WEIGHT
    input_lf: Term = Symbol("lf")  # noqa: RUF009 (terms are immutable)
    place: Place | None = None
    times: int = 1
    """How often the rule may apply in a row."""

    @property
    def as_functor(self) -> Functor:
        """The two categories as one, since they share their variables."""
        return Functor(self.output, "/", self.input)

    def to_json(self) -> dict[str, str]:
        """The record of `ccglog raise`."""
        return {"rule": self.name, "input": str(self.input), "output": str(self.output), "lf": str(self.lf)}

    def __str__(self) -> str:
        if signature := self.input.signature or self.output.signature:
            return signature.line(self)
        left = f"{self.input} : {self.input_lf}"
        return f"({written(self.name)}) {left} --> {self.output} : {self.lf:ccg}{_weight(self.weight)};"


def _weight(weight: float) -> str:
    return "" if weight == DEFAULT_WEIGHT else f" {{{weight!r}}}"
