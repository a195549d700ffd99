"""A grammar: entries and unary rules in order, indexed by word."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ccglog.base.errors import Error, Place, Problem
from ccglog.base.files import Source, clean
from ccglog.base.names import fold, straight
from ccglog.grammar import notation
from ccglog.grammar.category import BARE_FEATURE, REQUIRED, Atom, Category, Open
from ccglog.grammar.entries import DEFAULT_WEIGHT, Entry, UnaryRule
from ccglog.grammar.tokens import Token, tokenize
from ccglog.logic import Term


class Seed(NamedTuple):
    """An entry that covers the tokens from `start` up to `end`."""

    start: int
    end: int
    entry: Entry


def uncovered(length: int, seeds: Iterable[Seed]) -> list[int]:
    """The positions among `length` tokens that no seed covers."""
    covered = {position for start, end, _ in seeds for position in range(start, end)}
    return [position for position in range(length) if position not in covered]


@dataclass(frozen=True, slots=True)
class Setting:
    """A line `%ccglog name value`."""

    name: str
    value: str
    place: Place | None = None

    def __str__(self) -> str:
        return f"%ccglog {self.name} {self.value}".rstrip()


@dataclass(frozen=True)
class Layout:
    """The `.ccg` text of a grammar, and for each statement the range where its weight stands or would."""

    source: Source
    weight_ranges: Sequence[tuple[int, int]]


class Grammar:
    """A lexicon with its unary rules. Get one from `load` or `loads`, or fill an empty one with `add`."""

    def __init__(
        self,
        statements: Iterable[Entry | UnaryRule] = (),
        settings: Iterable[Setting] = (),
        name: str = "<grammar>",
    ) -> None:
        self.name = name
        self.settings = list(settings)
        self.warnings: list[Problem] = []
        self.layout: Layout | None = None
        self.statements: list[Entry | UnaryRule] = []
        """Entries and rules in file order. Add to it only through this class."""
        self.entries: list[Entry] = []
        self.rules: list[UnaryRule] = []
        self._plain: dict[str, list[Entry]] = {}
        self._quoted: dict[str, list[Entry]] = {}
        self._longest_quoted = 1
        self._features: set[tuple[str, str]] | None = None
        for statement in statements:
            self.append(statement)

    def __len__(self) -> int:
        return len(self.statements)

    def __iter__(self) -> Iterator[Entry | UnaryRule]:
        return iter(self.statements)

    def __str__(self) -> str:
        """The grammar in `.ccg` notation."""
        return "".join(f"{line}\n" for line in (*self.settings, *self.statements))

    def __repr__(self) -> str:
        return f"<Grammar {self.name}: {len(self.entries)} entries, {len(self.rules)} unary rules>"

    def add(
        self,
        word: str,
        category: str | Category,
        lf: str | Term,
        *,
        tag: str = "x",
        weight: float = DEFAULT_WEIGHT,
    ) -> Entry:
        """Adds a word. One in double quotes, or with a space in it, is a quoted word."""
        (token,) = tokenize([word])
        if not token.text.strip() or (token.quoted and '"' in token.text):
            raise Error(f"{word!r} cannot be a word")
        entry = Entry(token.text, _closed(category), notation.lf(lf), tag, _finite(weight), token.quoted)
        self.append(entry)
        return entry

    def add_rule(
        self,
        name: str,
        input: str | Category,
        output: str | Category,
        lf: str | Term,
        *,
        weight: float = DEFAULT_WEIGHT,
    ) -> UnaryRule:
        """Adds a unary rule, which runs after those added before it."""
        rule = UnaryRule(clean(name), _closed(input), _closed(output), notation.lf(lf), _finite(weight))
        self.append(rule)
        return rule

    def append(self, statement: Entry | UnaryRule) -> None:
        self.statements.append(statement)
        self.layout = self._features = None
        if isinstance(statement, UnaryRule):
            self.rules.append(statement)
            return
        self.entries.append(statement)
        if statement.quoted:
            words = straight(statement.word).split()
            self._quoted.setdefault(" ".join(words), []).append(statement)
            self._longest_quoted = max(self._longest_quoted, len(words))
        else:
            self._plain.setdefault(fold(statement.word), []).append(statement)

    def with_weights(self, weights: Iterable[float]) -> Grammar:
        """A copy with one new weight for each statement, in order."""
        statements = (replace(s, weight=w) for s, w in zip(self.statements, weights, strict=True))
        copy = Grammar(statements, self.settings, self.name)
        copy.layout = self.layout
        return copy

    def setting(self, name: str) -> Setting | None:
        """The last `%ccglog` line of that name."""
        return next((each for each in reversed(self.settings) if each.name == name), None)

    def lookup(self, token: Token) -> Sequence[Entry]:
        """The entries of one token: unquoted ones ignoring case, or quoted ones exactly."""
        if token.quoted:
            return self._quoted.get(" ".join(straight(token.text).split()), ())
        return self._plain.get(fold(token.text), ())

    def seeds(self, tokens: Sequence[Token]) -> list[Seed]:
        """Every entry that covers some of `tokens`."""
        seeds = [Seed(i, i + 1, entry) for i, token in enumerate(tokens) for entry in self.lookup(token)]
        quotes = self.setting("quotes")
        if quotes and quotes.value == "optional":
            seeds += self._unquoted_runs(tokens)
        return seeds

    def _unquoted_runs(self, tokens: Sequence[Token]) -> Iterator[Seed]:
        for start in range(len(tokens)):
            words = []
            for token in tokens[start : start + self._longest_quoted]:
                if token.quoted:
                    break
                words.append(straight(token.text))
                for entry in self._quoted.get(" ".join(words), ()):
                    yield Seed(start, start + len(words), entry)

    def as_sought(self, goal: Category) -> Category:
        """The goal, with `s[dcl]` read as `s[!dcl]` if that is how this grammar has its features."""
        if f"{BARE_FEATURE}=" not in str(goal):
            return goal
        if self._features is None:
            atoms = (atom for each in self.categories() if "[" in str(each) for atom in each.atoms())
            self._features = {pair for atom in atoms for pair in atom.features}
        known = self._features
        # There, a feature that no entry has is a demand too, or it would let every answer through.
        only_demands = {value for _, value in known} == {REQUIRED}

        def feature(name: str, value: str) -> tuple[str, str]:
            demanded = (only_demands and not value.startswith("?")) or (value, REQUIRED) in known
            return (value, REQUIRED) if name == BARE_FEATURE and demanded else (name, value)

        return goal.map_atoms(lambda atom: Atom(atom.name, [feature(*pair) for pair in atom.features]))

    def categories(self) -> list[Category]:
        """Each distinct category that an entry or a rule names."""
        found = {str(entry.category): entry.category for entry in self.entries}
        found.update((str(each), each) for rule in self.rules for each in (rule.input, rule.output))
        return list(found.values())


def has_open_part(category: Category) -> bool:
    return "*" in str(category) and any(isinstance(part, Open) for part in category.parts())


def _closed(text: str | Category) -> Category:
    category = notation.category(text)
    if has_open_part(category):
        raise Error(f"{category}: a grammar cannot hold the open category '*'")
    return category


def _finite(weight: float) -> float:
    if not isinstance(weight, int | float) or not math.isfinite(weight):
        raise Error(f"a weight is a finite number, not {weight!r}")
    return float(weight)
