"""Fills a chart from a parser's words and rules, and fills it again where that must be done."""

from __future__ import annotations

from collections.abc import Sequence

from ccglog.grammar.category import Category
from ccglog.parsing.generation.chart import Beam, Chart
from ccglog.parsing.generation.guided import GuidedChart
from ccglog.parsing.generation.lexicon import lexicon_of
from ccglog.parsing.generation.signs import SignsDroppedError
from ccglog.parsing.generation.target import Target
from ccglog.parsing.generation.variables import Variables
from ccglog.parsing.parser import Parser
from ccglog.parsing.rules.rulebook import Rulebook

_ATTEMPTS = 3
_LOOK_AHEAD = 20_000


class _Filling:
    """A chart for one rulebook, with its words."""

    def __init__(self, phrases: Phrases, rulebook: Rulebook) -> None:
        kind = GuidedChart if phrases.target.guides else Chart
        self.chart = kind(rulebook, phrases.goals, phrases.target, phrases.longest, phrases.beam)
        entries = phrases.target.entries(lexicon_of(phrases.parser))
        self.chart.add_words([entry for entry in entries if not entry.category.is_schema])
        self._variables: Variables | None = None
        if schemas := [entry for entry in entries if entry.category.is_schema]:
            categories = [*{e.category.code: e.category for e in entries}.values(), *phrases.goals]
            self._variables = Variables(self.chart, phrases.parser.instantiator(), schemas, categories)

    @property
    def is_closed(self) -> bool:
        return self.chart.is_closed and (self._variables is None or self._variables.is_settled)

    @property
    def is_cut(self) -> bool:
        return self._variables is not None and self._variables.is_cut

    def advance(self, length: int) -> None:
        while self.chart.length < length:
            if self._variables:
                self._variables.offer_new_phrases()
            self.chart.advance(self.chart.length + 1)


class Phrases:
    """The phrases of `target`. With a `beam`, only some of them."""

    def __init__(
        self, parser: Parser, goals: Sequence[Category], target: Target, longest: int, beam: Beam | None
    ) -> None:
        self.parser, self.goals, self.target, self.longest, self.beam = parser, goals, target, longest, beam
        self._plain: _Filling | None = None
        self._wide: _Filling | None = None
        self._derived: dict[str, None] = {}
        self._seen: set[int] = set()

    @property
    def chart(self) -> Chart:
        filling = self._wide or self._plain
        assert filling, "advance comes first"
        return filling.chart

    @property
    def is_closed(self) -> bool:
        return all(each.is_closed for each in (self._plain, self._wide) if each)

    @property
    def is_cut(self) -> bool:
        """Whether a phrase was too large for a variable to stand for."""
        return any(each.is_cut for each in (self._plain, self._wide) if each)

    def advance(self, length: int) -> None:
        """Finds all the phrases of up to `length` words."""
        for _ in range(_ATTEMPTS):
            try:
                return self._advance(length)
            except SignsDroppedError:
                self._plain, self._wide, self._derived, self._seen = None, None, {}, set()
        raise self.parser.limits.exceeded("chart_items", "the engine has no room for so many categories")

    def _advance(self, length: int) -> None:
        rulebook = self.parser.rulebook
        plain = self._plain = self._plain or _Filling(self, rulebook)
        plain.advance(length)
        if not rulebook.open_rules or self.beam:
            return
        # As in parsing, a variable of a rule's output also stands for what is derived without such instances.
        # Each new one means a new chart, so as many as can be found cheaply are found at once.
        chart = plain.chart
        while not plain.is_closed and chart.length < self.longest and chart.work < _LOOK_AHEAD:
            plain.advance(chart.length + 1)
        new = [sign for sign in chart.lengths if sign not in self._seen]
        self._seen.update(new)
        if found := [
            text for text in (chart.signs.widenings(new) if new else ()) if text not in self._derived
        ]:
            self._derived.update(dict.fromkeys(found))
            self._wide = _Filling(self, rulebook.widened(sorted(self._derived)))
        if self._wide:
            self._wide.advance(length)
