"""Wide-coverage parsing: a supertagger's scores, the treebank rules and A*."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any

from ccglog.base.errors import Error, LimitError
from ccglog.base.files import FilePath, clean
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.base.quoting import term
from ccglog.grammar import Grammar
from ccglog.grammar.category import Category
from ccglog.parsing.best_first import DEFAULT_STEPS, BestFirst, settings
from ccglog.parsing.parser import Goal
from ccglog.parsing.rules.loading import read_rule_files
from ccglog.parsing.rules.rulebook import Rulebook
from ccglog.text.candidates import Candidates, Distributions
from ccglog.text.k_best import k_best
from ccglog.text.results import Parse, Parses
from ccglog.text.tagging import Tagger, TaggerModel, load_tagger, tokenize
from ccglog.text.templates import Templates
from ccglog.text.trace import read_trace
from ccglog.treebanks import read_category
from ccglog.treebanks.variables import with_variables

DEFAULT_GOALS = ("S", "S[b]\\NP", "NP")
DEFAULT_BEAM = 0.1

_WIDEST = 12.0
_TRACED_WIDTH = 4.0
_NARROWED_WIDTH = 4.0
_SPAN_BEAM = 6
_BATCH = 128
_QUICK_STEPS = 1000


class AStarParser:
    """Parses with the categories that a supertagger proposes. It may be pickled if its tagger may.

    `tagger` is any callable from tokens to one {category: probability} for each, by default the bundled
    English model. `templates` is a file of the words' meanings. The first search takes the tags that are at
    least `beam` times as likely as their word's best, and the beam widens until a parse is proved optimal.
    """

    def __init__(
        self,
        tagger: Tagger | None = None,
        rules: str | None = None,
        rule_files: Iterable[FilePath] = (),
        normal_form: bool = False,
        *,
        templates: FilePath | None = None,
        beam: float = DEFAULT_BEAM,
        max_steps: int = DEFAULT_STEPS,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        if tagger is not None and not callable(tagger):
            raise Error(
                f"a tagger is a callable, not {type(tagger).__name__}; get one from ccglog.load_tagger"
            )
        if not isinstance(rules, str | None):
            raise Error(f"the rules are one string, such as 'treebank,-B2', not {type(rules).__name__}")
        if not isinstance(beam, int | float) or not 0 <= beam <= 1:
            raise Error(f"the beam is a number from 0 to 1, not {beam!r}")
        _check_count("max_steps", max_steps)
        rules = (rules or "treebank").strip()
        self.rules = f"treebank,{rules}" if rules.startswith(("+", "-")) else rules
        self.tagger, self.beam, self.max_steps, self.limits = tagger, beam, max_steps, limits
        self._sources, self._normal_form = read_rule_files(rule_files, limits), normal_form
        self._templates = Templates(templates, limits)
        self._needs_lexicon = bool(self._search.rulebook.ask("search", "consults_lexicon"))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in self.__dict__.items() if name != "_search"}

    def __repr__(self) -> str:
        return f"<AStarParser with the rules {self.rules}>"

    @cached_property
    def _search(self) -> BestFirst:
        return self._search_over(None)

    def _search_over(self, lexicon: Grammar | None) -> BestFirst:
        with timed(self.limits):
            return BestFirst(Rulebook(lexicon, self.rules, self._sources, self._normal_form, self.limits))

    def parse(
        self,
        sentence: str | Iterable[str],
        goal: Goal = None,
        *,
        best: int = 1,
        supertags: Distributions | None = None,
        trace: bool = False,
    ) -> Parses:
        """The `best` cheapest parses that differ in their supertags or their LF.

        A string is split as the PMB splits it, and a list is taken as split already. With `supertags`, the
        tagger is not asked. The goal is by default an S, an imperative or an NP.
        """
        _check_count("best", best)
        with timed(self.limits):
            words = self._words(sentence)
            candidates = self._candidates(words, self._tag([words])[0] if supertags is None else supertags)
            return self._complete(candidates, goal_list(goal), best, trace, self._first_width)

    def parse_many(
        self,
        sentences: Iterable[str | Iterable[str]],
        goal: Goal = None,
        *,
        supertags: Iterable[Distributions] | None = None,
    ) -> Iterator[Parses]:
        """What `parse` gives for each sentence, in order, but several times faster if they are short."""
        if isinstance(sentences, str):
            raise Error("expected many sentences, not one string")
        goals, given = goal_list(goal), None if supertags is None else iter(supertags)
        remaining = map(self._words, sentences)
        while batch := list(islice(remaining, 1 if self.limits.timeout else _BATCH)):
            scores = self._tag(batch) if given is None else list(islice(given, len(batch)))
            if len(scores) < len(batch):
                raise Error("there are more sentences than lists of supertags")
            listed = map(self._candidates, batch, scores)
            if self._needs_lexicon:
                yield from (self._parse_alone(each, goals, self._first_width) for each in listed)
            else:
                yield from self._parse_batch(list(listed), goals)

    def _parse_batch(self, batch: list[Candidates], goals: str) -> Iterator[Parses]:
        """Most sentences parse at once with their likeliest tags, so all share a request for that."""
        width = self._first_width
        for candidates in batch:
            candidates.choose(width)
        seeds = ((len(each.words), each.written) for each in batch)
        try:
            with timed(self.limits):
                replies = self._search.answers(
                    seeds, settings(goals, min(self.max_steps, _QUICK_STEPS), width)
                )
        except LimitError:
            replies = [(_QUICK_STEPS, [])] * len(batch)
        for candidates, (steps, tree) in zip(batch, replies, strict=True):
            if tree:
                yield Parses(candidates.words, [self._parse(tree, candidates)], (), steps)
                continue
            cut = steps >= min(self.max_steps, _QUICK_STEPS)
            yield self._parse_alone(candidates, goals, width if cut else _wider(width))

    def _parse_alone(self, candidates: Candidates, goals: str, width: float) -> Parses:
        with timed(self.limits):
            return self._complete(candidates, goals, 1, False, width)

    @property
    def _first_width(self) -> float:
        return -math.log10(self.beam) if self.beam else math.inf

    def _words(self, sentence: str | Iterable[str]) -> tuple[str, ...]:
        try:
            words = tuple(tokenize(sentence) if isinstance(sentence, str) else sentence)
            text = "".join(words)
        except TypeError:
            raise Error("a sentence is a string, or a list of tokens that are strings") from None
        self.limits.check("tokens", len(words))
        if not all(map(str.strip, words)):
            raise Error("a token must not be blank")
        return words if text.isascii() and text.isprintable() else tuple(map(clean, words))

    def _tag(self, sentences: Sequence[tuple[str, ...]]) -> Sequence[Distributions]:
        tagger = load_tagger() if self.tagger is None else self.tagger
        if isinstance(tagger, TaggerModel):
            return tagger.tag_all(sentences)
        return [tagger(list(words)) if words else [] for words in sentences]

    def _candidates(self, words: tuple[str, ...], supertags: Distributions) -> Candidates:
        candidates = Candidates(words, supertags, self._templates, self._search)
        if self._needs_lexicon:
            candidates.search = self._search_over(candidates.lexicon())
        return candidates

    def _complete(self, candidates: Candidates, goals: str, best: int, trace: bool, width: float) -> Parses:
        if not candidates.words:
            return Parses((), [])
        try:
            stop, steps, _, tree, *more = self._widening(candidates, goals, trace, width)
        except LimitError as error:
            if error.limit != "inferences":
                raise
            stop, steps, tree, more = "steps", 0, [], []
        shown = read_trace(more[0], bool(tree), candidates, candidates.search) if trace and more else None
        exact = stop != "steps"
        if not exact:
            _, steps, _, tree, *more = self._narrowed(candidates, goals)
        if not tree:
            return Parses(candidates.words, [], self._fragments(more[-1], candidates), steps, exact, shown)
        parses = [self._parse(tree, candidates)]
        if best > 1 and exact:
            parses, exact = k_best(candidates.search, candidates, goals, parses[0], best, self.max_steps)
        return Parses(candidates.words, parses, (), steps, exact, shown)

    def _widening(self, candidates: Candidates, goals: str, trace: bool, width: float) -> Any:
        """Searches with ever more tags. A parse counts only if no tag outside the beam could beat it."""
        width, steps = max(width, _TRACED_WIDTH) if trace else width, 0
        while True:
            candidates.choose(width)
            # The ceiling is what keeps a large search in bounds, so only a small one goes without.
            last = width == math.inf or (steps < _QUICK_STEPS and candidates.all_chosen())
            chosen = settings(goals, self.max_steps, math.inf if last else width)
            wanted = ["trace"] * trace + ["fragments"] * last
            reply = candidates.search.ask(len(candidates.words), candidates.written, chosen, wanted)
            stop, steps, *rest = reply
            if last or stop in ("answer", "steps"):
                return reply
            if steps > max(self.max_steps // 2, _QUICK_STEPS):  # the next search would be several times this
                return ["steps", steps, *rest]
            width = _wider(width)

    def _narrowed(self, candidates: Candidates, goals: str) -> Any:
        """A search that keeps only a few categories for each span, and so may miss the best parse."""
        candidates.choose(_NARROWED_WIDTH)
        beam = min(_SPAN_BEAM, max(2, 2 * self.max_steps // len(candidates.words) ** 2))
        chosen = settings(goals, self.max_steps, beam=beam)
        return candidates.search.ask(len(candidates.words), candidates.written, chosen, ["fragments"])

    def _parse(self, tree: Sequence[Any], candidates: Candidates) -> Parse:
        return Parse(*candidates.search.derivation(tree, candidates.leaf, candidates.tokens))

    def _fragments(self, trees: Sequence[Any], candidates: Candidates) -> list[Parse]:
        """The engine's fragments, and the best tag of each word that the search did not reach."""
        found = [self._parse(tree, candidates) for tree in trees]
        covered = {at for each in found for at in range(each.derivation.start, each.derivation.end)}
        left = (candidates.best_at(at) for at in range(len(candidates.words)) if at not in covered)
        found += [self._parse([number], candidates) for number in left if number is not None]
        return sorted(found, key=lambda each: each.derivation.start)


def _wider(width: float) -> float:
    return math.inf if width >= _WIDEST else math.floor(width) + 1.0


def goal_list(goal: Goal) -> str:
    """The goals as a Prolog list. They are spelt as in the banks, and `*` is any category."""
    if goal is None:
        return _written_goals(DEFAULT_GOALS)
    listed = tuple(goal) if isinstance(goal, Iterable) and not isinstance(goal, str) else (goal,)
    if not all(isinstance(each, str | Category) for each in listed):
        raise Error("a goal is a category or its text, such as 'S[dcl]'")
    return _written_goals(listed)


@lru_cache(maxsize=64)
def _written_goals(goals: tuple[str | Category, ...]) -> str:
    if any(str(goal).strip() == "*" for goal in goals):
        return "[]"
    return term(str(with_variables(read_category(goal) if isinstance(goal, str) else goal)) for goal in goals)


def _check_count(name: str, value: object) -> None:
    if not isinstance(value, int) or value < 1:
        raise Error(f"{name} is a whole number from 1 up, not {value!r}")
