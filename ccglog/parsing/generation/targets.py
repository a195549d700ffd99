"""From what the caller gave to the targets that are searched for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.grammar import Sentence
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.parsing.forest import Reading
from ccglog.parsing.generation.lexicon import lexicon_of
from ccglog.parsing.generation.lf_target import SEARCHED_LEVELS, LFTarget
from ccglog.parsing.generation.target import Target
from ccglog.parsing.parser import Parser

LEVELS = ("alpha", *SEARCHED_LEVELS, "logic", "first-order")
_MOST_READINGS = 50


class Targets(NamedTuple):
    """`notes` says what they leave out, and `reasons` why there are none."""

    each: list[Target]
    notes: list[str]
    reasons: list[str]


def target_of(
    parser: Parser, lf: Term, level: str, goals: Sequence[Category] = (), said_as: Sequence[Reading] = ()
) -> Target:
    """The one place that decides what, for this grammar, counts as saying `lf`."""
    if parser.grammar.is_hybrid:
        from ccglog.parsing.generation.hybrid_target import HybridTarget

        return HybridTarget(lf, parser, goals, said_as)
    return LFTarget(lf, level, lexicon_of(parser), parser.limits)


def targets_of(
    parser: Parser, goals: Sequence[Category], lf: str | Term | None, like: Sentence | None, modulo: str
) -> Targets:
    if modulo not in LEVELS:
        raise Error(f"there is no level {modulo!r}; they are {', '.join(LEVELS)}")
    if lf is not None and like is not None:
        raise Error("give an LF or a sentence to paraphrase, not both")
    level, notes = "beta" if modulo == "alpha" else modulo, []
    if level not in SEARCHED_LEVELS:
        level = "order"
        notes.append(
            f"modulo {modulo}, only eta and the order of conjuncts and disjuncts are searched, as with "
            "--modulo order; other equivalent sentences may exist"
        )
    if lf is not None:
        return Targets([target_of(parser, parser.grammar.lf(lf, parser.limits), level, goals)], notes, [])
    if like is None:
        return Targets([Target()], [], [])
    forest = parser.parse(like, goals)
    if not forest:
        unknown = ", ".join(forest.unknown_words)
        reason = f"the grammar lacks the word {unknown}" if unknown else "see why with 'ccglog parse'"
        return Targets([], [], [f"'{forest.sentence}' has no derivation: {reason}"])
    readings, is_complete, _ = forest.first_readings(_MOST_READINGS)
    if not is_complete:
        notes.append(f"only the first {len(readings)} readings of the sentence are paraphrased")
    if (
        parser.grammar.is_hybrid and not goals
    ):  # OpenCCG's grammars have no goal, and many incomplete readings
        readings = [each for each in readings if not each.category.arity] or readings
    lfs: dict[Term, list[Reading]] = {}
    for reading in readings:
        lfs.setdefault(reading.lf, []).append(reading)
    return Targets([target_of(parser, each, level, goals, lfs[each]) for each in lfs], notes, [])
