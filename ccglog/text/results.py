"""What wide-coverage parsing returns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ccglog.base.display import Displayed, drawn
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.parsing.forest import Derivation
from ccglog.text.dependencies.arguments import Dependency, dependencies
from ccglog.text.words import MARK_CATEGORIES, Words, is_word
from ccglog.treebanks import spell as spell_as_written
from ccglog.treebanks.variables import without_variables

if TYPE_CHECKING:
    from ccglog.text.trace import Trace


@dataclass(frozen=True, slots=True)
class Parse(Displayed):
    """A derivation with its cost: the sum of -log10 P of its supertags and heads, and of its penalties."""

    cost: float
    derivation: Derivation
    _words: Words | None = field(default=None, repr=False, compare=False)
    notes: tuple[str, ...] = field(default=(), repr=False, compare=False)
    """With first-order semantics: which words are opaque, or why `lf` is only the default one."""

    @property
    def words(self) -> Words:
        """All the tokens of the sentence, with what the tagger said of them."""
        return self._words or Words(("",) * self.derivation.start + self.derivation.words)

    @property
    def category(self) -> Category:
        """It shows itself in CCGbank's spelling."""
        return without_variables(self.derivation.category).respelt(spell_as_written)

    @property
    def supertags(self) -> list[str]:
        """The category of each token, in CCGbank's spelling."""
        return [spell_as_written(step.category) for step in self.derivation.steps() if not step.children]

    @property
    def lf(self) -> Term:
        return self.derivation.lf

    @property
    def lemmas(self) -> list[str | None]:
        """One for each token. It is None if the tagger gives no lemmas."""
        return list(self.words.lemmas[self.derivation.start : self.derivation.end])

    @property
    def pos(self) -> list[str | None]:
        """Each token's part of speech, as `lemmas`. For English they are the Penn Treebank's."""
        return list(self.words.pos[self.derivation.start : self.derivation.end])

    @property
    def upos(self) -> list[str | None]:
        """Each token's universal part of speech, as `lemmas`."""
        return list(self.words.upos[self.derivation.start : self.derivation.end])

    @property
    def dependencies(self) -> list[Dependency]:
        """Which words fill the arguments of which, the long-range ones too."""
        return dependencies(self.derivation, self.words.tokens)

    @property
    def dropped(self) -> list[str]:
        """The words that were given no category but a mark's, and so are missing from the LF."""
        spelt = self.words.spelt
        marks = (s.start for s in self.derivation.steps() if not s.children and s.category in MARK_CATEGORIES)
        return [spelt[at] for at in marks if is_word(spelt[at])]

    def __str__(self) -> str:
        return drawn(self, "text")


@dataclass(frozen=True, slots=True)
class Parses(Displayed):
    """The parses of a sentence, cheapest first. It is true if there is at least one."""

    tokens: tuple[str, ...]
    parses: Sequence[Parse]
    fragments: Sequence[Parse] = ()
    """If there is no parse, the best phrases that were found, from the left."""
    steps: int = 0
    """How many items the last search took from the agenda."""
    exact: bool = True
    """False if a limit cut the search, so that a parse, or a cheaper one, may have been missed."""
    trace: Trace | None = field(default=None, repr=False)
    text: str = field(default="", repr=False, compare=False)

    @property
    def sentence(self) -> str:
        """The text that was parsed, or the tokens with spaces between."""
        return self.text or " ".join(self.tokens)

    def __len__(self) -> int:
        return len(self.parses)

    def __iter__(self) -> Iterator[Parse]:
        return iter(self.parses)

    def __getitem__(self, rank: int) -> Parse:
        return self.parses[rank]
