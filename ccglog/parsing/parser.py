"""The front class: a grammar and a choice of rules, ready for sentences."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from ccglog.base.errors import Error, Problem, ReadError
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.grammar import Entry, Grammar, Seed, Sentence, Setting, Token, notation, tokenize, uncovered
from ccglog.grammar.category import Category
from ccglog.parsing.forest import Chart, Forest, PackedChart
from ccglog.parsing.forest.packed import EMPTY_CHART
from ccglog.parsing.rules.loading import read_rule_files
from ccglog.parsing.rules.rulebook import Rulebook

if TYPE_CHECKING:
    from concurrent.futures import Executor

Goal = str | Category | Iterable[str | Category] | None

_UNKNOWN_CATEGORIES = ("@x\\*@x", "@x/*@x")
_UNKNOWN_LF = "\\p.!unknown p"


class _Words(NamedTuple):
    tokens: Sequence[Token]
    seeds: list[Seed]
    unknown: list[str]


class Parser:
    """Parses sentences with `grammar`. One parser may be used from many threads, and may be pickled.

    `rules` is a preset and changes to it, such as `basic,+T,-<Bx`. By default it is the grammar's
    `%ccglog rules` setting, or else `basic`. A `.pl` file in `rule_files` is Prolog code, and is run.
    With `unknown_words`, a word that the lexicon lacks modifies either neighbour.
    """

    def __init__(
        self,
        grammar: Grammar,
        rules: str | None = None,
        rule_files: Iterable[FilePath] = (),
        normal_form: bool = False,
        *,
        unknown_words: bool = False,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        if not isinstance(grammar, Grammar):
            raise Error(f"expected a Grammar, not {type(grammar).__name__}; get one from ccglog.load")
        if not isinstance(limits, Limits):
            raise Error(f"expected Limits, not {type(limits).__name__}")
        if not isinstance(rules, str | None):
            raise Error(f"the rules are one string, such as 'basic,+T', not {type(rules).__name__}")
        setting = grammar.setting("rules") if rules is None else None
        self.grammar = grammar
        self.rules = setting.value if setting else rules or "basic"
        self.rule_sources = read_rule_files(rule_files, limits, grammar)
        self.normal_form = normal_form
        self.unknown_words = unknown_words
        self.limits = limits
        self._default_goals = [_goal_of(each, limits) for each in grammar.settings if each.name == "goal"]
        self._rulebook: tuple[int, Rulebook] | None = None
        try:
            self.rulebook  # noqa: B018 (mistakes in the rules show now, not at the first sentence)
        except Error as error:
            raise _blamed(error, setting) from None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_rulebook": None}

    def __repr__(self) -> str:
        return f"<Parser for {self.grammar.name} with the rules {self.rules}>"

    @property
    def rulebook(self) -> Rulebook:
        """The rules inside the engine, made anew if the grammar has grown."""
        if self._rulebook is None or self._rulebook[0] != len(self.grammar):
            with timed(self.limits):
                rulebook = Rulebook(
                    self.grammar, self.rules, self.rule_sources, self.normal_form, self.limits
                )
            self._rulebook = (len(self.grammar), rulebook)
        return self._rulebook[1]

    def varied(self, **changes: Any) -> Parser:
        """A copy with other values for `grammar`, `rules`, `normal_form`, `unknown_words` or `limits`."""
        other = copy.copy(self)
        for name, value in changes.items():
            if name not in ("grammar", "rules", "normal_form", "unknown_words", "limits"):
                raise TypeError(f"a parser cannot vary in {name!r}")
            setattr(other, name, value)
        return other

    def derivable(self, sentence: Sentence, goal: Goal = None) -> bool:
        """Whether the sentence has a derivation. This is cheaper than `parse`."""
        return bool(self._ask("derivable", self.goals(goal), self._looked_up(sentence)))

    def parse(self, sentence: Sentence, goal: Goal = None) -> Forest:
        """All the derivations whose category matches `goal`, or one of a list of goals."""
        words = self._looked_up(sentence)
        return self._forest(words, self._ask("forest", self.goals(goal), words))

    def parse_many(
        self, sentences: Iterable[Sentence], goal: Goal = None, *, executor: Executor | None = None
    ) -> Iterator[Forest]:
        """The forest of each sentence, lazily and in order. The deduction runs on `executor`."""
        from ccglog.parsing.workers import ordered_map

        if isinstance(sentences, str):
            raise Error("parse_many takes a list of sentences; for one, use parse")
        work = partial(self._answer, self.goals(goal))
        for tokens, reply in ordered_map(work, (tokenize(s, self.limits) for s in sentences), executor):
            # Built here, the forest refers to this grammar's own entries and not to a worker's copies.
            yield self._forest(self._looked_up(tokens), reply)

    def _answer(self, goals: Sequence[Category], tokens: Sequence[Token]) -> tuple[Sequence[Token], Any]:
        return tokens, self._ask("forest", goals, self._looked_up(tokens))

    def _looked_up(self, sentence: Sentence) -> _Words:
        tokens = tokenize(sentence, self.limits)
        return _Words(tokens, *self.seeds(tokens))

    def _ask(self, request: str, goals: Sequence[Category], words: _Words) -> Any:
        if not words.tokens or (words.unknown and not self.unknown_words):
            return None
        with timed(self.limits):
            return self.rulebook.deduce(request, words.tokens, words.seeds, goals)

    def _forest(self, words: _Words, reply: Any) -> Forest:
        chart = PackedChart(reply or EMPTY_CHART, words.seeds, self.rulebook.unary_rules, self.limits)
        return Forest(words.tokens, chart, None, words.unknown)

    def chart(self, sentence: Sentence) -> Chart:
        """What every span of the sentence can be, whether or not the whole has a derivation."""
        tokens = tokenize(sentence, self.limits)
        seeds, unknown = self.seeds(tokens)
        return Chart(tokens, self.deduce("whole_chart", tokens, seeds, []), unknown)

    def deduce(
        self, request: str, tokens: Sequence[Token], seeds: Sequence[Seed], goals: Sequence[Category]
    ) -> PackedChart:
        """The chart that follows from any seeds. `request` is `forest` or `whole_chart`."""
        with timed(self.limits):
            rulebook = self.rulebook
            reply = rulebook.deduce(request, tokens, seeds, goals)
        return PackedChart(reply, seeds, rulebook.unary_rules, self.limits)

    def seeds(self, tokens: Sequence[Token]) -> tuple[list[Seed], list[str]]:
        """The entries over `tokens`, and the tokens that no entry covers."""
        seeds = self.grammar.seeds(tokens)
        self.limits.check("chart_items", len(seeds))
        missing = uncovered(len(tokens), seeds)
        if self.unknown_words:
            seeds += [Seed(p, p + 1, entry) for p in missing for entry in _fallback_entries(tokens[p])]
        return seeds, list(dict.fromkeys(str(tokens[position]) for position in missing))

    def goals(self, goal: Goal) -> list[Category]:
        """The categories that `goal` asks for, by default those of the grammar. None of them means any."""
        if goal is None:
            return self._default_goals
        listed = goal if isinstance(goal, Iterable) and not isinstance(goal, str) else [goal]
        return [self.grammar.as_sought(_read_goal(each, self.limits)) for each in listed]


def _read_goal(goal: str | Category, limits: Limits) -> Category:
    return _cached_category(goal, limits) if isinstance(goal, str) else notation.category(goal)


_cached_category = lru_cache(maxsize=256)(notation.category)


def _fallback_entries(token: Token) -> list[Entry]:
    lf = notation.lf(_UNKNOWN_LF)
    return [
        Entry(token.text, notation.category(c), lf, "unknown", 0.0, token.quoted) for c in _UNKNOWN_CATEGORIES
    ]


def _goal_of(setting: Setting, limits: Limits) -> Category:
    try:
        return notation.category(setting.value, limits)
    except ReadError as error:
        raise _blamed(Error(f"cannot read the goal: {error.problems[0].message}"), setting) from None


def _blamed(error: Error, setting: Setting | None) -> Error:
    """The error, placed at the grammar's setting if it has no place and no cause of its own."""
    if type(error) is Error and setting and setting.place:
        return ReadError([Problem(setting.place, str(error))])
    return error
