"""Whether a forest has a certain LF, and if not, how its nearest one differs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import islice

from ccglog.grammar import Grammar
from ccglog.logic import Term, reading
from ccglog.logic.equivalence import Equivalence
from ccglog.logic.equivalence.comparison import FIRST_ORDER, Levels
from ccglog.parsing.forest import Forest
from ccglog.parsing.parser import Parser

_COMPARED = 50
_PIECES_COMPARED = 300


def likely_notation(grammar: Grammar, modulo: str) -> str:
    """That of an expected LF whose own signs do not tell."""
    return "paper" if modulo == FIRST_ORDER and not grammar.is_hybrid else grammar.lf_notation


def expected_lf(given: str | Term, parser: Parser, modulo: str, notation: str | None = None) -> Term:
    grammar, limits = parser.grammar, parser.limits
    return grammar.lf(
        reading.lf(given, limits, notation=notation, prefer=likely_notation(grammar, modulo)), limits
    )


def lfs_of(forest: Forest) -> Iterator[Term]:
    """The LF of each reading, lazily. Raises past `Limits.counted_readings`."""
    for number, each in enumerate(forest.readings(), 1):
        forest.meanings.limits.check("counted_readings", number, "the expected LF has not come up yet")
        yield each.lf


def nearest(expected: Term, lfs: Iterable[Term], modulo: str, levels: Levels) -> Equivalence | None:
    """How `expected` compares with the first of `lfs` that is equivalent, or else with the most like it."""
    key = levels.key(modulo)
    wanted, others = key(expected), []
    for lf in lfs:
        if key(lf) == wanted:
            return levels.compare(expected, lf, modulo)
        others.append(lf)
    if not others:
        return None
    if modulo == FIRST_ORDER:
        undecided = None
        for lf in others:
            if found := levels.compare(expected, lf, modulo):
                return found
            undecided = found if undecided is None and not found.decided else undecided
        if undecided is not None:
            return undecided
    pieces, bag = _pieces(wanted), Counter(wanted.parts())
    others.sort(key=lambda lf: -sum((bag & Counter(lf.parts())).values()))
    best = max(others[:_COMPARED], key=lambda lf: SequenceMatcher(None, pieces, _pieces(lf), False).ratio())
    return levels.compare(expected, best, modulo)


def _pieces(term: Term) -> list[object]:
    return [part if part.size == 1 else type(part) for part in islice(term.parts(), _PIECES_COMPARED)]


def mismatch_lines(comparison: Equivalence) -> list[str]:
    """What to say when no reading has the expected LF."""
    hint = f"; the nearest is equivalent modulo {comparison.looser}" if comparison.looser else ""
    shown = comparison.difference.lines(("expected: ", "nearest:  ")) if comparison.difference else []
    verdict = "no reading has the expected LF"
    if comparison.modulo == FIRST_ORDER and not comparison.decided:
        verdict = "it is undecided whether a reading has the expected LF"
    return [verdict + hint, *shown, *comparison.evidence(("the expected", "the nearest"))]
