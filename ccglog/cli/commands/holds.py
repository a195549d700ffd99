"""`ccglog holds`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, one_by_one, sentences
from ccglog.cli.comparing import TakesLfs, sentence_options
from ccglog.cli.output import NO, YES, json_line
from ccglog.diagnosis.inference.truth import Truth, holds
from ccglog.logic.models.valuation import load_model
from ccglog.parsing.parser import Goal, Parser


@click.command(cls=TakesLfs)
@click.argument("model")
@click.argument("lf", required=False)
@input_option
@options.format_option()
@batch_options
@sentence_options
def command(
    model: str,
    lf: str | None,
    input_file: str | None,
    output_format: str,
    batch: Batch,
    parser: Parser | None,
    goal: Goal,
    limits: Limits,
) -> int:
    """Evaluate an LF or a sentence in a finite model.

    MODEL is a valuation file, as NLTK writes it. A lambda gives the set that satisfies it. The status is 0
    if the value is true, or a set that is not empty.

    \b
      ida => i
      poet => {i, j}
      see => {(i, j), (j, j)}

    \b
    Examples:
      ccglog holds town.val 'all x.(poet(x) -> see(x, ida))'
      ccglog holds town.val --grammar town.ccg "who saw Jon"
    """
    as_json = output_format == "json"
    evaluate = partial(holds, load_model(model, limits), grammar=parser, goal=goal, limits=limits)
    return batch.run(
        one_by_one(partial(_shown, evaluate, as_json)), sentences(lf, input_file, limits), limits, as_json
    )


def _shown(evaluate: Callable[[str], Truth], as_json: bool, text: str) -> Outcome:
    found = evaluate(text)
    return Outcome(json_line(found.to_json()) if as_json else str(found), YES if found else NO)
