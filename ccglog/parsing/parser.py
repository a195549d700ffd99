"""The front class: a grammar and a choice of rules, ready for sentences."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from ccglog.base.errors import Error, Problem, ReadError
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.grammar import Entry, Grammar, Seed, Sentence, Setting, Token, notation, uncovered
from ccglog.grammar.category import Category
from ccglog.grammar.formats.given import GrammarLike, grammar_of
from ccglog.parsing.forest import Chart, Forest, PackedChart
from ccglog.parsing.forest.packed import EMPTY_CHART
from ccglog.parsing.manners import BaseParser, Goal
from ccglog.parsing.rules.loading import chosen_rules, read_rule_files
from ccglog.parsing.rules.rulebook import Rulebook

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from ccglog.parsing.rules.instances import Instances

T = TypeVar("T")

_UNKNOWN_CATEGORIES = ("@x\\*@x", "@x/*@x")
_UNKNOWN_LF = "\\p.!unknown p"


class _Words(NamedTuple):
    tokens: Sequence[Token]
    seeds: list[Seed]
    unknown: list[str]


class _Prepared(NamedTuple):
    """What follows from a grammar of `size` statements."""

    size: int
    rulebook: Rulebook
    goals: list[Category]
    kept: dict[Hashable, Any]


class Parser(BaseParser):
    """Parses sentences with `grammar`, which may be given by its path or its bundled name.

    `rules` is a preset and changes to it, such as `basic,+T,-<Bx`. By default it is the grammar's
    `%ccglog rules` setting, or else `basic`. A `.pl` file in `rule_files` is Prolog code, and is run.
    With `unknown_words`, a word that the lexicon lacks modifies either neighbour.
    """

    _SETTINGS = ("grammar", "rules", "rule_files", "normal_form", "unknown_words", "limits")
    grammar: Grammar
    rules: str
    normal_form: bool
    unknown_words: bool
    _prepared: _Prepared | None

    def __init__(
        self,
        grammar: GrammarLike,
        rules: str | None = None,
        rule_files: Iterable[FilePath] = (),
        normal_form: bool = False,
        *,
        unknown_words: bool = False,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        self._configure(
            grammar=grammar,
            rules=rules,
            rule_files=rule_files,
            normal_form=normal_form,
            unknown_words=unknown_words,
            limits=limits,
        )

    def _prepare(self) -> None:
        given = self._given
        given["grammar"] = grammar = grammar_of(given["grammar"], self.limits)
        if given["unknown_words"] and grammar.is_hybrid:
            raise Error(f"{grammar.name}: with meanings in hybrid logic, there is no entry for unknown words")
        # Read once, so that a varied parser has the same rules even if a file has changed since.
        given["rule_files"] = read_rule_files(given["rule_files"], self.limits)
        self.__dict__.update(given, rules=chosen_rules(given["rules"], grammar))
        self.rule_sources = read_rule_files(given["rule_files"], self.limits, grammar)
        try:
            self._current()
        except Error as error:
            raise _placed(error, None if self.has_own_rules else grammar.setting("rules")) from None

    def __repr__(self) -> str:
        return f"<Parser for {self.grammar.name} with the rules {self.rules}>"

    @property
    def has_own_rules(self) -> bool:
        """Whether `rules` was given. Then it wins over the setting of a grammar or a suite."""
        return self._given["rules"] is not None

    @property
    def rulebook(self) -> Rulebook:
        """The rules inside the engine, made anew if the grammar has grown."""
        return self._current().rulebook

    def kept(self, key: Hashable, build: Callable[[], T]) -> T:
        """What `build` makes, made once for as long as the parser and its grammar stay as they are."""
        store = self._current().kept
        if key not in store:
            store[key] = build()
        value: T = store[key]
        return value

    def _current(self) -> _Prepared:
        grammar, limits = self.grammar, self.limits
        if self._prepared is None or self._prepared.size != len(grammar):
            goals = [_goal_of(s, grammar, limits) for s in grammar.settings if s.name == "goal"]
            with timed(limits):
                rulebook = Rulebook(grammar, self.rules, self.rule_sources, self.normal_form, limits)
            self._prepared = _Prepared(len(grammar), rulebook, goals, {})
        return self._prepared

    def derivable(self, sentence: Sentence, goal: Goal = None) -> bool:
        """Whether the sentence has a derivation. This is cheaper than `parse`."""
        goals = self.goals(goal)
        return bool(self._ask("derivable", goals, self._looked_up(sentence, goals)))

    def parse(self, sentence: Sentence, goal: Goal = None) -> Forest:
        """All the derivations whose category matches `goal`, or one of a list of goals."""
        goals = self.goals(goal)
        words = self._looked_up(sentence, goals)
        return self._forest(words, self._ask("forest", goals, words))

    def parse_many(
        self, sentences: Iterable[Sentence], goal: Goal = None, *, executor: Executor | None = None
    ) -> Iterator[Forest]:
        """The forest of each sentence, lazily and in order. The deduction runs on `executor`."""
        self._check_many(sentences)
        goals = self.goals(goal)
        work = partial(self._answer, goals)
        for tokens, reply in self._map(
            work, (self.grammar.tokenize(s, self.limits) for s in sentences), executor
        ):
            # Built here, the forest refers to this grammar's own entries and not to a worker's copies.
            yield self._forest(self._looked_up(tokens, goals), reply)

    def _answer(self, goals: Sequence[Category], tokens: Sequence[Token]) -> tuple[Sequence[Token], Any]:
        return tokens, self._ask("forest", goals, self._looked_up(tokens, goals))

    def _looked_up(self, sentence: Sentence, goals: Sequence[Category]) -> _Words:
        tokens = self.grammar.tokenize(sentence, self.limits)
        return _Words(tokens, *self.seeds(tokens, goals))

    def _ask(self, request: str, goals: Sequence[Category], words: _Words) -> Any:
        if not words.tokens or (words.unknown and not self.unknown_words):
            return None
        with timed(self.limits):
            return self.rulebook.deduce(request, words.tokens, words.seeds, goals)

    def _forest(self, words: _Words, reply: Any) -> Forest:
        chart = PackedChart(
            reply or EMPTY_CHART, words.seeds, self.rulebook.unary_rules, self.limits, self.grammar.signature
        )
        return Forest(words.tokens, chart, None, words.unknown)

    def chart(self, sentence: Sentence) -> Chart:
        """What every span of the sentence can be, whether or not the whole has a derivation."""
        tokens = self.grammar.tokenize(sentence, self.limits)
        seeds, unknown = self.seeds(tokens)
        return Chart(tokens, self.deduce("whole_chart", tokens, seeds, []), unknown)

    def deduce(
        self, request: str, tokens: Sequence[Token], seeds: Sequence[Seed], goals: Sequence[Category]
    ) -> PackedChart:
        """The chart that follows from any seeds. `request` is `forest` or `whole_chart`."""
        with timed(self.limits):
            rulebook = self.rulebook
            reply = rulebook.deduce(request, tokens, seeds, goals)
        return PackedChart(reply, seeds, rulebook.unary_rules, self.limits, self.grammar.signature)

    def seeds(
        self, tokens: Sequence[Token], goals: Sequence[Category] | None = None
    ) -> tuple[list[Seed], list[str]]:
        """The entries over `tokens`, with each schema's instances for it, and the tokens that none covers."""
        seeds = self.grammar.seeds(tokens)
        self.limits.check("chart_items", len(seeds))
        missing = uncovered(len(tokens), seeds)
        if self.unknown_words:
            seeds += [Seed(p, p + 1, entry) for p in missing for entry in _fallback_entries(tokens[p])]
        if self.grammar.has_schemas and any(seed.entry.category.is_schema for seed in seeds):
            with timed(self.limits):
                seeds = self.instantiator().in_sentence(
                    tokens, seeds, self.goals(None) if goals is None else goals
                )
        return seeds, list(dict.fromkeys(str(tokens[position]) for position in missing))

    def instances(self) -> Grammar:
        """The grammar with, in the place of each schema, the instances that its own categories give it."""
        if not self.grammar.has_schemas:
            return self.grammar
        with timed(self.limits):
            return self.kept("instances", lambda: self.instantiator().in_lexicon(self.grammar))

    def instantiator(self) -> Instances:
        """What makes the instances of this grammar's schemas."""
        from ccglog.parsing.rules.instances import Instances

        return self.kept(Instances, lambda: Instances(self.rulebook, self.grammar))

    def goals(self, goal: Goal) -> list[Category]:
        """The categories that `goal` asks for, by default those of the grammar. None of them means any."""
        if goal is None:
            return self._current().goals
        return [_read_goal(each, self.grammar, self.limits) for each in self._goal_list(goal)]


def parser_of(given: GrammarLike) -> Parser:
    """The parser itself, or one with the grammar's own settings."""
    return given if isinstance(given, Parser) else Parser(given)


def _read_goal(goal: str | Category, grammar: Grammar, limits: Limits) -> Category:
    is_plain = isinstance(goal, str) and grammar.signature is None
    category = _cached_category(goal, limits) if is_plain else grammar.category(goal, limits)
    if category.is_schema:
        raise Error(f"the goal {category} has a variable, $, | or set; give each category as a goal, or '*'")
    return grammar.as_sought(category)


_cached_category = lru_cache(maxsize=256)(notation.category)


def _fallback_entries(token: Token) -> list[Entry]:
    lf = notation.lf(_UNKNOWN_LF)
    return [
        Entry(token.text, notation.category(c), lf, "unknown", 0.0, token.quoted) for c in _UNKNOWN_CATEGORIES
    ]


def _goal_of(setting: Setting, grammar: Grammar, limits: Limits) -> Category:
    try:
        return _read_goal(setting.value, grammar, limits)
    except ReadError as error:
        raise _placed(Error(f"cannot read the goal: {error.problems[0].message}"), setting) from None


def _placed(error: Error, setting: Setting | None) -> Error:
    """The error, placed at the grammar's setting if it has no place and no cause of its own."""
    if type(error) is Error and setting and setting.place:
        return ReadError([Problem(setting.place, str(error))])
    return error
