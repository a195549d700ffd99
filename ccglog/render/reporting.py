"""Makes the report of a forest, a ranking or the parses of a search."""

from __future__ import annotations

from dataclasses import asdict
from itertools import islice
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import Error
from ccglog.base.wording import counted
from ccglog.parsing.forest import Chart, Derivation, Forest
from ccglog.render.report import Analysis, Cells, SentenceReport

if TYPE_CHECKING:  # `ccglog parse` does not wait for these
    from ccglog.diagnosis import Explanation
    from ccglog.learning.ranking import Ranking
    from ccglog.text.results import Parses


def report(
    found: Any, *, limit: int = 20, best: int = 0, why: Explanation | None = None, chart: Chart | None = None
) -> SentenceReport:
    """What the commands show of a `Forest`, a `Ranking`, `Parses`, or anything that has one derivation.

    A forest shows at most `limit` readings, with `why` from `explain` and the listing of a `chart` if they
    are given. A ranking also shows its `best` best derivations.
    """
    for name, value in (("limit", limit), ("best", best)):
        if not isinstance(value, int) or value < 0:
            raise Error(f"the {name} is a whole number from 0, not {value!r}")
    if isinstance(found, SentenceReport):
        return found
    if isinstance(found, Forest):
        return _of_forest(found, limit, why, chart)
    if hasattr(found, "best_derivation"):
        return _of_ranking(found, best)
    if hasattr(found, "parses"):
        return _of_parses(found)
    proof = getattr(found, "derivation", found)
    if not isinstance(proof, Derivation):
        raise Error(
            f"expected a derivation, a reading, a forest, a ranking or parses, not {type(found).__name__}"
        )
    analyses = [Analysis(proof)]
    return SentenceReport(" ".join(proof.words), analyses, _facts={"readings": analyses})


def _unknown(forest: Forest) -> list[str]:
    return [f"unknown word: {word}" for word in forest.unknown_words]


def _of_forest(forest: Forest, limit: int, why: Explanation | None, chart: Chart | None) -> SentenceReport:
    readings, complete, notes = forest.first_readings(limit)
    analyses = []
    for number, reading in enumerate(readings, 1):
        details = [] if reading.count is None else [counted(reading.count, "derivation")]
        analyses.append(
            Analysis(reading.derivation, f"Reading {number}", details, {"derivations": reading.count})
        )
    summary, shown = counted(forest.count, "derivation"), counted(len(readings), "reading")
    if readings:
        summary += f", {shown}" if complete else f"; showing {shown}, not all"
    why = None if forest else why
    cells = {"chart": Cells(chart, limit)} if chart else {}
    return SentenceReport(
        forest.sentence,
        analyses,
        bool(forest),
        summary,
        complete or not readings,
        remarks=why.messages if why else (),
        warnings=notes if why else notes + _unknown(forest),
        _facts={
            "derivations": forest.count,
            "complete": complete,
            "unknown_words": forest.unknown_words,
            "readings": analyses,
            **(why.to_json() if why else {}),
            **cells,
        },
        _blocks=[*analyses, *cells.values()],
    )


def _of_ranking(ranking: Ranking, best: int) -> SentenceReport:
    forest, overall = ranking.forest, ranking.best_derivation
    lfs = [
        Analysis(each.derivation, f"Reading {number}", [f"probability {p:.3g}"], {"probability": p})
        for number, each in enumerate(ranking.lfs, 1)
        for p in [each.probability]
    ]
    derivations = [
        Analysis(
            each.derivation,
            f"Derivation {number}",
            [f"score {each.score:.6g}", f"probability {each.probability:.4g}"],
            {"probability": each.probability, "score": each.score},
        )
        for number, each in enumerate(islice(ranking.derivations(), best), 1)
    ]
    remarks = [f"Skipped: {' '.join(ranking.skipped)}"] if ranking.skipped else []
    remarks += [f"Guessed the meaning of: {' '.join(ranking.guessed)}"] if ranking.guessed else []
    if ranking and not ranking.exact:
        effect = "are among the LFs that were kept" if ranking.among_kept else "are lower bounds"
        remarks.append(f"Not exact: there are too many readings to sum, so the probabilities {effect}.")
    elif ranking and not ranking.complete:
        remarks.append("There are too many readings to compare them all, so a likelier one may be missing.")
    return SentenceReport(
        forest.sentence,
        lfs + derivations,
        bool(ranking),
        "no well-typed LF" if forest and not ranking else counted(forest.count, "derivation"),
        remarks=remarks,
        warnings=_unknown(forest),
        _facts={
            "exact": ranking.exact,
            "complete": ranking.complete,
            "unknown_words": forest.unknown_words,
            "skipped": ranking.skipped,
            "guessed": ranking.guessed,
            "lfs": lfs,
            "best_derivation": overall,
            "best_derivation_lf": overall.lf if overall else None,
            "best": derivations,
        },
        _odds=[(each.probability, each.lf) for each in ranking.lfs],
        _blocks=[*_best_of(lfs[:1], overall), *derivations] if overall else [],
    )


def _best_of(likeliest: list[Analysis], overall: Derivation) -> list[Analysis]:
    def labels(derivation: Derivation) -> list[object]:
        return [(step.label, step.start, step.end) for step in derivation.steps()]

    title = "Best derivation of the most likely LF"
    if likeliest and labels(likeliest[0].derivation) == labels(overall):
        return [Analysis(overall, f"{title}, and the best overall")]
    return [
        *(Analysis(each.derivation, title) for each in likeliest),
        Analysis(overall, "Best derivation overall"),
    ]


def _of_parses(found: Parses) -> SentenceReport:
    from ccglog.treebanks.variables import spell

    analyses, warnings = [], []
    for number, parse in enumerate(found.parses or found.fragments, 1):
        span = {} if found else {"start": parse.derivation.start, "end": parse.derivation.end}
        facts: dict[str, Any] = {**span, "cost": parse.cost, "supertags": parse.supertags}
        facts |= {"lemmas": parse.lemmas, "pos": parse.pos, "upos": parse.upos}
        facts["dependencies"] = [each._asdict() for each in parse.dependencies]
        if dropped := parse.dropped:
            facts["dropped"] = dropped
            warnings.append(
                f"{found.sentence[:60]}: tagged as punctuation, and not in the LF: {' '.join(dropped)}"
            )
        if parse.notes:
            facts["notes"] = list(parse.notes)
            warnings += [f"{found.sentence[:60]}: {note}" for note in parse.notes]
        title = f"{'Parse' if found else 'Fragment'} {number}"
        analyses.append(Analysis(parse.derivation, title, [f"cost {parse.cost:.3f}"], facts))
    missed = "there may be a better parse, or more of them" if found else "there may be a parse"
    cut = (
        f"{found.sentence[:60]}: a limit cut the search, so {missed}; raise --max-steps and --max-inferences"
    )
    return SentenceReport(
        found.sentence,
        analyses,
        bool(found),
        counted(len(found), "parse") if found else f"no parse, {counted(len(analyses), 'fragment')}",
        warnings=[cut] * (not found.exact) + list(dict.fromkeys(warnings)),
        _facts={
            "tokens": found.tokens,
            "exact": found.exact,
            "steps": found.steps,
            **({"parses": analyses} if found else {"parses": [], "fragments": analyses}),
            **({"trace": asdict(found.trace)} if found.trace else {}),
        },
        _blocks=[found.trace, *analyses] if found.trace else None,
        _spell=spell,
    )
