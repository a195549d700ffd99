"""A sentence's readings in the order that the page lists them, from a grammar or from the tagger."""

from __future__ import annotations

from dataclasses import replace

from ccglog.base.errors import Error
from ccglog.base.wording import counted
from ccglog.grammar import DEFAULT_WEIGHT
from ccglog.learning.ranking import Ranking, RankingModel, rank
from ccglog.parsing.forest import Derivation
from ccglog.parsing.parser import Parser
from ccglog.render.report import Analysis, SentenceReport
from ccglog.render.reporting import report
from ccglog.text.parser import AStarParser
from ccglog.workbench.query import Query

_PARSES_A_PAGE = 0.3


def ranked_answers(parser: Parser, query: Query) -> SentenceReport:
    """The readings, the most likely first."""
    try:
        model = RankingModel(parser)
    except Error as error:  # such as features that only the user's own code can count
        unranked = report(parser.parse(query.sentence, query.goal), limit=query.limit)
        return replace(unranked, warnings=[f"No probabilities: {error}", *unranked.warnings])
    ranking = rank(model, query.sentence, query.goal, query.limit + 1)
    ranked, derivations = (
        report(ranking),
        f"{ranking.forest.count:,} derivation{'s' * (ranking.forest.count != 1)}",
    )
    if not ranking:
        summary = f"{derivations}, but no LF is well typed" if ranking.forest else "No derivation"
        return replace(ranked, summary=summary, warnings=())
    counts = ranking.forest.reading_counts()
    found = _likeliest(ranking, parser, query.limit)
    sign = "=" if ranking.exact else "≈" if ranking.among_kept else "≥"
    listed = []
    for number, (derivation, probability) in enumerate(found[: query.limit], 1):
        details = [f"P {sign} {probability:.3g}"]
        details += [counted(counts[derivation.category, derivation.lf], "derivation")] if counts else []
        listed.append(Analysis(derivation, f"Reading {number}", details, {"probability": probability}))
    more = len(found) > query.limit
    if ranking.complete and not more:
        total = counted(len(found), "reading")
    else:
        total = counted(len(counts), "reading") if counts else "too many readings to count"
    shown = f"; showing the {len(listed)} most likely" if more else ""
    return replace(ranked, analyses=listed, summary=f"{derivations}, {total}{shown}", complete=not more)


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


def span_answers(parser: Parser, query: Query, start: int, end: int) -> SentenceReport:
    """The readings of one cell of the chart."""
    forest = parser.chart(query.sentence).forest(start, end)
    found = report(forest, limit=query.limit)
    return replace(found, summary=f"“{' '.join(map(str, forest.tokens[start:end]))}”: {found.summary}")


def wide_answers(parser: AStarParser, query: Query) -> SentenceReport:
    """The best parses of any English sentence, or else its fragments."""
    wanted = max(round(query.limit * _PARSES_A_PAGE), 1)
    found = report(parser.parse(query.sentence, best=wanted))
    listed = [
        replace(each, details=[f"P = {p:.3g}", *each.details], facts={**each.facts, "probability": p})
        for each in found.analyses
        for p in [10 ** -each.facts["cost"]]
    ]
    best = "The best parse" if len(listed) == 1 else f"The {len(listed)} best parses"
    summary = best if found else f"No parse; {counted(len(listed), 'fragment')}"
    return replace(found, analyses=listed, summary=summary, complete=not found or len(listed) < wanted)
