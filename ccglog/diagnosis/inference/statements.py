"""What is compared or evaluated: an LF, or a sentence with all its readings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.wording import counted
from ccglog.diagnosis.failures.explanation import explain
from ccglog.diagnosis.inference.theories import types_of
from ccglog.grammar.formats.given import GrammarLike
from ccglog.grammar.semantics.declarations import is_typed
from ccglog.logic import Constant, Term, apply, reading
from ccglog.logic.term import spelt_like
from ccglog.logic.types import EVENT, TRUTH
from ccglog.logic.types.together import IllTyped, Typing
from ccglog.logic.types.values import Unknown, filled, function
from ccglog.parsing.forest import Derivation, Forest, Reading
from ccglog.parsing.parser import Goal, Parser

MOST_READINGS = 50

Given = str | Term | Reading | Derivation | Forest
"""Text is an LF, unless there is a grammar to make it a sentence."""


@dataclass(frozen=True)
class Statement:
    """`sentence` is None for an LF that is given as such. If there are no `lfs`, `trouble` says why."""

    lfs: tuple[Term, ...]
    sentence: str | None = None
    trouble: str = ""
    notes: tuple[str, ...] = ()

    def lines(self) -> list[str]:
        if self.sentence is None or not self.lfs:
            return []
        notes = [f"  {note}" for note in self.notes]
        if len(self.lfs) == 1:
            return [f"{self.sentence}: {self.lfs[0]}", *notes]
        listed = [f"  {number}. {lf}" for number, lf in enumerate(self.lfs, 1)]
        return [f"{self.sentence}: {counted(len(self.lfs), 'reading')}", *listed, *notes]

    def to_json(self) -> dict[str, Any]:
        return {"sentence": self.sentence, "lfs": [str(lf) for lf in self.lfs]}


def parser_and_limits(grammar: GrammarLike | None, limits: Limits | None) -> tuple[Parser | None, Limits]:
    if grammar is None:
        return None, limits or DEFAULT_LIMITS
    if isinstance(grammar, Parser):
        return grammar, limits or grammar.limits
    return Parser(grammar, limits=limits or DEFAULT_LIMITS), limits or DEFAULT_LIMITS


def statements(
    given: Sequence[Given], parser: Parser | None, goal: Goal, limits: Limits, prefer: str = "paper"
) -> list[Statement]:
    for each in given:
        if not isinstance(each, Given):
            raise Error(
                f"expected text, a Term, a Reading, a Derivation or a Forest, not {type(each).__name__}"
            )
    texts = iter(
        reading.lfs([e for e in given if isinstance(e, str) and parser is None], limits, prefer=prefer)
    )
    return [
        _statement(next(texts) if isinstance(e, str) and parser is None else e, parser, goal) for e in given
    ]


def _statement(given: Given, parser: Parser | None, goal: Goal) -> Statement:
    if isinstance(given, Term):
        return Statement((given if parser is None else parser.grammar.lf(given, parser.limits),))
    if isinstance(given, Reading | Derivation):
        words = (given.derivation if isinstance(given, Reading) else given).words
        return _of_readings(" ".join(words), [given], parser)
    notes: tuple[str, ...] = ()
    if isinstance(given, str):
        assert parser is not None
        forest, notes = _as_sentence(given, parser, goal)
    else:
        forest = given
    if not forest:
        why = explain(parser, given, goal).messages[:1] if parser and isinstance(given, str) else []
        return Statement((), forest.sentence, ": ".join([f"'{forest.sentence}' does not parse", *why]))
    readings, complete, _ = forest.first_readings(MOST_READINGS)
    if not complete:
        return Statement((), forest.sentence, f"'{forest.sentence}' has more than {MOST_READINGS} readings")
    found = _of_readings(forest.sentence, readings, parser)
    return replace(found, notes=notes + found.notes)


def _as_sentence(text: str, parser: Parser, goal: Goal) -> tuple[Forest, tuple[str, ...]]:
    """With no goal, raising also makes a whole sentence a function that waits for more. That says nothing."""
    forest = parser.parse(text, goal)
    categories = [] if parser.goals(goal) else list(dict.fromkeys(root.category for root in forest.roots))
    whole = [category for category in categories if not category.arity]
    if not whole or len(whole) == len(categories):
        return forest, ()
    return parser.parse(text, whole), ("with no goal, readings that still want an argument are left out",)


def _of_readings(sentence: str, readings: Sequence[Reading | Derivation], parser: Parser | None) -> Statement:
    found = Statement(tuple(dict.fromkeys(each.lf for each in readings)), sentence)
    if parser is None or not is_typed(parser.grammar):
        return found
    types = types_of(parser)
    lfs: dict[Term, None] = {}
    faults: dict[str, None] = {}
    signature = parser.kept("signature", types.signature)
    for each in readings:
        lf, type_ = each.lf, types.of(each.category)
        try:
            Typing(signature).add(lf, Unknown(), f"the reading {lf}")
        except IllTyped as error:
            faults[str(error)] = None
            continue
        # A sentence that describes an event says that there is one.
        describes = not each.category.arity and filled(type_) == function(EVENT, TRUTH)
        lfs[spelt_like(apply(Constant("EXISTS"), lf), lf) if describes else lf] = None
    if not lfs:
        return Statement((), sentence, f"in '{sentence}', {next(iter(faults))}")
    return replace(found, lfs=tuple(lfs), notes=tuple(f"left out, since {fault}" for fault in faults))
