"""The engine's half of a chart for generation. `prolog/requests/generation.pl` describes the replies."""

from __future__ import annotations

import weakref
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any, NamedTuple

from ccglog.base.quoting import Value, Written, compound
from ccglog.grammar import Entry, Token
from ccglog.grammar.category import Category
from ccglog.parsing.forest.graph import Step
from ccglog.parsing.rules.rulebook import Rulebook, category_atom

_PAIRS_AT_ONCE = 2000
_numbers = count(1)
# The collector may run on the engine's thread, so dropping a chart only leaves a note.
_dropped: deque[int] = deque()


def slash_count(text: str) -> int:
    """A measure of the size of the engine's text for a category."""
    return text.count("/") + text.count("\\")


class SignsDroppedError(Exception):
    """The engine dropped its tables between two requests, so the chart must be made again."""


class Admitted(NamedTuple):
    """What the engine says of a sign. It is `spelt` if its words are part of a singleton."""

    answers_goal: bool
    spelt: bool
    stage: int
    unary: list[tuple[int, Step]]


class Production(NamedTuple):
    """`step` is None where two signs are on their way to a rule with three premises."""

    left: int
    right: int
    sign: int
    step: Step | None


class Signs:
    """Signs are integers, and any two of those admitted may stand side by side."""

    def __init__(self, rulebook: Rulebook, goals: Sequence[Category], longest: int) -> None:
        self._rulebook, self._longest = rulebook, longest
        self._goals = [goal.code for goal in goals]
        self._steps: dict[int, Step] = {}
        self._number = next(_numbers)
        self.admitted: dict[int, Admitted] = {}
        self.waiting = False
        """Whether some pair is still on the engine's agenda."""
        closed = []
        try:
            while True:
                closed.append(_dropped.popleft())
        except IndexError:
            rulebook.ask("generation", "start", self._number, closed)
        weakref.finalize(self, _dropped.append, self._number)

    def _ask(self, question: str, *arguments: Value) -> Any:
        reply = self._rulebook.ask("generation", "in_chart", self._number, compound(question, *arguments))
        if not reply:
            raise SignsDroppedError
        return reply[0]

    def of_words(self, entries: Sequence[Entry]) -> list[int]:
        words = self._rulebook.words
        written = [f"[{category_atom(e.category.code)},{words([Token(e.word)])}]" for e in entries]
        distinct = dict.fromkeys(written)
        signs = dict(zip(distinct, self._ask("words", map(Written, distinct)), strict=True))
        return [signs[each] for each in written]

    def texts(self, signs: Iterable[int]) -> list[str]:
        """Each sign's category, or nothing if it only stands for part of a rule."""
        texts: list[str] = self._ask("texts", signs)
        return texts

    def widenings(self, signs: Iterable[int]) -> list[str]:
        """What these signs offer to the rules whose outputs have variables of their own."""
        texts: list[str] = self._ask("widenings", signs, self._rulebook.open_rules)
        return texts

    def extend(self, lengths: dict[int, int], length: int) -> list[Production]:
        """Admits signs, each with its fewest words, and gives the new productions of up to `length` words."""
        admitted = Written(str([[*pair] for pair in lengths.items()]))
        records, productions, named, waiting = self._ask(
            "extend", admitted, length, self._longest, self._goals
        )
        steps, self.waiting = self._with_steps(named), bool(waiting)
        for sign, (answers, spelt, stage, unary) in zip(lengths, records, strict=True):
            results = [(made, steps[step]) for made, step in unary]
            self.admitted[sign] = Admitted(bool(answers), bool(spelt), stage, results)
        return [Production(left, right, sign, steps.get(step)) for left, right, sign, step in productions]

    def combined(self, pairs: Sequence[tuple[int, int]]) -> list[Production]:
        """The productions of just these pairs of signs."""
        found: list[Production] = []
        for start in range(0, len(pairs), _PAIRS_AT_ONCE):
            listed = Written(str([[*pair] for pair in pairs[start : start + _PAIRS_AT_ONCE]]))
            productions, named = self._ask("pairs", listed)
            steps = self._with_steps(named)
            found += (
                Production(left, right, sign, steps.get(step)) for left, right, sign, step in productions
            )
        return found

    def _with_steps(self, named: Iterable[tuple[int, str, str, int]]) -> dict[int, Step]:
        steps, rules = self._steps, self._rulebook.unary_rules
        for number, name, meaning, entry in named:
            if number not in steps:
                steps[number] = Step(name, meaning, rules[entry - 1] if entry else None)
        return steps
