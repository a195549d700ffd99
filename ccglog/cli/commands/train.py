"""`ccglog train`."""

from __future__ import annotations

from typing import Any

import click

from ccglog.base.errors import Error
from ccglog.base.files import check_output
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.batch import Batch, batch_options
from ccglog.cli.commands._ranking import FeatureOptions, feature_options
from ccglog.cli.output import YES, json_line, progress, warn
from ccglog.grammar.formats.supervision import find_data
from ccglog.learning.ranking import Training, load_pairs, save, train
from ccglog.learning.ranking.training import Fit
from ccglog.parsing.parser import Goal

_MOVES_SHOWN = 10


@click.command()
@click.argument("grammar")
@click.argument("data", nargs=-1, required=True)
@click.option("-o", "--output", metavar="OUT", required=True, help="Write the trained grammar here.")
@click.option("--passes", type=click.IntRange(0), default=10, metavar="N", show_default=True)
@click.option("--alpha0", type=float, default=1.0, metavar="A", show_default=True, help="The learning rate.")
@click.option(
    "--decay",
    type=float,
    default=1.0,
    metavar="C",
    show_default=True,
    help="Step t has the size A / (1 + C t).",
)
@click.option("--l2", type=float, default=0.0, metavar="L", help="Penalize L / 2 times the squared weights.")
@click.option("--shuffle", is_flag=True, help="Visit the pairs in a new order in each pass.")
@click.option("--seed", type=int, metavar="N", help="Shuffle, with this seed.")
@click.option("--dev", metavar="FILE", help="Also measure each pass on these held-out pairs.")
@options.rule_options
@options.goal_option
@feature_options
@options.format_option()
@batch_options
@options.limit_options
def command(
    grammar: str,
    data: tuple[str, ...],
    output: str,
    shuffle: bool,
    seed: int | None,
    dev: str | None,
    rule_options: options.RuleOptions,
    goal: Goal,
    feature_options: FeatureOptions,
    output_format: str,
    batch: Batch,
    limits: Limits,
    **schedule: Any,
) -> int:
    """Estimate a grammar's weights from sentences paired with LFs.

    DATA is a .supervision, .sup or SPF file. OUT is the grammar with its new weights, or CCGlab's compiled
    form if its name ends in .lisp, .ded or .ind. Ctrl-C keeps the last finished pass.

    \b
    Examples:
      ccglog train my.ccg my.supervision -o trained.ccg
      ccglog train my.ccg my.sup -o my.ind --passes 20 --alpha0 0.5 --decay 0.01 --dev held-out.sup
    """
    model = feature_options.model(rule_options.parser(options.load_grammar(grammar, limits), limits))
    inputs = [
        model.grammar.name,
        *data,
        *rule_options.rule_files,
        *feature_options.files,
        *filter(None, [dev]),
    ]
    inputs = [find_data(path) for path in inputs]
    check_output(output, inputs)
    pairs = [pair for path in data for pair in load_pairs(path, limits, prefer=model.grammar.lf_notation)]

    def report(training: Training) -> None:
        if len(training.passes) == 1:
            _report_parsing(training, len(pairs))
        last = training.passes[-1]
        held_out = f"; dev: {_measures(last.dev)}" if last.dev else ""
        warn(f"pass {last.number}: {_measures(last.training)}{held_out}")

    with batch.executor() as executor:
        training = train(
            model,
            pairs,
            seed=0 if shuffle and seed is None else seed,
            dev=dev,
            goal=goal,
            executor=executor,
            progress=progress,
            on_pass=report,
            **schedule,
        )
    for warning in save(training.grammar, output, inputs=inputs, limits=limits):
        warn(f"{output}: warning: {warning}")
    print(
        json_line({"output": output, **training.to_json()})
        if output_format == "json"
        else _summary(training, output)
    )
    if training.interrupted:
        raise KeyboardInterrupt
    return YES


def _report_parsing(training: Training, total: int) -> None:
    for pair, reason in training.underivable:
        warn(f"{pair.place}: skipped '{pair.sentence}': {reason}")
    if len(training.underivable) == total:
        raise Error("the grammar derives none of the pairs, so there is nothing to train on")
    if training.underivable:
        warn(f"training on {total - len(training.underivable)} of {counted(total, 'pair')}")
    if not training.exact:
        warn("some sentences have too many readings, so their sums are over the best ones")


def _measures(fit: Fit) -> str:
    return f"log-likelihood {fit.log_likelihood:.4f}, accuracy {fit.accuracy:.1%}"


def _summary(training: Training, output: str) -> str:
    heading = f"{output} has the weights of pass {training.passes[-1].number}."
    moves = [f"{old:8.3f} -> {new:7.3f}  {name}" for name, old, new in training.moved[:_MOVES_SHOWN]]
    return "\n".join([f"{heading} {'These moved most:' if moves else 'None moved.'}", *moves])
