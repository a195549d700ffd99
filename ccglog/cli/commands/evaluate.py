"""`ccglog evaluate`."""

from __future__ import annotations

import click

from ccglog.cli import options
from ccglog.cli.batch import Batch, batch_options
from ccglog.cli.commands._ranking import FeatureOptions, feature_options
from ccglog.cli.output import YES, json_line, progress, warn
from ccglog.learning.ranking import evaluate, load_pairs
from ccglog.parsing.parser import Goal, Parser


@click.command()
@click.argument("grammar")
@click.argument("data", nargs=-1, required=True)
@click.option(
    "--mistakes", is_flag=True, help="List each pair that is not right, with the LF that was found."
)
@options.goal_option
@feature_options
@options.format_option()
@batch_options
@options.parser_options
def command(
    parser: Parser,
    data: tuple[str, ...],
    mistakes: bool,
    goal: Goal,
    feature_options: FeatureOptions,
    output_format: str,
    batch: Batch,
) -> int:
    """Measure how often the most likely LF is the gold one.

    DATA is a .supervision, .sup or SPF file. Precision is over the sentences that parse, and recall over all.

    \b
    Examples:
      ccglog evaluate trained.ccg held-out.supervision
      ccglog evaluate trained.ccg held-out.supervision --mistakes --jobs 4
    """
    model = feature_options.model(parser)
    pairs = [
        pair for path in data for pair in load_pairs(path, parser.limits, prefer=model.grammar.lf_notation)
    ]
    with batch.executor() as executor:
        found = evaluate(model, pairs, goal, executor=executor, progress=progress)
    for verdict in found.verdicts:
        if verdict.error:
            warn(f"{verdict.pair.place}: counted as not parsed: {verdict.error}")
    print(json_line(found.to_json(mistakes)) if output_format == "json" else found.to_text(mistakes))
    return YES
