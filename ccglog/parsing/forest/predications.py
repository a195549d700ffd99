"""Shows a derivation's meaning in hybrid logic, with its nominals named after their words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from typing import TYPE_CHECKING

from ccglog.grammar import Entry
from ccglog.logic import Term
from ccglog.logic.hybrid import text
from ccglog.logic.hybrid.predications import MARK, SORT, Predication, variable
from ccglog.logic.hybrid.sorts import Sorts
from ccglog.parsing.forest.graph import Step
from ccglog.parsing.forest.hybrid import HybridMeanings, meaning_of, wiring_of
from ccglog.parsing.forest.meanings import Meanings

if TYPE_CHECKING:
    from ccglog.parsing.forest.derivation import Derivation


class Predications(list[str]):
    """A derivation's predications, with the nominal of word N called `wN`, as OpenCCG shows them."""

    def __init__(self, derivation: Derivation, meanings: Meanings) -> None:
        assert isinstance(meanings, HybridMeanings)
        self._fresh, self._hints = count(), dict[str, str]()
        self._said: list[Predication] = []
        self._names: dict[str, str] = {}
        label = derivation.label
        arity = wiring_of(label.meaning).arity if isinstance(label, Step) else meaning_of(label.lf)[0].arity
        indices = self._new(arity)
        words = count()
        for lf, given, is_word in self._statements(derivation, indices):
            self._add(lf, given, f"w{derivation.start + next(words)}" if is_word else "")
        self._settle(meanings.sorts)
        self._root = next((each for each in indices if each in self._names), "")
        super().__init__(text.flat_texts(self._said, self._names))

    def _new(self, number: int) -> list[str]:
        return [variable(next(self._fresh)) for _ in range(number)]

    def _statements(self, top: Derivation, indices: list[str]) -> Iterator[tuple[Term, list[str], bool]]:
        """The LF of each entry and unary rule, from the left, with what its indices are in the whole."""
        pending = [(top, indices)]
        while pending:
            step, given = pending.pop()
            if isinstance(step.label, Entry):
                yield step.label.lf, given, not step.label.is_affix
                continue
            wiring = wiring_of(step.label.meaning)
            values = [*given, *self._new(wiring.size - wiring.arity)]
            parts = [[values[int(w[1:])] if w[:1] == MARK else w for w in wires] for wires in wiring.parts]
            if step.label.source:
                yield step.label.source.lf, parts.pop(), False
            pending += reversed(list(zip(step.children, parts, strict=True)))

    def _add(self, lf: Term, given: list[str], word: str) -> None:
        meaning, hints = meaning_of(lf)
        values = [*given, *self._new(meaning.size - meaning.arity)]
        for value, hint in zip(values, hints, strict=True):
            if self._hints.get(value, "?")[0] == "?":
                self._hints[value] = hint
        said = meaning.renamed(values)
        self._said += said
        named = {a: b for a, relation, b in said if not relation and a[:1] == MARK}
        # A word gives its number to the nominal that none of its others leads to, except through its head.
        for name, proposition in named.items():
            above = (other for other in named if other != name and name in _reached(other, said, values[:1]))
            if word and proposition != "elem" and not any(above):
                self._names[name], word = word, ""

    def _settle(self, sorts: Sorts) -> None:
        sorted_as: dict[str, str] = {}
        for name, relation, sort in self._said:
            if relation == SORT:
                sorted_as[name] = sorts.common(sorted_as.get(name, sort), sort) or sort
        said = [each for each in self._said if each[1] != SORT]
        self.repeats = len(said) - len(set(said))
        """How often a word or a rule says what another does."""
        propositions = {a: b for a, relation, b in said if not relation}
        taken = Counter[str]()
        for name in dict.fromkeys(term for a, _, b in said for term in (a, b) if term[:1] == MARK):
            hint, letter = self._hints.get(name, "x"), propositions.get(name, "x")[:1].lower()
            stem = letter if letter.isascii() and letter.isalpha() and letter != "w" else "n"
            if hint[0] == "?":
                stem = "".join(filter(str.isalnum, hint)).upper() + "_"
            if name not in self._names:
                taken[stem] += 1
                self._names[name] = f"{stem}{taken[stem]}"
        self._said = [*said, *((name, SORT, sort) for name, sort in sorted_as.items())]

    def __str__(self) -> str:
        return text.nested_text(self._said, self._names, self._root) or "true"


def _reached(start: str, said: Sequence[Predication], stops: Sequence[str]) -> list[str]:
    found = [start]
    for name in found:
        if name == start or name not in stops:
            found += {b for a, relation, b in said if a == name and relation not in ("", SORT)} - {*found}
    return found
