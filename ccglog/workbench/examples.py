"""Sentences to start from."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.limits import Limits
from ccglog.diagnosis.suites import read_suite, suite_beside

_MOST_EXAMPLES = 60


def _example(sentence: str, goal: object = None, starred: bool = False) -> dict[str, Any]:
    return {"sentence": sentence, "goal": str(goal or ""), "starred": starred}


WIDE_EXAMPLES = [
    _example("The flight that United diverted landed in Reno."),
    _example("My sister wants to buy a small house."),
    _example("Who opened the window?"),
    _example("Don't feed the ducks."),
]


def suite_examples(grammar: Path, limits: Limits) -> list[dict[str, Any]]:
    """The sentences of the suite beside a grammar, if it has one that can be read."""
    try:
        cases = read_suite(suite_beside(grammar), limits, "hybrid")
    except Error:
        return []
    distinct = dict.fromkeys(
        (case.sentence, case.goal_text, case.starred and case.lf is None)
        for case in cases
        if case.sentence and case.rules is None and not case.related
    )
    return [_example(*each) for each in list(distinct)[:_MOST_EXAMPLES]]
