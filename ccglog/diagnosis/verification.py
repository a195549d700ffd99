"""Sorts a sentence's derivations by meaning, and evaluates them in both orders, all on the forest."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, check_clock, timed
from ccglog.diagnosis.caching import varied
from ccglog.diagnosis.expectation import expected_lf, lfs_of, nearest
from ccglog.diagnosis.failures.explanation import explain
from ccglog.diagnosis.inference.theories import levels_for
from ccglog.diagnosis.verified import MeaningClass, Verification
from ccglog.diagnosis.wording import words_of
from ccglog.grammar import Sentence
from ccglog.grammar.category import Category
from ccglog.grammar.formats.given import GrammarLike
from ccglog.logic import IDENTITY, Application, Term, normalize
from ccglog.logic.equivalence.comparison import FIRST_ORDER, Equivalence, Levels
from ccglog.logic.equivalence.logic import Connectives
from ccglog.logic.equivalence.orders import normalize_applicative
from ccglog.parsing.forest import Forest
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.forest.splitting import split_by_lf
from ccglog.parsing.forest.walk import derivation_counts
from ccglog.parsing.parser import Goal, Parser, parser_of

_SAMPLE = 100
_MOST_PROVED = 20
_STEPS_AFTER_DIVERGENCE = 10_000

Use = tuple[int, int, Label, Sequence[Term], Term]
"""One step of some derivation: its span, its entry or rule, its premises' LFs and its own."""


def verify(
    parser: GrammarLike,
    sentence: Sentence,
    goal: Goal = None,
    *,
    expect: str | Term | None = None,
    unique: bool = False,
    modulo: str = "beta",
    connectives: Connectives | None = None,
) -> Verification:
    """Checks the meanings of all the derivations of `sentence`.

    Some reading must have the LF `expect`. With `unique` there must be no other meaning. Both compare
    LFs as `equivalent` does with `modulo` and `connectives`.
    """
    parser = parser_of(parser)
    levels = levels_for(parser, modulo, connectives)
    expected = None if expect is None else expected_lf(expect, parser, modulo)
    with timed(parser.limits):
        forest = parser.parse(sentence, goal)
        found = Verification(
            forest.count,
            sentence=sentence if isinstance(sentence, str) else forest.sentence,
            modulo=modulo,
            asked_for_lf=expected is not None,
            in_normal_form=parser.normal_form,
            unparsed=[] if forest else explain(parser, forest.tokens, goal).messages,
        )
        uses = _classify(forest, found)
        if not parser.grammar.is_hybrid:  # there, a step only conjoins, so no order of reduction is at stake
            found.disagreement = found.disagreement or _disagreement(forest, uses)
        lfs = [each.lf for each in found.classes]
        _note_merges(lfs, levels, found)
        _note_losses(parser, forest, goal, found)
        if expected is not None:
            sampled = any(each.derivations is None for each in found.classes)
            go_on = not found.complete and (sampled or found.orders_agree)
            found.expected = nearest(expected, lfs_of(forest) if go_on else lfs, modulo, levels)
        if unique:
            found.rival = _rival(lfs, modulo, levels)
            if lfs and found.rival is None and not found.complete and found.orders_agree:
                found.rival = _rival(chain(lfs[:1], lfs_of(forest)), modulo, levels)
            found.unique = bool(lfs) and found.rival is None
    return found


def _rival(lfs: Iterable[Term], modulo: str, levels: Levels) -> Equivalence | None:
    """How the first LF compares with the first other one that is not shown equal to it."""
    key, others = levels.key(modulo), iter(lfs)
    first = next(others, IDENTITY)
    compared = (levels.compare(first, lf, modulo) for lf in others if key(lf) != key(first))
    return next((each for each in compared if not each), None)


def _classify(forest: Forest, found: Verification) -> Iterable[Use]:
    """Fills in the classes, and returns the steps that their derivations use, premises first."""
    try:
        nodes, variants = split_by_lf(forest.nodes, forest.meanings)
    except LimitError as error:
        check_clock()
        return _classify_simplest(forest, found, error)
    counts, limits = derivation_counts(nodes), forest.meanings.limits
    totals: dict[Term, Counter[Category]] = defaultdict(Counter)
    for root in forest.roots:
        for variant in variants[root.index]:
            try:
                totals[_whole_lf(forest, variant.lf, limits)][root.category] += counts[variant.index]
            except LimitError as error:
                check_clock()
                found.complete = False
                found.disagreement = found.disagreement or f"normal order diverges: {error}"
                limits = replace(limits, reductions=min(limits.reductions, _STEPS_AFTER_DIVERGENCE))
    found.classes = [MeaningClass(lf, tuple(each), each.total()) for lf, each in totals.items()]
    found.classes.sort(key=lambda each: (-(each.derivations or 0), each.lf.size))
    return (
        (node.start, node.end, label, [getattr(child, "lf") for child in children], node.lf)  # noqa: B009
        for node in nodes
        for label, children in node.edges
    )


def _whole_lf(forest: Forest, lf: Term, limits: Limits) -> Term:
    return forest.meanings.finish(lf) if forest.meanings.keys_hold_lfs else normalize(lf, limits)


def _classify_simplest(forest: Forest, found: Verification, cause: LimitError) -> Iterable[Use]:
    found.complete = False
    try:
        readings = forest.first_readings(_SAMPLE).readings
    except LimitError as error:
        check_clock()
        if error.limit not in ("reductions", "term_size"):
            raise
        readings, found.disagreement = [], f"normal order diverges: {error}"
    categories = defaultdict(list)
    for reading in readings:
        categories[reading.lf].append(reading.category)
    found.classes = [MeaningClass(lf, tuple(each), None) for lf, each in categories.items()]
    found.notes.append(
        f"only one derivation of each of the {len(readings)} simplest readings is checked: {cause}"
    )
    return (
        (step.start, step.end, step.label, [child.partial_lf for child in step.children], step.partial_lf)
        for reading in readings
        for step in reading.derivation.steps()
    )


def _disagreement(forest: Forest, uses: Iterable[Use]) -> str | None:
    """Evaluates each step in applicative order.

    That order reduces the premises first. So if it agrees with normal order at every step of the
    forest, it does on every derivation, and if it diverges at one, it does on all that use the step.
    """
    limits: Limits = forest.meanings.limits
    finish = forest.meanings.finish
    evaluated = cache(lambda term: normalize_applicative(term, limits))
    for start, end, label, premises, lf in uses:
        try:
            value = evaluated(label.lf)
            for premise in premises:
                value = evaluated(Application(value, finish(premise)))
            problem = value != finish(lf) and f"normal order gives {finish(lf)}, applicative order {value}"
        except LimitError as error:
            check_clock()
            problem = str(error)
        if problem:
            return f"in '{words_of(forest.tokens[start:end])}', {problem}"
    return None


def _note_merges(lfs: list[Term], levels: Levels, found: Verification) -> None:
    before: list[list[int]] = []
    for level in ("eta", "logic") if len(lfs) > 1 else ():
        groups, key = defaultdict(list), levels.key(level)
        try:
            for position, lf in enumerate(lfs):
                groups[key(lf)].append(position)
        except LimitError as error:
            check_clock()
            found.notes.append(f"the classes are not compared modulo {level}: {error}")
            return
        found.merges += [
            (level, group) for group in groups.values() if len(group) > 1 and group not in before
        ]
        before = list(groups.values())
    if found.modulo == FIRST_ORDER:
        joined = _joined(before, lfs, levels)
        found.merges += [(FIRST_ORDER, group) for group in joined if group not in before]
        if len(before) > _MOST_PROVED:
            found.notes.append(f"only {_MOST_PROVED} classes are compared with each other modulo first-order")


def _joined(groups: list[list[int]], lfs: list[Term], levels: Levels) -> list[list[int]]:
    """The groups of positions, joined where a short proof shows their LFs equal."""
    joined: list[list[int]] = []
    for group in groups[:_MOST_PROVED]:
        equal = (each for each in joined if levels.first_order.at_a_glance(lfs[each[0]], lfs[group[0]]))
        if (same := next(equal, None)) is None:
            joined.append([*group])
        else:
            same[:] = sorted(same + group)
    return joined


def _note_losses(parser: Parser, forest: Forest, goal: Goal, found: Verification) -> None:
    if not found.orders_agree:
        return
    other = varied(parser, normal_form=not parser.normal_form).parse(forest.tokens, goal)
    if other.count == forest.count:
        return
    counts = other.reading_counts() if found.complete or not other else None
    if counts is None:
        found.notes.append("there are too many readings to tell whether normal form would lose one")
        return
    own, others = dict.fromkeys(each.lf for each in found.classes), dict.fromkeys(lf for _, lf in counts)
    every, surviving = (others, own) if parser.normal_form else (own, others)
    found.lost = [lf for lf in every if lf not in surviving]
