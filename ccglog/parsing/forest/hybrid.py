"""Meaning as a pass over the forest, where it is in hybrid logic. Each step conjoins those of its parts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ccglog.base.limits import Limits, check_clock
from ccglog.grammar import Entry
from ccglog.grammar.hybrid.signature import HybridSignature
from ccglog.grammar.hybrid.values import coded_name
from ccglog.logic import Constant, Lambda, Term, Variable, apply, normalize
from ccglog.logic.hybrid import predications
from ccglog.logic.hybrid.predications import Meaning, Predication, canonical, variable
from ccglog.logic.term import in_paper
from ccglog.parsing.forest.graph import Label, Step
from ccglog.parsing.forest.keys import Key
from ccglog.parsing.forest.meanings import Meanings

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature

meaning_of = lru_cache(maxsize=1 << 14)(predications.meaning_of)


class Wiring(NamedTuple):
    """What each index of each part becomes. The result has the first `arity` of `size` variables."""

    arity: int
    size: int
    parts: list[list[str]]


@lru_cache(maxsize=1 << 14)
def wiring_of(written: str) -> Wiring:
    """Reads the text that `prolog/hybrid/conclusions.pl` describes."""
    arity, *listed = written[1:].split(":")
    wires = [part.split(",") if part else [] for part in listed]
    size = max((int(each) + 1 for part in wires for each in part if each[0] != "#"), default=0)
    parts = [
        [coded_name(each[1:]) if each[0] == "#" else variable(int(each)) for each in part] for part in wires
    ]
    return Wiring(int(arity), max(size, int(arity)), parts)


def step_lf(step: Step) -> Term:
    """The step as a function of its premises' LFs. They reduce to the same meaning, but not sorted."""
    wiring = wiring_of(step.meaning)
    premises = len(wiring.parts) - (step.source is not None)
    variables = predications.bound_variables(wiring.size)
    heads: list[Term] = [Variable(wiring.size + number) for number in reversed(range(premises))]
    parts = [
        apply(head, *(variables.get(each) or Constant(each) for each in wires))
        for head, wires in zip(
            [*heads, *([step.source.lf] if step.source else [])], wiring.parts, strict=True
        )
    ]
    lf = predications.closed(predications.conjunction(parts), wiring.arity, ["x"] * wiring.size)
    for name in "rqp"[-premises:]:
        lf = Lambda(lf, name)
    return in_paper(normalize(lf))


class MeaningKey(tuple[str, ...]):
    """A key that holds its meaning."""

    meaning: Meaning


class HybridMeanings(Meanings):
    """An LF is kept prenex and sorted, so derivations that say the same have the same."""

    keys_hold_lfs = True

    def __init__(self, limits: Limits, signature: Signature) -> None:
        super().__init__(limits)
        assert isinstance(signature, HybridSignature)
        self.sorts = signature.sorts
        self._by_meaning: dict[Meaning, MeaningKey] = {}
        self._made: dict[tuple[object, ...], MeaningKey] = {}

    def key(self, label: Label, parts: Sequence[Key]) -> Key:
        use = (label.meaning, label.source, *parts) if isinstance(label, Step) else (label,)
        self.work += 4
        if (key := self._made.get(use)) is None:
            key = self._made[use] = self._key(self._conjoined(label, [self._meaning(each) for each in parts]))
            check_clock()
        return key

    def key_of(self, lf: Term) -> Key:
        return self.whole_key(self._part_key(lf))

    def whole_key(self, key: Key) -> Key:
        if (whole := self._made.get((key,))) is None:
            whole = self._made[key,] = self._key(canonical(0, self._meaning(key).predications, self.sorts))
        return whole

    def finish(self, lf: Term) -> Term:
        """An answer says that there are such things as its indices."""
        if lf not in self._finished:
            self._finished[lf] = self.lf_of(self.key_of(lf))
        return self._finished[lf]

    def _part_key(self, lf: Term) -> Key:
        meaning = meaning_of(lf)[0]
        return self._key(canonical(meaning.arity, meaning.predications, self.sorts))

    def lf_of(self, key: Key) -> Term:
        return predications.term_of(self._meaning(key))

    def reduce(self, label: Label, parts: Sequence[Term]) -> Term:
        return self.lf_of(self.key(label, [self._part_key(each) for each in parts]))

    @staticmethod
    def _meaning(key: Key) -> Meaning:
        assert isinstance(key, MeaningKey)
        return key.meaning

    def _key(self, meaning: Meaning) -> MeaningKey:
        self.work += len(meaning.predications)
        if (key := self._by_meaning.get(meaning)) is None:
            written = "\0".join(map("\0".join, meaning.predications))
            key = self._by_meaning[meaning] = MeaningKey([f"{meaning.arity}\0{written}"])
            key.meaning = meaning
        return key

    def _conjoined(self, label: Label, parts: list[Meaning]) -> Meaning:
        if isinstance(label, Entry):
            return self._meaning(self._part_key(label.lf))
        wiring = wiring_of(label.meaning)
        said: list[Predication] = []
        size = wiring.size
        for part, wires in zip([*parts, *_own(label)], wiring.parts, strict=True):
            hidden = range(size, size := size + part.size - part.arity)
            said += part.renamed([*wires, *map(variable, hidden)])
        return canonical(wiring.arity, said, self.sorts)


def _own(step: Step) -> list[Meaning]:
    return [meaning_of(step.source.lf)[0]] if step.source else []
