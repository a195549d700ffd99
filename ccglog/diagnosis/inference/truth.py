"""Whether an LF or a sentence holds in a model."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ccglog.base.files import FilePath
from ccglog.base.limits import Limits, timed
from ccglog.diagnosis.inference.statements import Given, Statement, parser_and_limits, statements
from ccglog.diagnosis.inference.theories import Declarations, theory_of
from ccglog.grammar.formats.given import GrammarLike
from ccglog.logic.models.model import Model, Value, in_order, value_json, value_text
from ccglog.logic.models.truth import Denotation, denotation
from ccglog.logic.models.valuation import load_model
from ccglog.parsing.parser import Goal


@dataclass(frozen=True)
class Truth:
    """What `holds` found. It is true if the value is true, an individual, or a list that is not empty."""

    statement: Statement
    readings: tuple[Denotation, ...]
    """For each reading its `lf`, `value` and `witnesses`."""

    @property
    def value(self) -> Any:
        """True, false, an individual, or the list of those that satisfy a lambda.

        It is None if the sentence does not parse, or its readings have different values.
        """
        values = {each.value for each in self.readings}
        return _plain(values.pop()) if len(values) == 1 else None

    @property
    def witnesses(self) -> dict[str, Any]:
        """In the first reading, the values that make a universal false or an existential true."""
        return {} if self.value is None else _witnesses(self.readings[0])

    def __bool__(self) -> bool:
        return bool(self.value)

    def to_json(self) -> dict[str, Any]:
        """The record of `ccglog holds`."""
        record = {"value": self.value, "witnesses": self.witnesses, "message": str(self).partition("\n")[0]}
        if self.statement.sentence is not None:
            record["sentence"] = self.statement.sentence
            record["readings"] = [
                {"lf": str(each.lf), "value": _plain(each.value), "witnesses": _witnesses(each)}
                for each in self.readings
            ]
        return record

    def __str__(self) -> str:
        if not self.readings:
            return f"no value: {self.statement.trouble}"
        if len(self.readings) == 1:
            return "\n  ".join([_text(self.readings[0]), *self.statement.lines()])
        verdict = "it depends on the reading"
        if self.value is not None:
            verdict = f"{value_text(self.readings[0].value)}, on all readings"
        values = [f"reading {number}: {_text(each)}" for number, each in enumerate(self.readings, 1)]
        return "\n  ".join([verdict, *self.statement.lines(), *values])


def _plain(value: Value) -> Any:
    if isinstance(value, frozenset):
        return [value_json(row[0] if len(row) == 1 else row) for row in in_order(value)]
    return value


def _witnesses(found: Denotation) -> dict[str, Any]:
    return {variable: _plain(value) for variable, value in found.witnesses}


def _text(found: Denotation) -> str:
    given = ", ".join(f"{variable} = {value_text(value)}" for variable, value in found.witnesses)
    return value_text(found.value) + (f", as shown by {given}" if given else "")


def holds(
    model: Model | FilePath,
    lf: Given,
    grammar: GrammarLike | None = None,
    goal: Goal = None,
    *,
    types: Declarations | None = None,
    limits: Limits | None = None,
) -> Truth:
    """Evaluates an LF, a `Reading`, a `Derivation` or a `Forest`. With a grammar, text is a sentence.

    `model` is a `Model`, or the path of a valuation file. A name that it does not have is an error.
    """
    parser, limits = parser_and_limits(grammar, limits)
    model = model if isinstance(model, Model) else load_model(model, limits)
    signature = theory_of(parser, limits, (), types).types
    with timed(limits):
        (found,) = statements([lf], parser, goal, limits)
        return Truth(found, tuple(denotation(model, each, signature, limits) for each in found.lfs))
