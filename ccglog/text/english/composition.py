"""From a derivation to its first-order formula."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from ccglog.base.errors import Error
from ccglog.base.limits import Limits, check_clock
from ccglog.logic import Constant, Lambda, Term, Variable, apply, map_leaves, normalize
from ccglog.logic.term import in_paper
from ccglog.parsing.forest import Derivation
from ccglog.text.english import opaque
from ccglog.text.english.context import Context, Lemmatize
from ccglog.text.english.formulas import Bound, Formula, Tidied, as_term, constants_of
from ccglog.text.english.lexicon import ROOT, STEP_RULES, Lexicon
from ccglog.text.english.naming import names_for, word_of
from ccglog.text.english.shapes import Shape, shape_of
from ccglog.text.english.tenses import Tenses, tenses_of
from ccglog.text.words import MARK_CATEGORIES, Words, is_word

_COORDINATION = ("conj", "list")
_APPLICATIONS: dict[Term, int] = {
    Lambda(Lambda(apply(Variable(1), Variable(0)))): 1,
    Lambda(Lambda(apply(Variable(0), Variable(1)))): -1,
}


@dataclass(frozen=True)
class Meaning:
    """The formula of one parse. If there is none, `trouble` says why."""

    formula: Formula | None = None
    trouble: str = ""
    unread: tuple[str, ...] = ()
    """The words that are opaque, since no template fits their categories."""
    descriptions: tuple[Bound, ...] = ()
    several: frozenset[str] = frozenset()
    """The lemmas that are plural, or are there twice."""
    tenses: Tenses = field(default_factory=dict)

    @cached_property
    def constants(self) -> tuple[str, ...]:
        return () if self.formula is None else tuple(dict.fromkeys(constants_of(self.formula)))

    @cached_property
    def lf(self) -> Term | None:
        return None if self.formula is None else in_paper(as_term(self.formula, names_for(self.constants)))

    @property
    def notes(self) -> list[str]:
        if self.trouble:
            return [f"there is no first-order formula, so the LF is the default one: {self.trouble}"]
        return [f"no template fits '{word}' here, so it is opaque" for word in self.unread]


def meaning_of(
    lexicon: Lexicon,
    derivation: Derivation,
    words: Words,
    limits: Limits,
    marks: frozenset[str] = frozenset(),
    lemmatize: Lemmatize | None = None,
    tags: Mapping[str, str] | None = None,
    step_lfs: list[Term] | None = None,
) -> Meaning:
    """`tags` corrects some tokens' parts of speech. `step_lfs` is filled with each step's own LF."""
    steps = derivation.steps()
    try:
        context = Context(lexicon, words, steps, marks, lemmatize, tags)
        composer = _Composer(lexicon, context, words)
        tidied = Tidied(normalize(composer.term(steps, [] if step_lfs is None else step_lfs), limits))
        lemmas = context.lemmas
        several = (
            w for w, tag in zip(lemmas, context.pos, strict=True) if tag == "NNS" or lemmas.count(w) > 1
        )
        found = Meaning(
            tidied.formula,
            unread=tuple(composer.unread),
            descriptions=tuple(tidied.descriptions),
            several=frozenset(several),
            tenses=tenses_of(context),
        )
        for position, own in composer.constants.items():
            if own and own.isdisjoint(found.constants) and context.pos[position] not in ("PRP", "EX"):
                return Meaning(trouble=f"it would leave out '{words.spelt[position]}'")
        return found
    except RecursionError:
        return Meaning(trouble="it is nested too deeply")
    except Error as error:
        check_clock()
        return Meaning(trouble="it grows too large" if hasattr(error, "limit") else str(error))


class _Composer:
    def __init__(self, lexicon: Lexicon, context: Context, words: Words) -> None:
        self._lexicon, self._context, self._spelt = lexicon, context, words.spelt
        self.unread: list[str] = []
        self.constants: dict[int, set[str]] = {}
        """For each word, the constants that stand for it."""
        self._inside = {at + more for at, each in context.phrases.items() for more in range(1, each.length)}

    def term(self, steps: Sequence[Derivation], lfs: list[Term]) -> Term:
        built: list[Term] = []
        joining = {id(s.children[0]) for s in steps if s.rule in _COORDINATION}
        for step in steps:
            lfs.append(self._rule(step) if step.children else self._leaf(step, id(step) in joining))
            first = len(built) - len(step.children)
            built[first:] = [_applied(lfs[-1], built[first:])]
        if not (closing := self._lexicon.rule(ROOT, shape_of(steps[-1].category), None)):
            raise Error("it is no clause or phrase that can stand alone")
        return apply(closing, built[0])

    def _leaf(self, step: Derivation, joins: bool) -> Term:
        position, context = step.start, self._context
        phrase = context.phrases.get(position)
        if step.category in MARK_CATEGORIES and is_word(context.forms[position]):
            raise Error(f"'{self._spelt[position]}' was taken for punctuation")
        unused = joins or position in self._inside or (phrase and context.shapes[position].atom == "conj")
        is_mark = step.category in MARK_CATEGORIES
        term = Constant("it") if unused or is_mark else self._word(position, context.shape(position))
        for _ in range(phrase.length - 1 if phrase else 0):
            term = Lambda(term)
        return term

    def _word(self, position: int, shape: Shape) -> Term:
        template = self._lexicon.word(self._context.selectors(position), shape)
        if template is None:
            template = opaque.opaque(self._lexicon.type_of(shape))
            phrase = self._context.phrases.get(position)
            self.unread.append(" ".join(self._spelt[position : position + (phrase.length if phrase else 1)]))
        values = tuple(
            f"{kind}_{self._context.value(position, kind, which)}" for _, kind, which in _blanks(template)
        )
        self.constants[position] = set(values)
        return _filled(template, values)

    def _rule(self, step: Derivation) -> Term:
        """The step's LF, as a function of its children's."""
        if step.rule in _COORDINATION:
            word, conjunct = step.children
            if word.end - word.start == 1 or word.start in self._context.phrases:
                shape = shape_of(step.category).taking(self._context.input_of(step, conjunct))
                marks = shape.marks | shape.arguments[-1].marks
                return Lambda(self._word(word.start, shape._replace(marks=marks)))
        elif step.rule in STEP_RULES:
            at = len(step.children) > 1 and step.children[0].category in MARK_CATEGORIES
            given = self._context.input_of(step, step.children[at])
            if rule := self._lexicon.rule(STEP_RULES[step.rule], given, shape_of(step.category)):
                return _of_children(rule, step, [at])
        elif not _has_constants(step.label.lf):
            return step.label.lf
        kept = [at for at, child in enumerate(step.children) if child.category not in MARK_CATEGORIES]
        shape = shape_of(step.category).taking(*(shape_of(step.children[at].category) for at in kept[::-1]))
        template = opaque.opaque(self._lexicon.type_of(shape))
        self.unread.append(" ".join(step.words))
        values = tuple(f"{kind}_{step.rule}" for _, kind, _ in _blanks(template))
        return _of_children(_filled(template, values), step, kept)


def _of_children(lf: Term, step: Derivation, used: Sequence[int]) -> Term:
    """A function of all the step's children, which gives `lf` only those that are used."""
    count = len(step.children)
    lf = apply(lf, *(Variable(count - 1 - at) for at in used))
    for _ in range(count):
        lf = Lambda(lf)
    return lf


def _applied(lf: Term, children: list[Term]) -> Term:
    """Most steps only apply one child to the other, which needs no reduction of its own."""
    order = _APPLICATIONS.get(lf) if len(children) == 2 else None
    return apply(*children[::order]) if order else apply(lf, *children)


@lru_cache(maxsize=1 << 10)
def _has_constants(lf: Term) -> bool:
    return any(isinstance(part, Constant) for part in lf.parts())


@lru_cache(maxsize=1 << 12)
def _blanks(template: Term) -> tuple[tuple[Term, str, str], ...]:
    """The constants that stand for the word, each with its kind and what it asks for."""
    found = {part: word_of(part.name) for part in template.parts() if isinstance(part, Constant)}
    return tuple((part, *word) for part, word in found.items() if word and (not word[1] or word[1].isupper()))


@lru_cache(maxsize=1 << 14)
def _filled(template: Term, values: tuple[str, ...]) -> Term:
    given: dict[Term, Term] = {
        blank[0]: Constant(each) for blank, each in zip(_blanks(template), values, strict=True)
    }
    return map_leaves(template, lambda leaf, _: given.get(leaf, leaf)) if given else template
