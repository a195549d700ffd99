"""The other sentences that have a reading."""

from __future__ import annotations

from typing import Any

from ccglog.logic import Term
from ccglog.parsing.generation.generation import generate
from ccglog.parsing.parser import Goal, Parser

_MOST_PARAPHRASES = 50


def paraphrases_of(parser: Parser, lf: Term, goal: Goal) -> dict[str, Any]:
    found = generate(parser, lf, goal=goal, limit=_MOST_PARAPHRASES)
    notes = [line.partition("; choose another")[0] for line in (*found.reasons, *found.notes)]
    return {"sentences": found.sentences, "complete": found.complete, "notes": notes}
