"""Gives schemas their instances, as the phrases that can bind their variables are found.

A variable stands for a part of the category of a word, of a goal or of a phrase. That gives the first
instances. It may also stand for one of those, as where `and` joins two determiners or an adverb modifies an
adverb. That gives the second instances, and there it stops: any modifier could modify the last, at twice the
size.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ccglog.grammar import Entry
from ccglog.grammar.category import Category, Dollar, Functor
from ccglog.grammar.schemas import has_variable
from ccglog.parsing.generation.chart import Chart
from ccglog.parsing.generation.signs import slash_count
from ccglog.parsing.rules.instances import Instances

LARGEST_VALUE = 32
"""The most atoms that a variable stands for."""
_DETAILS = re.compile(r"\[[^\]]*\]|(?<=[/\\])[*^+]")


def _shape(text: str) -> str:
    return _DETAILS.sub("", text)


def _before_binding(instance: Entry) -> Iterator[Category]:
    """What an instance is until it takes the first argument that has a variable."""
    assert instance.schema, "only an instance has one"
    for own, written in zip(instance.category.spine(), instance.schema.category.spine(), strict=False):
        yield own
        if not isinstance(written, Functor) or written.joined or isinstance(written.argument, Dollar):
            return
        if has_variable(written.argument):
            return


class Variables:
    """Adds the instances of `schemas` to the chart. `categories` are those of the words and goals."""

    def __init__(
        self, chart: Chart, instances: Instances, schemas: Sequence[Entry], categories: Sequence[Category]
    ) -> None:
        self._chart, self._instances, self._categories = chart, instances, categories
        self._open = [entry for entry in schemas if has_variable(entry.category)]
        self._added: set[tuple[object, ...]] = set()
        self._phrases: dict[str, None] = {}
        self._unbound: set[str] = set()
        """The shapes of first instances that have yet to take their variables."""
        self._second: set[str] = set()
        self._seen: set[int] = set()
        self._held_back: dict[str, None] = {}
        self.is_cut = False
        """Whether a phrase was too large for a variable to stand for."""
        self._add(instances.offered(schemas, (), ()))  # what a word is where nothing suits it
        if self._open:
            self._instantiate()

    @property
    def is_settled(self) -> bool:
        return not self._open or len(self._seen) == len(self._chart.lengths)

    def offer_new_phrases(self) -> None:
        if self.is_settled:
            return
        signs = [sign for sign in self._chart.lengths if sign not in self._seen]
        self._seen.update(signs)
        texts = [text for text in self._chart.signs.texts(signs) if text and text not in self._phrases]
        self._held_back.update(dict.fromkeys(text for text in texts if _shape(text) not in self._unbound))
        # What only a second instance makes is held back, unless it turns out that a first one makes it too.
        while new := [text for text in self._held_back if _shape(text) not in self._second]:
            for text in new:
                del self._held_back[text]
            new = [text for text in new if _shape(text) not in self._unbound]
            small = [text for text in new if slash_count(text) < LARGEST_VALUE]
            self.is_cut |= len(small) < len(new)
            if small:
                self._phrases.update(dict.fromkeys(small))
                self._instantiate()

    def _instantiate(self) -> None:
        first = self._instances.offered(self._open, self._categories, self._phrases)
        self._unbound = {_shape(each.code) for entry in first for each in _before_binding(entry)}
        codes = [code for code in _codes(first) if slash_count(code) < LARGEST_VALUE]
        second = self._instances.offered(self._open, self._categories, [*self._phrases, *codes])
        self._second = _shapes_within(second) - _shapes_within(first) - set(map(_shape, self._phrases))
        self._add([*first, *second])

    def _add(self, instances: Iterable[Entry]) -> None:
        keyed = {(entry.schema, entry.category.code, entry.lf): entry for entry in instances}
        self._chart.add_words([entry for key, entry in keyed.items() if key not in self._added])
        self._added.update(keyed)


def _codes(entries: Iterable[Entry]) -> Iterable[str]:
    return dict.fromkeys(entry.category.code for entry in entries)


def _shapes_within(entries: Iterable[Entry]) -> set[str]:
    """The shapes that these entries have as they take their arguments."""
    shapes: set[str] = set()
    for category in {entry.category.code: entry.category for entry in entries}.values():
        shapes.update(_shape(each.code) for each in category.spine())
    return shapes
