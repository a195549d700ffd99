"""The formulas of one problem with their axioms, and the checks that an answer must pass."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

from ccglog.base.limits import Limits
from ccglog.diagnosis.inference.entailment import Entailment, entailment_of
from ccglog.diagnosis.inference.statements import Statement
from ccglog.logic import Constant, Term, map_leaves
from ccglog.logic.term import in_paper
from ccglog.logic.theory import Theory
from ccglog.text.english.axioms import Axiom, Axioms
from ccglog.text.english.composition import Meaning
from ccglog.text.english.formulas import (
    QUESTION,
    Bound,
    Call,
    Formula,
    as_term,
    constants_of,
    just_one,
    negated,
    parts_of,
)
from ccglog.text.english.naming import names_for, word_of
from ccglog.text.english.tenses import tense_shift

_QUALITIES = {"Adjective", "Adjective_OTHER", "Relative", "Relative_OTHER"}
_CONTENT = ("Noun", "Verb", "Adjective", "Relative", "Modifier", "Name")


class Problem:
    """The last sentence is the hypothesis. `given` has the user's own postulates."""

    def __init__(self, sentences: Sequence[str], meanings: Sequence[Meaning], axioms: Axioms, given: Theory):
        self._meanings, self._given = meanings, given
        self._sentences = sentences
        constants = [each.constants for each in meanings]
        self._axioms = [
            each
            for each in axioms.for_problem(c for own in constants for c in own)
            if not self._is_at_odds(each)
        ]
        self._name = names_for(c for own in (*constants, *(a.constants for a in self._axioms)) for c in own)
        self.statements = [self._statement(position) for position in range(len(meanings))]

    def _statement(self, position: int) -> Statement:
        sentence, meaning = self._sentences[position], self._meanings[position]
        if (formula := meaning.formula) is None:
            return Statement((), sentence, f"'{sentence[:200]}' has no formula: {meaning.trouble}")
        if position == len(self._meanings) - 1 and isinstance(formula, Call) and formula.name == QUESTION:
            formula = formula.arguments[0]
        return Statement((in_paper(as_term(formula, self._name)),), sentence)

    def _is_at_odds(self, axiom: Axiom) -> bool:
        """A sentence may well join opposites, as in `a black and white dog`."""
        if not axiom.name.startswith("opposite") or {*axiom.values} - _QUALITIES:
            return False
        return any(set(axiom.values.values()) <= set(each.constants) for each in self._meanings)

    def theory(self, assuming: bool) -> Theory:
        """With `assuming`, a description in the singular fits just one thing, and two names name two."""
        postulates = dict(self._given.postulates)
        for each in self._axioms:
            names = tuple(map(self._name, each.constants))
            postulates.update([_axiom(each.name, each.lf, each.written, names)])
        for name, formula in self._assumptions() if assuming else ():
            lf = in_paper(as_term(formula, self._name))
            postulates[f"{name}: {lf}"] = lf
        return Theory(postulates, self._given.types)

    def _assumptions(self) -> Iterator[tuple[str, Formula]]:
        for description in self._descriptions():
            yield "there is just one", just_one(description)
        constants = dict.fromkeys(each for meaning in self._meanings for each in meaning.constants)
        if "EQ" in constants or "Number_2" in constants:
            parts = (part for each in self._meanings if each.formula for part in parts_of(each.formula))
            equated = [each.arguments for each in parts if isinstance(each, Call) and each.name == "EQ"]
            for one, other in combinations((Call(each) for each in constants if each.startswith("Name_")), 2):
                # John Smith may well be Smith.
                alike = set(one.name.split("_")[1:]) & set(other.name.split("_")[1:])
                if not alike and (one, other) not in equated and (other, one) not in equated:
                    yield "two names", negated(Call("EQ", (one, other)))

    def _descriptions(self) -> Iterator[Bound]:
        """Not those of which a sentence shows that there are several: the man and another man."""
        for description in (each for meaning in self._meanings for each in meaning.descriptions):
            has_pronoun = any(each.startswith("Pronoun_") for each in constants_of(description))
            if not has_pronoun and not any(_has_several(each, description) for each in self._meanings):
                yield description

    def decide(self, limits: Limits) -> Entailment:
        theory = self.theory(assuming=True)
        found = entailment_of(self.statements, theory, limits)
        if not found.cases:
            return found
        if found.consistent is False and len((plain := self.theory(assuming=False)).postulates) < len(
            theory.postulates
        ):
            found = entailment_of(self.statements, theory := plain, limits)
        doubt = self._doubt(found, theory, limits)
        if found.answer == "unknown":
            return replace(found, decided=False, reason=doubt) if doubt else found
        return (
            Entailment("unknown", False, None, found.consistent, (), doubt, found.statements)
            if doubt
            else found
        )

    def _doubt(self, found: Entailment, theory: Theory, limits: Limits) -> str:
        """Why what holds of the formulas may not hold of the sentences."""
        if found.answer == "unknown":
            return next(self._gaps(), "")
        if found.consistent is False:
            return "the formulas of the premises contradict each other, so a proof shows nothing"
        if found.answer == "no" and entailment_of(self.statements[-1:], theory, limits).answer == "no":
            return "" if not found.used else "the formula of the hypothesis contradicts the axioms on its own"
        *premises, hypothesis = self._meanings
        # A word that fits no template may be an `if` or a `not` that was misparsed, with a wider scope.
        unread = {word.lower() for word in hypothesis.unread}
        if odd := [word for each in premises for word in each.unread if word.lower() not in unread]:
            return f"no template fits '{odd[0]}' in a premise, so it may say less than its formula"
        for description in hypothesis.descriptions if found else ():
            if any(_has_several(each, description) for each in premises) and not _has_several(
                hypothesis, description
            ):
                return "a description in the hypothesis may fit several things in the premises"
        return tense_shift([each.tenses for each in premises], hypothesis.tenses)

    def _gaps(self) -> Iterator[str]:
        for sentence, meaning in zip(self._sentences, self._meanings, strict=True):
            if meaning.unread:
                yield f"no template fits '{meaning.unread[0]}' in '{sentence}'"
            if "mentioned" in meaning.constants or "fragment" in meaning.constants:
                yield f"'{sentence}' was not read as a clause"
            if "aside" in meaning.constants:
                yield f"it is not known how the clauses of '{sentence}' are joined"
            for kind, lemma in filter(None, map(word_of, meaning.constants)):
                if kind == "Pronoun" and lemma not in ("i", "you", "we"):
                    yield f"the pronoun '{lemma}' in '{sentence}' is not resolved"
                if kind in ("Topic", "Quantity") and lemma != "about":
                    yield f"'{lemma.replace('_', ' ')}' in '{sentence}' has only an opaque meaning"

    @property
    def may_be_misparsed(self) -> bool:
        """Whether one side accounts for all the words of the other, so that only their structure differs."""
        if any(each.formula is None for each in self._meanings):
            return False
        *premises, hypothesis = (_content(each.constants) for each in self._meanings)
        given = set().union(*premises)
        related = [_content(each.values.values()) for each in self._axioms]

        def covers(one: set[str], other: set[str]) -> bool:
            return other <= one.union(*(each for each in related if each & one))

        denies = any("NOT" in each.constants for each in self._meanings[:-1])
        return covers(given, hypothesis) or (denies and covers(hypothesis, given))


def _has_several(meaning: Meaning, description: Bound) -> bool:
    return {word[1] for word in map(word_of, constants_of(description)) if word} <= meaning.several


def _content(constants: Iterable[str]) -> set[str]:
    """Only the start of each word, since another parse may give it another lemma."""
    words = filter(None, map(word_of, constants))
    return {lemma[:3] for kind, lemma in words if kind in _CONTENT and lemma not in ("person", "one")}


@lru_cache(maxsize=1 << 12)
def _axiom(name: str, lf: Term, written: tuple[str, ...], names: tuple[str, ...]) -> tuple[str, Term]:
    renamed: dict[Term, Term] = {
        Constant(old): Constant(new) for old, new in zip(written, names, strict=True)
    }
    lf = in_paper(map_leaves(lf, lambda leaf, _: renamed.get(leaf, leaf)))
    return f"{name}: {lf}", lf
