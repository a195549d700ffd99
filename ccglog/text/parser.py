"""Wide-coverage parsing: a supertagger's scores, the treebank rules and A*."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ccglog.base.collector import collector_paused
from ccglog.base.errors import Error
from ccglog.base.files import FilePath, Source, clean
from ccglog.base.groups import in_groups
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.grammar import Grammar
from ccglog.grammar.category import Category
from ccglog.parsing.best_first import DEFAULT_STEPS, BestFirst
from ccglog.parsing.manners import BaseParser, Goal
from ccglog.parsing.rules.loading import chosen_rules, read_rule_files
from ccglog.parsing.rules.rulebook import Rulebook
from ccglog.text.candidates import Candidates, Tagging
from ccglog.text.goals import read_goals, written_goals
from ccglog.text.results import Parses
from ccglog.text.searching import Searching
from ccglog.text.tagging import Tagger, TaggerModel, load_tagger, tokenize
from ccglog.text.templates import Templates

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from ccglog.text.english.semantics import FirstOrder

DEFAULT_BEAM = 0.1
SEMANTICS = ("default", "first-order")
GROUP = 128
_LEAST_PROBABILITY = 1e-4
_GROUP_FOR_A_WORKER = 16

_Input = tuple[str, tuple[str, ...], "Tagging | None"]
"""The text if the sentence was given as one, its tokens, and their scores if those were given."""


class AStarParser(BaseParser):
    """Parses with the categories that a supertagger proposes. It may be pickled if its tagger may.

    `tagger` is any callable from tokens to one {category: probability} for each, or the path of a model; by
    default it is the bundled English model. `templates` is a file of the words' meanings. The first search
    takes the tags that are at least `beam` times as likely as their word's best, and the beam widens until a
    parse is proved optimal. With `semantics="first-order"` each LF is a closed formula with events, and
    `templates` is a changed copy of that semantics' own file.
    """

    _SETTINGS = (
        "tagger",
        "rules",
        "rule_files",
        "normal_form",
        "templates",
        "semantics",
        "beam",
        "max_steps",
        "limits",
    )
    tagger: Tagger | None
    rules: str
    rule_files: list[Source]
    normal_form: bool
    beam: float
    max_steps: int
    _prepared: BestFirst | None
    _first_order: FirstOrder | None

    def __init__(
        self,
        tagger: Tagger | FilePath | None = None,
        rules: str | None = None,
        rule_files: Iterable[FilePath] = (),
        normal_form: bool = False,
        *,
        templates: FilePath | None = None,
        semantics: str = "default",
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
            semantics=semantics,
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
        if given["semantics"] not in SEMANTICS:
            raise Error(f"the semantics is {' or '.join(SEMANTICS)}, not {given['semantics']!r}")
        self._first_order = None
        if given["semantics"] != "default":
            from ccglog.text.english.semantics import FirstOrder

            self._first_order = FirstOrder(given["templates"], self.limits)
        self._templates = Templates(None if self._first_order else given["templates"], self.limits)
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
        supertags: Tagging | None = None,
        trace: bool = False,
    ) -> Parses:
        """The `best` cheapest parses that differ in their supertags or their LF.

        A string is split by `tokenize`, and a list is taken as split already. With `supertags`, the
        tagger is not asked: they are a distribution for each token, or an `Annotation` or `Scores`, whose
        heads count too. The goal is by default a finite clause, an imperative or an NP, or at a penalty
        another phrase.
        """
        given = None if supertags is None else [supertags]
        return next(self.parse_many([sentence], goal, best=best, supertags=given, trace=trace))

    def parse_many(
        self,
        sentences: Iterable[str | Iterable[str]],
        goal: Goal = None,
        *,
        best: int = 1,
        supertags: Iterable[Tagging] | None = None,
        trace: bool = False,
        executor: Executor | None = None,
    ) -> Iterator[Parses]:
        """What `parse` gives for each sentence, lazily and in order. The work is done on `executor`.

        Sentences are tagged and searched in groups, which is several times faster if they are short.
        """
        self._check_many(sentences)
        _check_count("best", best)
        goals = written_goals(None if goal is None else tuple(self.goals(goal)))
        width = -math.log10(self.beam) if self.beam else math.inf
        work = partial(self._parse_group, Searching(goals, width, self.max_steps, best, trace))
        size = 1 if self.limits.timeout else GROUP if executor is None else _GROUP_FOR_A_WORKER
        groups = in_groups(self._inputs(sentences, supertags), size)
        for found, error in self._map(work, groups, executor):
            yield from found
            if error:
                raise error

    def goals(self, goal: Goal) -> list[Category]:
        """The categories that `goal` asks for, spelt as in the banks or in `.ccg`. None of them means any."""
        return [*read_goals(None if goal is None else self._goal_list(goal))]

    def _parse_group(self, searching: Searching, group: list[_Input]) -> tuple[list[Parses], Error | None]:
        """The parses of each sentence up to the first that raises, and its error."""
        found: list[Parses] = []
        batch: list[Candidates] = []
        failure = None
        with timed(self.limits), collector_paused():
            try:
                tagged = iter(self._tag([words for _, words, scores in group if scores is None]))
                for _, words, scores in group:
                    batch.append(self._candidates(words, next(tagged) if scores is None else scores))
            except Error as error:
                failure = error
            try:
                for parses in searching.together(batch):
                    found.append(self._first_order.interpreted(parses) if self._first_order else parses)
            except Error as error:
                failure = error
        named = zip(found, group, strict=False)
        return [replace(parses, text=text) if text else parses for parses, (text, _, _) in named], failure

    def _inputs(
        self, sentences: Iterable[str | Iterable[str]], supertags: Iterable[Tagging] | None
    ) -> Iterator[_Input]:
        given = None if supertags is None else iter(supertags)
        for sentence in sentences:
            scores = None if given is None else next(given, None)
            if given is not None and scores is None:
                raise Error("there are more sentences than lists of supertags")
            yield sentence if isinstance(sentence, str) else "", self._words(sentence), scores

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

    def _tag(self, sentences: Sequence[tuple[str, ...]]) -> Sequence[Tagging]:
        if not sentences:
            return []
        tagger = load_tagger() if self.tagger is None else self.tagger
        if self._first_order and isinstance(tagger, TaggerModel):
            return self._first_order.annotate(tagger, sentences)
        if isinstance(tagger, TaggerModel):
            return tagger.annotate_all(sentences, min_probability=_LEAST_PROBABILITY)
        return [tagger(list(words)) if words else [] for words in sentences]

    def _candidates(self, words: tuple[str, ...], supertags: Tagging) -> Candidates:
        candidates = Candidates(words, supertags, self._templates, self._search)
        if self._needs_lexicon:
            candidates.search = self._search_over(candidates.lexicon())
        return candidates


def _check_count(name: str, value: object) -> None:
    if not isinstance(value, int) or value < 1:
        raise Error(f"{name} is a whole number from 1 up, not {value!r}")
