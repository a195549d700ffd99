"""Wide-coverage parsing: a supertagger's scores, the treebank rules and A*."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, clean
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.categories import Category
from ccglog.engine import Rulebook
from ccglog.engine.quoting import term
from ccglog.forest.meanings import Meanings
from ccglog.grammar import Token
from ccglog.parsing import Goal
from ccglog.rules import read_rule_files
from ccglog.search.best_first import DEFAULT_STEPS, BestFirst, settings
from ccglog.search.candidates import Candidates, Distributions
from ccglog.search.k_best import k_best
from ccglog.search.results import Parse, Parses
from ccglog.search.spelling import with_variables
from ccglog.search.templates import Templates
from ccglog.search.trace import read_trace
from ccglog.tagging import Tagger, load_tagger, tokenize
from ccglog.treebanks import read_category

DEFAULT_GOALS = ("S", "S[b]\\NP", "NP")
DEFAULT_BEAM = 0.1

_WIDEST = 8.0
_TRACED_WIDTH = 4.0
_SPAN_BEAM = 6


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
        self._search  # noqa: B018 (mistakes in the rules show now, not at the first sentence)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in self.__dict__.items() if name != "_search"}

    def __repr__(self) -> str:
        return f"<AStarParser with the rules {self.rules}>"

    @cached_property
    def _search(self) -> BestFirst:
        with timed(self.limits):
            return BestFirst(Rulebook(None, self.rules, self._sources, self._normal_form, self.limits))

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
        words, goals = self._words(sentence), goal_list(goal)
        if not words:
            return Parses(words, [])
        with timed(self.limits):
            if supertags is None:
                supertags = (self.tagger or load_tagger())(list(words))
            candidates = Candidates(
                list(map(Token, words)), supertags, self._templates, self._search.rulebook
            )
            stop, steps, _, tree, fragments, *traced = self._widening(candidates, goals, trace)
            shown = read_trace(traced[0], bool(tree), candidates, self._search) if trace else None
            exact = stop != "steps"
            if not exact:
                tree, fragments = self._narrowed(candidates, goals)
            if not tree:
                return Parses(words, [], self._fragments(fragments, candidates), steps, exact, shown)
            parses = [self._parse(tree, candidates)]
            if best > 1 and exact:
                parses, exact = k_best(self._search, candidates, goals, parses[0], best, self.max_steps)
            return Parses(words, parses, (), steps, exact, shown)

    def _words(self, sentence: str | Iterable[str]) -> tuple[str, ...]:
        if not isinstance(sentence, Iterable):
            raise Error(f"a sentence is a string or a list of tokens, not {type(sentence).__name__}")
        words = tuple(tokenize(sentence) if isinstance(sentence, str) else sentence)
        self.limits.check("tokens", len(words))
        if not all(isinstance(word, str) and word.strip() for word in words):
            raise Error("a token is a string that is not blank")
        return tuple(map(clean, words))

    def _widening(self, candidates: Candidates, goals: str, trace: bool) -> Any:
        """Searches with ever more tags. A parse counts only if no tag outside the beam could beat it."""
        width = max(-math.log10(self.beam), _TRACED_WIDTH if trace else 0.0) if self.beam else math.inf
        while True:
            ceiling = math.inf if candidates.choose(width) else width
            chosen = settings(goals, self.max_steps, ceiling)
            wanted = ["fragments" if ceiling == math.inf else "nothing", *["trace"] * trace]
            reply = self._search.ask(len(candidates.tokens), candidates.written, chosen, wanted)
            if reply[0] in ("answer", "steps") or ceiling == math.inf:
                return reply
            width = max(1.0, 2 * width) if width < _WIDEST else math.inf

    def _narrowed(self, candidates: Candidates, goals: str) -> tuple[Any, Any]:
        """The tree or the fragments of a search that keeps only a few categories for each span."""
        candidates.choose(math.inf)
        chosen = settings(goals, self.max_steps, beam=_SPAN_BEAM)
        *_, tree, fragments = self._search.ask(
            len(candidates.tokens), candidates.written, chosen, ["fragments"]
        )
        return tree, fragments

    def _parse(self, tree: Sequence[Any], candidates: Candidates) -> Parse:
        search = self._search
        derivation = search.derivation(tree, candidates.seed, candidates.tokens, Meanings(self.limits))
        costs = [candidates.cost(part) if type(part) is int else search.step_cost(part[0]) for part in tree]
        return Parse(math.fsum(costs), derivation)

    def _fragments(self, trees: Sequence[Any], candidates: Candidates) -> list[Parse]:
        """The engine's fragments, and the best tag of each word that the search did not reach."""
        found = [self._parse(tree, candidates) for tree in trees]
        covered = {at for each in found for at in range(each.derivation.start, each.derivation.end)}
        left = (candidates.best_at(at) for at in range(len(candidates.tokens)) if at not in covered)
        found += [self._parse([number], candidates) for number in left if number is not None]
        return sorted(found, key=lambda each: each.derivation.start)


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
