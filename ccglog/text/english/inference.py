"""Whether an English hypothesis follows from English premises."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, clean
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.diagnosis.inference.entailment import Entailment
from ccglog.diagnosis.inference.languages import Language
from ccglog.diagnosis.inference.statements import Statement
from ccglog.logic.theory import Theory
from ccglog.text.english.agreement import agreeing
from ccglog.text.english.axioms import Axioms
from ccglog.text.english.composition import Meaning
from ccglog.text.english.lexicon import load_lexicon
from ccglog.text.english.problem import Problem
from ccglog.text.english.relations import Relations
from ccglog.text.english.sentences import Sentences
from ccglog.text.english.wordnet import WordNet, installed_wordnet
from ccglog.text.sentences import split_sentences
from ccglog.text.tagging import TaggerModel, load_tagger

NO_WORDNET = "WordNet was not found, so no synonyms, hypernyms or antonyms are known; see docs/english.md"


class English(Language):
    """Give one to `entail` in place of a grammar, and it takes English sentences.

    `tagger` is a model or its path, and `templates` a changed copy of the first-order templates. `wordnet` is
    a folder, True for the one that is installed, or False for none. With `captions`, all the sentences of a
    problem describe one scene, so that `a man is not singing` denies `a man is singing`. It may be pickled,
    and used from many threads.
    """

    def __init__(
        self,
        tagger: TaggerModel | FilePath | None = None,
        *,
        templates: FilePath | None = None,
        wordnet: FilePath | bool = True,
        captions: bool = False,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        self.limits, self._lock = limits, threading.Lock()
        self._given = (
            tagger,
            {"templates": templates, "wordnet": wordnet, "captions": captions, "limits": limits},
        )
        model = tagger if isinstance(tagger, TaggerModel) else load_tagger(tagger)
        if model.lemmatizer is None:
            raise Error("first-order meanings need a tagger model that gives lemmas and parts of speech")
        found = installed_wordnet() if wordnet is True else WordNet(wordnet) if wordnet else None
        self.wordnet = found and found.folder
        """The folder of the WordNet that is used, or None."""
        self._notes = (NO_WORDNET,) if wordnet and not found else ()
        lexicon, relations = load_lexicon(templates, limits), Relations(found)
        self._axioms = Axioms(lexicon.postulates, relations)
        marks = frozenset({"captions"} if captions else ())
        # The time limit is for each problem, so it is the caller's to keep, and loading is no part of it.
        self._sentences = Sentences(model, lexicon, marks, relations.lemma, replace(limits, timeout=None))
        if limits.timeout:
            self.entailment(["It is ready.", "It is ready."], Theory(), DEFAULT_LIMITS)

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared, (self._given[0], tuple(self._given[1].items()))

    def __repr__(self) -> str:
        return f"<English with {f'the WordNet in {self.wordnet}' if self.wordnet else 'no WordNet'}>"

    def prepare(self, sentences: Iterable[str]) -> None:
        """Parses some hundreds of sentences at once, so that problems with them take less time."""
        with self._lock:
            self._sentences.prepare(map(clean, sentences))

    def problem(self, sentences: Sequence[str], theory: Theory) -> tuple[list[Statement], Theory]:
        sentences = _one_by_one(sentences)
        problem = self._problem(sentences, self._best(sentences), theory)
        return problem.statements, problem.theory(assuming=True)

    def entailment(self, sentences: Sequence[str], theory: Theory, limits: Limits) -> Entailment:
        sentences = _one_by_one(sentences)
        meanings = self._best(sentences)
        problem = self._problem(sentences, meanings, theory)
        found = problem.decide(limits)
        if found.answer == "unknown" and problem.may_be_misparsed:
            with self._lock:
                others = agreeing(self._sentences.readings(sentences, meanings))
            if any(one.lf != other.lf for one, other in zip(meanings, others, strict=True)):
                again = self._problem(sentences, others, theory).decide(limits)
                found = found if again.answer == "unknown" else again
        return replace(found, notes=self._notes)

    def _best(self, sentences: Sequence[str]) -> list[Meaning]:
        with self._lock:
            return self._sentences.best(sentences)

    def _problem(self, sentences: Sequence[str], meanings: list[Meaning], theory: Theory) -> Problem:
        return Problem(sentences, meanings, self._axioms, theory)


def _one_by_one(sentences: Sequence[str]) -> list[str]:
    """A premise may be a paragraph."""
    *premises, hypothesis = map(clean, sentences)
    parts = (split_sentences(each) if re.search(r"[.?!]\S*\s", each) else [] for each in premises)
    return [
        *(s for whole, own in zip(premises, parts, strict=True) for s in (own if own[1:] else [whole])),
        hypothesis,
    ]


@lru_cache(maxsize=4)
def _shared(tagger: Any, settings: tuple[tuple[str, Any], ...]) -> English:
    """A worker makes one, however many problems it is sent."""
    return English(tagger, **dict(settings))
