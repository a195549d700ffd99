"""One tree of entries and rules."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from ccglog.base.display import Displayed, drawn
from ccglog.base.limits import Limits
from ccglog.grammar import Entry, Token, UnaryRule
from ccglog.grammar.category import Category
from ccglog.logic import Term, apply
from ccglog.logic.term import spelt_like
from ccglog.parsing.forest.graph import Label, Node, Step
from ccglog.parsing.forest.keys import Key
from ccglog.parsing.forest.meanings import Meanings, meanings_for

if TYPE_CHECKING:
    from ccglog.parsing.forest.predications import Predications


class Derivation(Displayed):
    """A proof that the tokens from `start` up to `end` have `category`. `str()` draws it."""

    __slots__ = ("_key", "_lf", "_meanings", "_tokens", "children", "label", "node")

    def __init__(
        self,
        node: Node,
        label: Label,
        children: Sequence[Derivation],
        tokens: Sequence[Token],
        meanings: Meanings,
        key: Key = (),
    ) -> None:
        self.node, self.label, self.children = node, label, tuple(children)
        self._tokens, self._meanings = tokens, meanings
        self._lf: Term | None = None
        self._key = key

    def __reduce__(self) -> tuple[Any, ...]:
        # Flat, because pickle recurses, and without the rest of the forest.
        steps = [(s.start, s.end, s.node.text, s.label, len(s.children)) for s in self.steps()]
        return _rebuilt, (steps, self._tokens, self._meanings.limits)

    @property
    def category(self) -> Category:
        return self.label.category if isinstance(self.label, Entry) else self.node.category

    @property
    def written(self) -> Entry | None:
        """The entry as the grammar has it, if this is a word whose `category` is an instance of a schema."""
        return self.label.schema if isinstance(self.label, Entry) else None

    @property
    def start(self) -> int:
        return self.node.start

    @property
    def end(self) -> int:
        return self.node.end

    @property
    def words(self) -> tuple[str, ...]:
        return tuple(map(str, self._tokens[self.start : self.end]))

    @property
    def rule(self) -> str | None:
        """The name of the last rule used, or None for a word."""
        return self.label.name if isinstance(self.label, Step) else None

    @property
    def entry(self) -> Entry | UnaryRule | None:
        """The word or unary rule of the grammar that the last step uses."""
        return self.label.source if isinstance(self.label, Step) else self.label.schema or self.label

    @property
    def lf(self) -> Term:
        """The beta-normal LF."""
        if self._meanings.keys_hold_lfs:
            return self._meanings.lf_of(self._meanings.whole_key(self.lf_key()))
        return self._meanings.finish(self.partial_lf)

    @property
    def partial_lf(self) -> Term:
        """As `lf`, but left unreduced if it does not reduce soon. A part's LF need have no normal form."""
        if self._lf is None and self._meanings.keys_hold_lfs:
            self._lf = self._meanings.lf_of(self.lf_key())
        pending: list[Any] = [self]
        while self._lf is None:
            step = pending[-1]
            for child in step.children:
                if child._lf is None:
                    pending.append(child)
                    break
            else:
                pending.pop()._lf = self._meanings.reduce(step.label, [child._lf for child in step.children])
        return self._lf

    @property
    def predications(self) -> Predications | None:
        """A meaning in hybrid logic as OpenCCG shows it: a list of predications, which `str` nests."""
        if not self._meanings.keys_hold_lfs:
            return None
        from ccglog.parsing.forest.predications import Predications

        return Predications(self, self._meanings)

    def relabelled(self, label: Label, children: Sequence[Derivation], lf: Term | None = None) -> Derivation:
        """The same step with another meaning. `lf` is the result, if that is known already."""
        step = Derivation(self.node, label, children, self._tokens, self._meanings)
        step._lf = lf
        return step

    def lf_key(self) -> Key:
        """A cheap stand-in for `partial_lf`, where it is only compared."""
        if not self._key:
            children = self.children
            parts = (children[0]._key, children[1]._key) if len(children) == 2 else [c._key for c in children]
            if () in parts:
                for step in self.steps()[:-1]:
                    step.lf_key()
                return self.lf_key()
            self._key = self._meanings.key(self.label, parts)
        return self._key

    @property
    def unreduced_lf(self) -> Term:
        """The entries' and rules' LFs applied to one another, with nothing reduced."""
        built: list[Term] = []
        for step in self.steps():
            first = len(built) - len(step.children)
            built[first:] = [spelt_like(apply(step.label.lf, *built[first:]), step.label.lf, *built[first:])]
        return built[0]

    def steps(self) -> list[Derivation]:
        """Every step from the left, each after its children. The last is this derivation."""
        found, pending = [], [self]
        while pending:
            found.append(pending.pop())
            pending += found[-1].children
        return found[::-1]

    def to_json(self, spell: Callable[[Category], str] = str) -> list[dict[str, Any]]:
        """The steps as records. `children` are positions in the list, so that no reader need recurse."""
        records: list[dict[str, Any]] = []
        waiting: list[int] = []
        for position, step in enumerate(self.steps()):
            first = len(waiting) - len(step.children)
            record = {
                "rule": step.rule,
                "category": spell(step.category),
                "start": step.start,
                "end": step.end,
            }
            records.append({**record, "children": waiting[first:]})
            if not step.children:
                records[-1]["word"] = " ".join(step.words)
            if step.written:
                records[-1]["schema"] = str(step.written.category)
            waiting[first:] = [position]
        return records

    def __str__(self) -> str:
        return drawn(self, "text")

    def __repr__(self) -> str:
        return f"<Derivation of {' '.join(self.words)} as {self.category}>"


def _rebuilt(
    steps: list[tuple[int, int, str, Label, int]], tokens: Sequence[Token], limits: Limits
) -> Derivation:
    built: list[Derivation] = []
    meanings = meanings_for(getattr(steps[0][2], "signature", None), limits)
    for start, end, text, label, count in steps:
        first = len(built) - count
        built[first:] = [Derivation(Node(start, end, text), label, built[first:], tokens, meanings)]
    return built[0]
