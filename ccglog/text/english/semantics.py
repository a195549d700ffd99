"""Gives the parses of `AStarParser` their first-order LFs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.base.limits import Limits
from ccglog.grammar import Entry
from ccglog.logic import Constant, Lambda, Term, map_leaves
from ccglog.logic.term import in_paper
from ccglog.parsing.forest import Derivation
from ccglog.parsing.forest.graph import Step
from ccglog.text.english.composition import meaning_of
from ccglog.text.english.lexicon import Lexicon, load_lexicon
from ccglog.text.english.naming import word_of
from ccglog.text.english.phrases import annotate
from ccglog.text.results import Parse, Parses
from ccglog.text.tagging import Annotation, TaggerModel


@dataclass(frozen=True)
class _Rule(Step):
    given: Term = Constant("")  # noqa: RUF009 (terms are immutable)

    @property
    def lf(self) -> Term:
        return self.given


class FirstOrder:
    """It may be pickled. `templates` is by default the bundled file."""

    def __init__(self, templates: FilePath | None, limits: Limits) -> None:
        self._given, self._lexicon = (templates, limits), load_lexicon(templates, limits)

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared, self._given

    def annotate(self, model: TaggerModel, sentences: Sequence[Sequence[str]]) -> list[Annotation]:
        return annotate(self._lexicon, model, sentences)

    def interpreted(self, parses: Parses) -> Parses:
        """Each step has its template's LF, and the last has the formula, which is tidied and closed."""
        limits = self._given[1]
        return replace(
            parses,
            parses=[_interpreted(each, self._lexicon, limits) for each in parses.parses],
            fragments=[_interpreted(each, self._lexicon, limits) for each in parses.fragments],
        )


@lru_cache(maxsize=4)
def _shared(templates: FilePath | None, limits: Limits) -> FirstOrder:
    """A worker reads the templates once."""
    return FirstOrder(templates, limits)


def _interpreted(parse: Parse, lexicon: Lexicon, limits: Limits) -> Parse:
    if None in parse.words.pos:
        raise Error(
            "first-order meanings need parts of speech, which these scores or this tagger do not give"
        )
    lfs: list[Term] = []
    meaning = meaning_of(lexicon, parse.derivation, parse.words, limits, step_lfs=lfs)
    if (formula := meaning.lf) is None:
        return replace(parse, notes=tuple(meaning.notes))
    for _ in parse.derivation.children:
        formula = Lambda(formula)
    built: list[Derivation] = []
    for step, lf in zip(parse.derivation.steps(), [*map(_named, lfs[:-1]), formula], strict=True):
        old, lf = step.label, in_paper(lf)
        label = replace(old, lf=lf) if isinstance(old, Entry) else _Rule(old.name, old.meaning, None, lf)
        first = len(built) - len(step.children)
        built[first:] = [
            step.relabelled(label, built[first:], meaning.lf if step is parse.derivation else None)
        ]
    return replace(parse, derivation=built[0], notes=tuple(meaning.notes))


@lru_cache(maxsize=1 << 12)
def _named(lf: Term) -> Term:
    def plain(leaf: Term, _: object) -> Term:
        word = word_of(leaf.name) if isinstance(leaf, Constant) else None
        return Constant(word[1].replace('"', "''")) if word else leaf

    return map_leaves(lf, plain)
