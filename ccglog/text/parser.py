"""Wide-coverage parsing: a supertagger's scores, the treebank rules and A*."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import Error, LimitError
from ccglog.base.files import FilePath, Source, clean
from ccglog.base.groups import in_groups
from ccglog.base.limits import DEFAULT_LIMITS, Limits, check_clock, timed
from ccglog.base.quoting import term
from ccglog.grammar import Grammar
from ccglog.grammar.category import Category
from ccglog.parsing.best_first import DEFAULT_STEPS, BestFirst, settings
from ccglog.parsing.manners import BaseParser, Goal
from ccglog.parsing.rules.loading import chosen_rules, read_rule_files
from ccglog.parsing.rules.rulebook import Rulebook
from ccglog.text.candidates import Candidates, Distributions
from ccglog.text.k_best import k_best
from ccglog.text.results import Parse, Parses
from ccglog.text.tagging import Tagger, TaggerModel, load_tagger, tokenize
from ccglog.text.templates import Templates
from ccglog.text.trace import read_trace
from ccglog.treebanks import read_category
from ccglog.treebanks.variables import with_variables

if TYPE_CHECKING:
    from concurrent.futures import Executor

DEFAULT_GOALS = ("S", "S[b]\\NP", "NP")
DEFAULT_BEAM = 0.1

_WIDEST = 12.0
_TRACED_WIDTH = 4.0
_NARROWED_WIDTH = 4.0
_SPAN_BEAM = 6
GROUP = 128
_GROUP_FOR_A_WORKER = 16
_QUICK_STEPS = 1000

_Input = tuple[str, tuple[str, ...], Distributions | None]
"""The text if the sentence was given as one, its tokens, and their supertags if those were given."""


class AStarParser(BaseParser):
    """Parses with the categories that a supertagger proposes. It may be pickled if its tagger may.

    `tagger` is any callable from tokens to one {category: probability} for each, or the path of a model; by
    default it is the bundled English model. `templates` is a file of the words' meanings. The first search
    takes the tags that are at least `beam` times as likely as their word's best, and the beam widens until a
    parse is proved optimal.
    """

    _SETTINGS = ("tagger", "rules", "rule_files", "normal_form", "templates", "beam", "max_steps", "limits")
    tagger: Tagger | None
    rules: str
    rule_files: list[Source]
    normal_form: bool
    beam: float
    max_steps: int
    _prepared: BestFirst | None

    def __init__(
        self,
        tagger: Tagger | FilePath | None = None,
        rules: str | None = None,
        rule_files: Iterable[FilePath] = (),
        normal_form: bool = False,
        *,
        templates: FilePath | None = None,
        beam: float = DEFAULT_BEAM,
        max_steps: int = DEFAULT_STEPS,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        self._configure(
            tagger=tagger,
            rules=rules,
            rule_files=rule_files,
            normal_form=normal_form,
            templates=templates,
            beam=beam,
            max_steps=max_steps,
            limits=limits,
        )

    def _prepare(self) -> None:
        given = self._given
        if isinstance(given["tagger"], str | os.PathLike):
            given["tagger"] = load_tagger(given["tagger"])
        if given["tagger"] is not None and not callable(given["tagger"]):
            raise Error(f"a tagger is a callable or the path of a model, not {type(self.tagger).__name__}")
        if not isinstance(self.beam, int | float) or not 0 <= self.beam <= 1:
            raise Error(f"the beam is a number from 0 to 1, not {self.beam!r}")
        _check_count("max_steps", self.max_steps)
        given["rule_files"] = read_rule_files(given["rule_files"], self.limits)
        rules = chosen_rules(given["rules"], None, "treebank").strip()
        self.__dict__.update(given, rules=f"treebank,{rules}" if rules.startswith(("+", "-")) else rules)
        self._templates = Templates(given["templates"], self.limits)
        self._needs_lexicon = bool(self._search.rulebook.ask("search", "consults_lexicon"))

    def __repr__(self) -> str:
        return f"<AStarParser with the rules {self.rules}>"

    @property
    def _search(self) -> BestFirst:
        self._prepared = self._prepared or self._search_over(None)
        return self._prepared

    def _search_over(self, lexicon: Grammar | None) -> BestFirst:
        with timed(self.limits):
            return BestFirst(Rulebook(lexicon, self.rules, self.rule_files, self.normal_form, self.limits))

    def derivable(self, sentence: str | Iterable[str], goal: Goal = None) -> bool:
        """Whether the search finds a parse."""
        return bool(self.parse(sentence, goal))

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

        A string is split by `tokenize`, and a list is taken as split already. With `supertags`, the
        tagger is not asked. The goal is by default an S, an imperative or an NP.
        """
        given = None if supertags is None else [supertags]
        return next(self.parse_many([sentence], goal, best=best, supertags=given, trace=trace))

    def parse_many(
        self,
        sentences: Iterable[str | Iterable[str]],
        goal: Goal = None,
        *,
        best: int = 1,
        supertags: Iterable[Distributions] | None = None,
        trace: bool = False,
        executor: Executor | None = None,
    ) -> Iterator[Parses]:
        """What `parse` gives for each sentence, lazily and in order. The work is done on `executor`.

        Sentences are tagged and searched in groups, which is several times faster if they are short.
        """
        self._check_many(sentences)
        _check_count("best", best)
        work = partial(self._parse_group, _written_goals(tuple(self.goals(goal))), best, trace)
        size = 1 if self.limits.timeout else GROUP if executor is None else _GROUP_FOR_A_WORKER
        groups = in_groups(self._inputs(sentences, supertags), size)
        for found, error in self._map(work, groups, executor):
            yield from found
            if error:
                raise error

    def goals(self, goal: Goal) -> list[Category]:
        """The categories that `goal` asks for, spelt as in the banks or in `.ccg`. None of them means any."""
        return [*_read_goals(DEFAULT_GOALS if goal is None else self._goal_list(goal))]

    def _parse_group(
        self, goals: str, best: int, trace: bool, group: list[_Input]
    ) -> tuple[list[Parses], Error | None]:
        """The parses of each sentence up to the first that raises, and its error."""
        found: list[Parses] = []
        batch: list[Candidates] = []
        failure = None
        with timed(self.limits):
            try:
                tagged = iter(self._tag([words for _, words, scores in group if scores is None]))
                for _, words, scores in group:
                    batch.append(self._candidates(words, next(tagged) if scores is None else scores))
            except Error as error:
                failure = error
            try:
                if best > 1 or trace or self._needs_lexicon:
                    found += (self._complete(each, goals, best, trace, self._first_width) for each in batch)
                else:
                    found += self._parse_batch(batch, goals)
            except Error as error:
                failure = error
        named = zip(found, group, strict=False)
        return [replace(parses, text=text) if text else parses for parses, (text, _, _) in named], failure

    def _inputs(
        self, sentences: Iterable[str | Iterable[str]], supertags: Iterable[Distributions] | None
    ) -> Iterator[_Input]:
        given = None if supertags is None else iter(supertags)
        for sentence in sentences:
            scores = None if given is None else next(given, None)
            if given is not None and scores is None:
                raise Error("there are more sentences than lists of supertags")
            yield sentence if isinstance(sentence, str) else "", self._words(sentence), scores

    def _parse_batch(self, batch: list[Candidates], goals: str) -> Iterator[Parses]:
        """Most sentences parse at once with their likeliest tags, so all share a request for that."""
        width = self._first_width
        for candidates in batch:
            candidates.choose(width)
        seeds = ((len(each.words), each.written) for each in batch)
        try:
            replies = self._search.answers(seeds, settings(goals, min(self.max_steps, _QUICK_STEPS), width))
        except Error:  # each is then searched alone, which tells whose fault it is
            check_clock()
            replies = [(_QUICK_STEPS, [])] * len(batch)
        for candidates, (steps, tree) in zip(batch, replies, strict=True):
            if tree:
                yield Parses(candidates.words, [self._parse(tree, candidates)], (), steps)
                continue
            cut = steps >= min(self.max_steps, _QUICK_STEPS)
            yield self._complete(candidates, goals, 1, False, width if cut else _wider(width))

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
        if not sentences:
            return []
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


@lru_cache(maxsize=64)
def _read_goals(goals: tuple[str | Category, ...]) -> tuple[Category, ...]:
    if any(str(goal).strip() == "*" for goal in goals):
        return ()
    return tuple(map(read_category, goals))


@lru_cache(maxsize=64)
def _written_goals(goals: tuple[Category, ...]) -> str:
    return term(str(with_variables(goal)) for goal in goals)


def _check_count(name: str, value: object) -> None:
    if not isinstance(value, int) or value < 1:
        raise Error(f"{name} is a whole number from 1 up, not {value!r}")
