"""The scores of one sentence, as seeds and heads for the search."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

from ccglog.base.errors import Error
from ccglog.base.quoting import atom
from ccglog.grammar import Entry, Grammar, Token
from ccglog.parsing.best_first import UNIT, BestFirst, Leaf, price, sentence
from ccglog.text.heads import Heads
from ccglog.text.results import Parse
from ccglog.text.templates import Templates
from ccglog.text.words import Kind, Words, barred_kind, kind_of
from ccglog.treebanks import read_category
from ccglog.treebanks.variables import with_variables

if TYPE_CHECKING:
    from ccglog.text.tagging import Annotation
    from ccglog.treebanks import Scores

Distributions = Sequence[Mapping[str, float]]
Tagging: TypeAlias = "Distributions | Annotation | Scores"
"""Supertags alone, or a record that may also have heads, lemmas and parts of speech."""

_ROUNDING = 1e-3
_LEAST = math.ulp(0)
_token = lru_cache(maxsize=1 << 14)(Token)


@lru_cache(maxsize=1 << 14)
def _read_tag(tag: str) -> tuple[str, Kind | None]:
    """The tag as the engine takes it, and the kind of token that it is for."""
    if not isinstance(tag, str):
        raise Error(f"a supertag is the text of a category, not {type(tag).__name__}")
    category = read_category(tag)
    return atom(str(with_variables(category))), kind_of(category)


class Candidates:
    """The tags and heads within a beam, which `choose` sets. An excess is a cost less that of the best."""

    def __init__(self, words: tuple[str, ...], tagging: Tagging, templates: Templates, search: BestFirst):
        self.search, rulebook, self._templates = search, search.rulebook, templates
        supertags: Any = getattr(tagging, "supertags", tagging)
        self._tops = _best_probabilities(words, supertags)
        self._distributions: list[Mapping[str, float]] = list(supertags)
        self.words = Words(words, None if supertags is tagging else tagging)
        self._barred = list(map(barred_kind, self.words.spelt))
        table = getattr(tagging, "heads", None)
        self.heads = None if table is None or not words else Heads(table, len(words))
        self.tokens = tokens = list(map(_token, words))
        spelt = bool(words) and rulebook.words(tokens[:1]) != "[]"
        self._marks = [rulebook.words([token]) for token in tokens] if spelt else ["[]"] * len(words)
        self._width = 0.0
        self.chosen: list[tuple[int, str, float]] = []
        """The position, tag and probability of each seed."""

    def choose(self, width: float) -> str:
        """Takes the tags and heads whose excess is at most `width`, and writes them for the engine."""
        share, marks, seeds = 10.0**-width * (1 - 1e-9), self._marks, []
        self._width, self.chosen = width, []
        for at, (tags, top, barred) in enumerate(
            zip(self._distributions, self._tops, self._barred, strict=True)
        ):
            least = top * share or _LEAST
            for tag, probability in tags.items():
                if probability >= least:
                    text, kind = _read_tag(tag)
                    if kind != barred:
                        excess = 0 if probability == top else price(math.log10(top) - math.log10(probability))
                        seeds.append(f"seed({at},{at + 1},{text},{marks[at]},{excess})")
                        self.chosen.append((at, tag, probability))
                    elif probability == top:
                        self._pass_over(at)
                        return self.choose(width)
        return sentence(len(marks), seeds, self.heads.written(width) if self.heads else "none")

    def choose_likeliest(self) -> str:
        """Takes each word's best tag and head, and writes them for the engine, if they will do."""
        if not self.heads or self._marks[0] != "[]" or not all(self._tops):
            return ""
        self.chosen, written = [], []
        for at, head in enumerate(self.heads.best()):
            top = self._tops[at]
            for tag, probability in self._distributions[at].items():
                if probability == top:
                    text, kind = _read_tag(tag)
                    if kind == self._barred[at]:
                        return ""
                    self.chosen.append((at, tag, top))
                    written.append(f"{head}-{text}")
                    break
        return f"[{','.join(written)}]" if written else ""

    def _pass_over(self, position: int) -> None:
        """The best tag is of the wrong kind. Such tags stay only if there is none of the right kind."""
        tags, barred = self._distributions[position], self._barred[position]
        kept = {tag: p for tag, p in tags.items() if p > 0 and _read_tag(tag)[1] != barred}
        if any(_read_tag(tag)[1] or self.words.spelt[position] == "," or barred == "mark" for tag in kept):
            self._distributions[position], self._tops[position] = kept, max(kept.values())
        else:  # a stop that could only be a conjunction would spoil the parse
            self._barred[position] = ""

    def lexicon(self) -> Grammar:
        """An entry for each tag of the sentence, for rules that consult the lexicon, as type raising does."""
        self.choose(math.inf)
        entries = {tag: self._templates.entry(self.words, at, tag) for at, tag, _ in self.chosen}.values()
        return Grammar(Entry(each.word, with_variables(each.category), each.lf) for each in entries)

    def all_chosen(self) -> bool:
        share = 10.0**-self._width * (1 - 1e-9)
        pairs = zip(self._distributions, self._tops, strict=True)
        if any(0 < probability < top * share for tags, top in pairs for probability in tags.values()):
            return False
        return not self.heads or self.heads.within(self._width)

    def leaf(self, number: int) -> Leaf:
        at, tag, probability = self.chosen[number]
        return at, at + 1, self._templates.entry(self.words, at, tag), 0.0 - math.log10(probability)

    def parse(self, tree: Sequence[Any], goal_price: int | None = None) -> Parse:
        """The parse of a tree that the engine sent. Without `goal_price` it is a fragment."""
        heads = self.heads
        cost, derivation = self.search.derivation(tree, self.leaf, self.tokens, heads.cost if heads else None)
        if goal_price is not None:
            cost += goal_price / UNIT + (heads.root_cost if heads else 0.0)
        return Parse(cost, derivation, self.words)

    def likeliest_parse(self, tree: Sequence[Any]) -> Parse:
        """As `parse`, where every word has its best head."""
        assert self.heads
        cost, derivation = self.search.derivation(tree, self.leaf, self.tokens)
        return Parse(cost + sum(self.heads.floors()), derivation, self.words)

    def floors(self) -> list[float]:
        """The cost of each word's best tag, which with that of its best head the heuristic adds up."""
        return [0.0 - math.log10(top) if top else 0.0 for top in self._tops]

    def head_floors(self) -> list[float]:
        return self.heads.floors() if self.heads else [0.0] * len(self._tops)

    def best_at(self, position: int) -> int | None:
        """The number of the word's best seed, if it has any."""
        wanted = (position, self._tops[position])
        return next((n for n, (at, _, p) in enumerate(self.chosen) if (at, p) == wanted), None)


def _best_probabilities(words: Sequence[str], distributions: Distributions) -> list[float]:
    if not isinstance(distributions, list | tuple) or len(distributions) != len(words):
        raise Error(f"expected a list of {len(words)} distributions over supertags, one for each token")
    tops = []
    for word, distribution in zip(words, distributions, strict=True):
        try:
            top = max(distribution.values() or (0.0,))
            sound = 0 <= top <= 1 + _ROUNDING
        except (AttributeError, TypeError, ValueError):
            sound = False
        if not sound:
            raise Error(f"expected {{category: probability}} for '{word}', each probability from 0 to 1")
        tops.append(top)
    return tops
