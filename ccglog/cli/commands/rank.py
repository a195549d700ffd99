"""`ccglog rank`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import click

from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, sentences
from ccglog.cli.commands._ranking import FeatureOptions, feature_options
from ccglog.cli.output import NO, YES, json_line, page_width, use_colour
from ccglog.cli.pictures import PICTURE_FORMATS, Pictures, picture_options
from ccglog.learning.ranking import Ranking, RankingModel, rank
from ccglog.learning.ranking.ranking import RankedDerivation
from ccglog.logic.notations import NOTATIONS
from ccglog.parsing.forest import Derivation
from ccglog.parsing.parser import Goal
from ccglog.render import derivation_text
from ccglog.render.sections import Section, Shown


@click.command()
@click.argument("grammar")
@click.argument("sentence", required=False)
@input_option
@options.rule_options
@options.goal_option
@options.limit_option(10, "Show the N most likely LFs.")
@click.option(
    "--best",
    type=click.IntRange(0, sys.maxsize),
    default=0,
    metavar="K",
    help="Also show the K best derivations.",
)
@feature_options
@options.format_option(*PICTURE_FORMATS)
@options.notation_option
@picture_options
@batch_options
@options.limit_options
def command(
    grammar: str,
    sentence: str | None,
    input_file: str | None,
    rule_options: options.RuleOptions,
    goal: Goal,
    limit: int,
    best: int,
    feature_options: FeatureOptions,
    output_format: str,
    notation: str,
    pictures: Pictures | None,
    batch: Batch,
    limits: Limits,
) -> int:
    """Show the most likely LFs of a sentence under the grammar's weights.

    It also draws the best derivation of the most likely LF, and the best derivation overall.

    \b
    Examples:
      ccglog rank dining "kim ate noodles with chopsticks"
      ccglog rank trained.ccg --input sentences.txt --limit 3 --format json
    """
    model = feature_options.model(rule_options.parser(options.load_grammar(grammar, limits), limits))
    as_json = output_format == "json"
    limit, goals = pictures.limit(limit) if pictures else limit, model.parser.goals(goal)
    work = _Rank(model, goals, limit, best, as_json, notation, page_width(), use_colour(), pictures)
    inputs = sentences(sentence, input_file, limits)
    return pictures.run(batch, work, inputs, limits) if pictures else batch.run(work, inputs, limits, as_json)


@dataclass(frozen=True)
class _Rank:
    model: RankingModel
    goal: Goal
    limit: int
    best: int
    as_json: bool
    notation: str
    width: int
    colour: bool
    pictures: Pictures | None

    def __call__(self, sentence: str) -> Outcome:
        ranking = rank(self.model, sentence, self.goal, self.limit)
        notes = [f"unknown word: {word}" for word in ranking.forest.unknown_words]
        if self.pictures:
            return self.pictures.outcome(self._section(sentence, ranking, notes), bool(ranking))
        output = json_line(self._record(sentence, ranking)) if self.as_json else self._text(sentence, ranking)
        return Outcome(output, YES if ranking else NO, tuple(notes))

    def _record(self, sentence: str, ranking: Ranking) -> dict[str, Any]:
        spell = NOTATIONS[self.notation]
        best = ranking.best_derivation
        return {
            "sentence": sentence,
            "derivable": bool(ranking),
            "exact": ranking.exact,
            "unknown_words": ranking.forest.unknown_words,
            "skipped": ranking.skipped,
            "guessed": ranking.guessed,
            "lfs": [
                {
                    "lf": spell(each.lf),
                    "probability": each.probability,
                    "derivation": each.derivation.to_json(),
                }
                for each in ranking.lfs
            ],
            "best_derivation": best.to_json() if best else None,
            "best_derivation_lf": spell(best.lf) if best else None,
            "best": [
                {
                    "lf": spell(each.derivation.lf),
                    "probability": each.probability,
                    "score": each.score,
                    "derivation": each.derivation.to_json(),
                }
                for each in islice(ranking.derivations(), self.best)
            ],
        }

    def _remarks(self, ranking: Ranking) -> list[str]:
        remarks = []
        if ranking.skipped:
            remarks.append(f"Skipped: {' '.join(ranking.skipped)}")
        if ranking.guessed:
            remarks.append(f"Guessed the meaning of: {' '.join(ranking.guessed)}")
        if ranking and not ranking.exact:
            among_found = self.model.sees_lfs or self.model.rerankers
            effect = "are among the LFs that were kept" if among_found else "are lower bounds"
            remarks.append(f"Not exact: there are too many readings to sum, so the probabilities {effect}.")
        return remarks

    def _section(self, sentence: str, ranking: Ranking, notes: list[str]) -> Section:
        shown = [
            Shown(each.derivation, f"Reading {number} (probability {each.probability:.3g})")
            for number, each in enumerate(ranking.lfs, 1)
        ]
        shown += [Shown(each.derivation, title) for title, each in self._best(ranking)]
        return Section(sentence, shown, _summary(ranking), [*notes, *self._remarks(ranking)])

    def _best(self, ranking: Ranking) -> Iterator[tuple[str, RankedDerivation]]:
        for number, each in enumerate(islice(ranking.derivations(), self.best), 1):
            yield f"Derivation {number} (score {each.score:.6g}, probability {each.probability:.4g})", each

    def _text(self, sentence: str, ranking: Ranking) -> str:
        lines, best = [f"{sentence}: {_summary(ranking)}", *self._remarks(ranking)], ranking.best_derivation
        if best is None:
            return lines[0]
        lines += [f"{each.probability:10.4g}  {NOTATIONS[self.notation](each.lf)}" for each in ranking.lfs]
        blocks = ["\n".join(lines)]
        shown = ranking.lfs[0].derivation if ranking.lfs else None
        if shown and _labels(shown) == _labels(best):
            blocks.append(self._drawn("Best derivation of the most likely LF, and the best overall", shown))
        else:
            blocks += [self._drawn("Best derivation of the most likely LF", shown)] if shown else []
            blocks.append(self._drawn("Best derivation overall", best))
        blocks += [self._drawn(title, each.derivation) for title, each in self._best(ranking)]
        return "\n\n".join(blocks)

    def _drawn(self, title: str, derivation: Derivation) -> str:
        picture = derivation_text(derivation, width=self.width, colour=self.colour)
        return f"{title}\n{picture}\n{derivation.category} : {NOTATIONS[self.notation](derivation.lf)}"


def _summary(ranking: Ranking) -> str:
    return (
        "no well-typed LF" if ranking.forest and not ranking else counted(ranking.forest.count, "derivation")
    )


def _labels(derivation: Derivation) -> list[object]:
    return [(step.label, step.start, step.end) for step in derivation.steps()]
