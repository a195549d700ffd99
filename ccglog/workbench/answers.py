"""A sentence's readings in the order that the page lists them, from a grammar or from the tagger."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ccglog.base.errors import Error
from ccglog.base.wording import counted
from ccglog.grammar import DEFAULT_WEIGHT
from ccglog.learning.ranking import Ranking, RankingModel, rank
from ccglog.parsing.forest import Derivation, Forest
from ccglog.parsing.parser import Parser
from ccglog.render.sections import forest_summary
from ccglog.text.parser import AStarParser
from ccglog.workbench.query import Query

_PARSES_A_PAGE = 0.3


@dataclass(frozen=True)
class Answer:
    title: str
    derivation: Derivation
    facts: Sequence[str] = ()
    probability: float | None = None


@dataclass(frozen=True)
class Answers:
    summary: str
    listed: Sequence[Answer] = ()
    notes: Sequence[str] = ()
    failed: bool = False
    more: bool = False


def ranked_answers(parser: Parser, query: Query) -> Answers:
    """The readings, the most likely first."""
    try:
        model = RankingModel(parser)
    except Error as error:  # such as features that only the user's own code can count
        answers = _unranked(parser.parse(query.sentence, query.goal), query.limit)
        return replace(answers, notes=[f"No probabilities: {error}", *answers.notes])
    ranking = rank(model, query.sentence, query.goal, query.limit + 1)
    if not ranking:
        summary = (
            f"{_derivations(ranking.forest)}, but no LF is well typed" if ranking.forest else "No derivation"
        )
        return Answers(summary, failed=True)
    counts = ranking.forest.reading_counts()
    found = _likeliest(ranking, parser, query.limit)
    sign = "=" if ranking.exact else "≈" if model.sees_lfs else "≥"
    listed = []
    for number, (derivation, probability) in enumerate(found[: query.limit], 1):
        facts = [f"P {sign} {probability:.3g}"]
        facts += [counted(counts[derivation.category, derivation.lf], "derivation")] if counts else []
        listed.append(Answer(f"Reading {number}", derivation, facts, probability))
    more = len(found) > query.limit
    if ranking.exact and not more:
        total = counted(len(found), "reading")
    else:
        total = counted(len(counts), "reading") if counts else "too many readings to count"
    notes = [f"Skipped: {' '.join(ranking.skipped)}"] if ranking.skipped else []
    notes += [f"Guessed the meaning of: {' '.join(ranking.guessed)}"] if ranking.guessed else []
    notes += [f"Not in the grammar: {word}" for word in ranking.forest.unknown_words]
    notes += (
        [] if ranking.exact else ["Not every derivation was summed, so a likelier reading may be missing."]
    )
    shown = f"; showing the {len(listed)} most likely" if more else ""
    return Answers(f"{_derivations(ranking.forest)}, {total}{shown}", listed, notes, more=more)


def _derivations(forest: Forest) -> str:
    return f"{forest.count:,} derivation{'' if forest.count == 1 else 's'}"


def _likeliest(ranking: Ranking, parser: Parser, limit: int) -> list[tuple[Derivation, float]]:
    """A derivation of each reading, with the probability of its LF. One LF may have several categories."""
    # Until a grammar is trained, its best derivation is merely the one with the most unary rules.
    trained = any(statement.weight != DEFAULT_WEIGHT for statement in parser.grammar)
    simplest = ranking.forest.first_readings(2 * limit)[0]
    found = []
    for ranked in ranking.lfs:
        by_category = {each.category: each.derivation for each in simplest if each.lf == ranked.lf}
        if trained or ranked.derivation.category not in by_category:
            by_category[ranked.derivation.category] = ranked.derivation
        found += [(derivation, ranked.probability) for derivation in by_category.values()]
    return found


def span_answers(parser: Parser, query: Query, start: int, end: int) -> Answers:
    """The readings of one cell of the chart."""
    forest = parser.chart(query.sentence).forest(start, end)
    answers = _unranked(forest, query.limit)
    return replace(answers, summary=f"“{' '.join(map(str, forest.tokens[start:end]))}”: {answers.summary}")


def _unranked(forest: Forest, limit: int) -> Answers:
    readings, complete, notes = forest.first_readings(limit)
    listed = [
        Answer(
            f"Reading {number}", each.derivation, [counted(each.count, "derivation")] if each.count else []
        )
        for number, each in enumerate(readings, 1)
    ]
    summary = forest_summary(forest.count, len(readings), complete)
    return Answers(summary, listed, notes, failed=not forest, more=not complete)


def wide_answers(parser: AStarParser, query: Query) -> Answers:
    """The best parses of any English sentence, or else its fragments."""
    wanted = max(round(query.limit * _PARSES_A_PAGE), 1)
    parses = parser.parse(query.sentence, best=wanted)
    notes = [] if parses.exact else ["The search was cut short, so a better parse may be missing."]
    kind, found = ("Parse", parses.parses) if parses else ("Fragment", parses.fragments)
    listed = [
        Answer(
            f"{kind} {number}",
            each.derivation,
            [f"P = {10**-each.cost:.3g}", f"cost {each.cost:.3f}"],
            10**-each.cost,
        )
        for number, each in enumerate(found, 1)
    ]
    if not parses:
        return Answers(f"No parse; {counted(len(listed), 'fragment')}", listed, notes, failed=True)
    summary = "The best parse" if len(listed) == 1 else f"The {len(listed)} best parses"
    return Answers(summary, listed, notes, more=len(listed) == wanted)
