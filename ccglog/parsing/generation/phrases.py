"""Fills a chart for a grammar, whose schemas get their instances as the phrases that bind them are found."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ccglog.grammar import Entry
from ccglog.grammar.category import Category
from ccglog.grammar.schemas import has_variable
from ccglog.parsing.generation.chart import Beam, Chart
from ccglog.parsing.generation.guided import GuidedChart
from ccglog.parsing.generation.lexicon import lexicon_of
from ccglog.parsing.generation.signs import SignsDroppedError
from ccglog.parsing.generation.target import Target
from ccglog.parsing.parser import Parser
from ccglog.parsing.rules.rulebook import Rulebook

_ATTEMPTS = 3
_LOOK_AHEAD = 20_000


class _Filling:
    """A chart for one rulebook. A variable stands for a part of a word, of a goal or of a phrase in it."""

    def __init__(self, phrases: Phrases, rulebook: Rulebook) -> None:
        self._parser, self._is_sample = phrases.parser, phrases.beam is not None
        kind = GuidedChart if phrases.target.guides else Chart
        self.chart = kind(rulebook, phrases.goals, phrases.target, phrases.longest, phrases.beam)
        entries = phrases.target.entries(lexicon_of(phrases.parser))
        schemas = [entry for entry in entries if entry.category.is_schema]
        self._open = [entry for entry in schemas if has_variable(entry.category)]
        self._categories = [*{e.category.code: e.category for e in entries}.values(), *phrases.goals]
        self._offered: dict[str, None] = {}
        self._offering: set[int] = set()
        self._added: set[tuple[Entry | None, str, object]] = set()
        self.chart.add_words([entry for entry in entries if not entry.category.is_schema])
        if schemas:
            self._add_instances(schemas, (), [])  # what a word is where nothing suits it
            self._add_instances(schemas, self._categories, [])

    def _add_instances(
        self, schemas: Sequence[Entry], categories: Sequence[Category], derived: Iterable[str]
    ) -> list[int]:
        new = []
        for entry in self._parser.instantiator().offered(schemas, categories, derived):
            if (key := (entry.schema, entry.category.code, entry.lf)) not in self._added:
                self._added.add(key)
                new.append(entry)
        return self.chart.add_words(new)

    def _unoffered(self) -> list[int]:
        """An instance that has combined with nothing is left out, or `and` would feed on itself for ever."""
        chart = self.chart
        return [
            sign
            for sign, items in chart.by_sign.items()
            if sign not in self._offering
            and items
            and (
                chart.length == 1
                or any(len(parts) > 1 or parts[0].length > 1 for i in items for _, parts in i.edges)
            )
        ]

    def _offer(self, signs: Sequence[int]) -> list[int]:
        self._offering.update(signs)
        texts = [text for text in self.chart.signs.texts(signs) if text and text not in self._offered]
        if not texts:
            return []
        self._offered.update(dict.fromkeys(texts))
        return self._add_instances(self._open, self._categories, self._offered)

    @property
    def is_closed(self) -> bool:
        return self.chart.is_closed and not (self._open and self._unoffered())

    def advance(self, length: int) -> None:
        chart = self.chart
        while chart.length < length:
            if self._open and chart.length:
                instances = self._offer(self._unoffered())
                if not self._is_sample:
                    self._offer(instances)
            chart.advance(chart.length + 1)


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
