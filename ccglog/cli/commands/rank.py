"""`ccglog rank`."""

from __future__ import annotations

import sys
from functools import partial

import click

from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, one_by_one, sentences
from ccglog.cli.commands._ranking import FeatureOptions, feature_options
from ccglog.cli.reports import Output, output_options
from ccglog.learning.ranking import RankingModel, rank
from ccglog.parsing.parser import Goal, Parser
from ccglog.render.reporting import report


@click.command()
@click.argument("grammar")
@click.argument("sentence", required=False)
@input_option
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
@output_options()
@batch_options
@options.parser_options
def command(
    parser: Parser,
    sentence: str | None,
    input_file: str | None,
    goal: Goal,
    limit: int,
    best: int,
    feature_options: FeatureOptions,
    output: Output,
    batch: Batch,
) -> int:
    """Show the most likely LFs of a sentence under the grammar's weights.

    It also draws the best derivation of the most likely LF, and the best derivation overall.

    \b
    Examples:
      ccglog rank dining "kim ate noodles with chopsticks"
      ccglog rank trained.ccg --input sentences.txt --limit 3 --format json
    """
    model = feature_options.model(parser)
    work = partial(_ranked, model, model.parser.goals(goal), output.limit(limit), best, output)
    return output.run(batch, one_by_one(work), sentences(sentence, input_file, parser.limits), parser.limits)


def _ranked(model: RankingModel, goal: Goal, limit: int, best: int, output: Output, sentence: str) -> Outcome:
    return output.outcome(report(rank(model, sentence, goal, limit), best=best), sentence)
