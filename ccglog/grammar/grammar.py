"""A grammar: entries and unary rules in order, indexed by word."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from ccglog.base.errors import Error, Place, Problem
from ccglog.base.files import Source, clean, given_text
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import notation
from ccglog.grammar.category import BARE_FEATURE, REQUIRED, Category, Functor, Open
from ccglog.grammar.entries import DEFAULT_WEIGHT, Entry, UnaryRule
from ccglog.grammar.tokens import Sentence, Token, tokenize
from ccglog.grammar.words import WordIndex
from ccglog.logic import Term, reading
from ccglog.logic.naming import known_names, with_known_names
from ccglog.logic.term import in_paper

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature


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


class Declaration(NamedTuple):
    """A statement of the paper notation that is no entry or rule. `value` is what its reader made of it."""

    keyword: str
    text: str
    place: Place
    value: Any = None


@dataclass(frozen=True)
class Layout:
    """The `.ccg` text of a grammar, and for each statement the range where its weight stands or would."""

    source: Source
    weight_ranges: Sequence[tuple[int, int]]
    starts: Sequence[int] = ()
    """Where the text of each statement starts, if several may come from one line."""
    weights: Sequence[float] = ()
    """Then also the weight that the text gives each."""


class Grammar:
    """A lexicon with its unary rules. Get one from `load` or `loads`, or fill an empty one with `add`."""

    def __init__(
        self,
        statements: Iterable[Entry | UnaryRule] = (),
        settings: Iterable[Setting] = (),
        name: str = "<grammar>",
    ) -> None:
        self.name = name
        self.notation = "ccg"
        """Its notation: `ccg` (CCGlab's), `paper`, `openccg`, `nltk`, `spf`, `thebench`."""
        self.signature: Signature | None = None
        """The names, features and hierarchies of a grammar in the paper notation."""
        self.declarations: list[Declaration] = []
        self.has_schemas = False
        self.settings = list(settings)
        self.warnings: list[Problem] = []
        self.files: list[str] = []
        """Any further files that it was read from."""
        self.layout: Layout | None = None
        self.statements: list[Entry | UnaryRule] = []
        """Entries and rules in file order. Add to it only through this class."""
        self.entries: list[Entry] = []
        self.rules: list[UnaryRule] = []
        self._words = WordIndex(self.is_set("letter-case", "exact"))
        self._features: set[tuple[str, str]] | None = None
        self._names: dict[Term | str, Term] | None = None
        for statement in statements:
            self.append(statement)
        # Entries that are taken from a grammar in the paper notation bring its names with them.
        signatures = (entry.category.signature for entry in self.entries)
        if signature := next(
            (each for each in signatures if each and (each.atom_texts or each.is_hybrid)), None
        ):
            self.notation, self.signature, self.declarations = "paper", signature, [*signature.declarations]

    def __len__(self) -> int:
        return len(self.statements)

    def __iter__(self) -> Iterator[Entry | UnaryRule]:
        return iter(self.statements)

    def __str__(self) -> str:
        """The grammar as a `.ccg` file: in the paper notation if it was read from that or needs it."""
        if self.signature or self.has_schemas:
            from ccglog.grammar.paper.writing import paper_grammar

            return paper_grammar(self)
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
        own, meaning = self._sign(self._closed(category), lf)
        entry = Entry(token.text, own, meaning, tag, _finite(weight), token.quoted)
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
        pair, meaning = self._sign(Functor(self._closed(output), "/", self._closed(input)), lf)
        assert isinstance(pair, Functor)
        rule = UnaryRule(clean(name), pair.argument, pair.result, meaning, _finite(weight))
        self.append(rule)
        return rule

    def _closed(self, text: str | Category) -> Category:
        category = self.category(text)
        if has_open_part(category):
            raise Error(f"{category}: a grammar cannot hold the open category '*'")
        return category

    def _sign(self, category: Category, lf: str | Term) -> tuple[Category, Term]:
        if self.is_hybrid:
            from ccglog.grammar.hybrid.reading import given_sign

            return given_sign(self, category, lf)
        if self.signature is None or isinstance(lf, Term):
            return category, notation.lf(lf)
        from ccglog.grammar.paper.meanings import MeaningReader

        source = given_text(lf, "an LF")
        return category, MeaningReader(source, DEFAULT_LIMITS, self.warnings).read(0, source.text, category)

    def append(self, statement: Entry | UnaryRule) -> None:
        self.statements.append(statement)
        self.layout = self._features = self._names = None
        if isinstance(statement, UnaryRule):
            self.rules.append(statement)
            self.has_schemas |= statement.input.is_schema or statement.output.is_schema
            return
        self.entries.append(statement)
        self.has_schemas |= statement.category.is_schema
        self._words.add(statement)

    def with_weights(self, weights: Iterable[float]) -> Grammar:
        """A copy with one new weight for each statement, in order."""
        statements = (replace(s, weight=w) for s, w in zip(self.statements, weights, strict=True))
        copy = self.with_statements(statements)
        copy.layout = self.layout
        return copy

    def with_statements(self, statements: Iterable[Entry | UnaryRule]) -> Grammar:
        """A grammar with the same settings and declarations, and these entries and rules."""
        copy = Grammar(statements, self.settings, self.name)
        copy.notation, copy.signature, copy.declarations = self.notation, self.signature, [*self.declarations]
        copy.files = self.files
        return copy

    def setting(self, name: str) -> Setting | None:
        """The last `%ccglog` line of that name."""
        return next((each for each in reversed(self.settings) if each.name == name), None)

    def is_set(self, name: str, value: str) -> bool:
        return (setting := self.setting(name)) is not None and setting.value == value

    @property
    def is_hybrid(self) -> bool:
        """Whether its meanings are in hybrid logic, as those of OpenCCG are."""
        return self.signature is not None and self.signature.is_hybrid

    @property
    def distributed_features(self) -> list[str]:
        """Those that the head of a derived category gives to all its atoms, by `%ccglog distribute`."""
        return [name for each in self.settings if each.name == "distribute" for name in each.value.split()]

    def lookup(self, token: Token) -> Sequence[Entry]:
        """The entries of one token: unquoted ones ignoring case, or quoted ones exactly."""
        return self._words.lookup(token)

    def tokenize(self, sentence: Sentence, limits: Limits = DEFAULT_LIMITS) -> tuple[Token, ...]:
        """The tokens of `sentence`. Quotation marks group words, unless they are in this grammar's words."""
        if self.notation == "thebench" and isinstance(sentence, str):
            return tokenize(self._words.barred_and_joined(sentence), limits)
        return self._words.tokenize(sentence, limits)

    def seeds(self, tokens: Sequence[Token]) -> list[Seed]:
        """Every entry that covers some of `tokens`."""
        lookup = self._words.lookup
        seeds = [Seed(i, i + 1, entry) for i, token in enumerate(tokens) for entry in lookup(token)]
        if self.is_set("quotes", "optional"):
            seeds += map(Seed._make, self._words.unquoted_runs(tokens))
        return seeds

    @property
    def lf_notation(self) -> str:
        """The notation of an LF that is given with this grammar, unless its own signs tell."""
        if self.is_hybrid:
            return "hybrid"
        return "ccg" if self.notation in ("ccg", "thebench") else "paper"

    def lf(self, text: str | Term, limits: Limits = DEFAULT_LIMITS, *, notation: str | None = None) -> Term:
        """The LF that `text` spells, with this grammar's constants: `serve(miami)` finds `!serve !miami`."""
        if self.is_hybrid:
            from ccglog.grammar.hybrid.reading import given_meaning

            return given_meaning(self, text, limits)
        term = reading.lf(text, limits, notation=notation, prefer=self.lf_notation)
        if term.notation == self.notation == "ccg":
            return term
        if self._names is None:
            self._names = known_names(statement.lf for statement in self)
        named = with_known_names(term, self._names, self.lf_notation == "ccg")
        return in_paper(named) if self.notation == "paper" else named

    def category(self, text: str | Category, limits: Limits = DEFAULT_LIMITS) -> Category:
        """The category that `text` spells in this grammar's notation, with its abbreviations and features."""
        return given_category(text, self.signature, limits)

    def as_sought(self, goal: Category) -> Category:
        """The goal, with `s[dcl]` read as `s[!dcl]` if that is how this grammar has its features."""
        if self.signature and self.is_hybrid:
            return self.signature.as_sought(goal)
        if f"{BARE_FEATURE}=" not in goal.code:
            return goal
        if self._features is None:
            atoms = (atom for each in self.categories() if "[" in each.code for atom in each.atoms())
            self._features = {pair for atom in atoms for pair in atom.features}
        known = self._features
        # There, a feature that no entry has is a demand too, or it would let every answer through.
        only_demands = {value for _, value in known} == {REQUIRED}

        def feature(name: str, value: str) -> tuple[str, str]:
            demanded = (only_demands and not value.startswith("?")) or (value, REQUIRED) in known
            return (value, REQUIRED) if name == BARE_FEATURE and demanded else (name, value)

        return goal.map_atoms(lambda atom: atom.with_features(feature(*pair) for pair in atom.features))

    def categories(self) -> list[Category]:
        """Each distinct category that an entry or a rule names."""
        found = {entry.category.code: entry.category for entry in self.entries}
        found.update((each.code, each) for rule in self.rules for each in (rule.input, rule.output))
        return list(found.values())


def given_category(text: str | Category, signature: Signature | None, limits: Limits) -> Category:
    if signature is None or isinstance(text, Category):
        return notation.category(text, limits)
    return signature.given(given_text(text, "a category"), limits)


def has_open_part(category: Category) -> bool:
    return "*" in category.code and any(isinstance(part, Open) for part in category.parts())


def _finite(weight: float) -> float:
    if not isinstance(weight, int | float) or not math.isfinite(weight):
        raise Error(f"a weight is a finite number, not {weight!r}")
    return float(weight)
