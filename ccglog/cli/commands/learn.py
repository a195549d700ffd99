"""`ccglog learn`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import click

from ccglog.base.files import check_output, read_source
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.batch import Batch, batch_options
from ccglog.cli.output import YES, json_line, progress, warn
from ccglog.grammar.formats.supervision import find_data, load_pairs
from ccglog.grammar.formats.writing import save
from ccglog.learning.lexicon.rounds import (
    DEFAULT_ROUNDS,
    DEFAULT_SPAN,
    Learning,
    is_lexicon,
    learn,
    load_lexicon,
)
from ccglog.learning.lexicon.triggers import DEFAULT_TRIGGERS


def _show_triggers(context: click.Context, parameter: click.Parameter, asked: bool) -> None:
    if asked:
        print(read_source(DEFAULT_TRIGGERS).text, end="")
        context.exit()


@click.command()
@click.argument("data", nargs=-1, required=True)
@click.option("--lexicon", metavar="FILE", multiple=True, help="Start from these entries. May be repeated.")
@click.option("-o", "--output", metavar="OUT", required=True, help="Write the learnt grammar here.")
@click.option(
    "--types", metavar="FILE", help="SPF's file of subtypes. By default they are guessed from DATA."
)
@click.option("--triggers", "--templates", metavar="FILE", help="Use these triggers, rules and settings.")
@click.option(
    "--show-triggers",
    "--show-templates",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_triggers,
    help="Print the default triggers, to start your own from.",
)
@click.option("--rounds", type=click.IntRange(1), default=DEFAULT_ROUNDS, metavar="N", show_default=True)
@click.option(
    "--span",
    type=click.IntRange(1),
    default=DEFAULT_SPAN,
    metavar="N",
    show_default=True,
    help="The most words in a new entry.",
)
@click.option("--seed", type=int, default=0, metavar="N", help="Seeds the order of the pairs in training.")
@click.option(
    "--resume/--restart", default=True, help="Go on from OUT.checkpoint if it is there (the default), or not."
)
@options.format_option()
@batch_options
@options.limit_options
def command(
    data: tuple[str, ...],
    lexicon: tuple[str, ...],
    output: str,
    resume: bool,
    output_format: str,
    batch: Batch,
    limits: Limits,
    **choices: Any,
) -> int:
    """Learn a lexicon and its weights from sentences paired with LFs.

    DATA is a .supervision, .sup or SPF file. A lexicon is any grammar, or SPF's. OUT is written after each
    round. After an interruption, the same command goes on from the last finished round.

    \b
    Examples:
      ccglog learn pantry.supervision --lexicon pantry -o learnt.ccg
      ccglog learn fold*.ccg --lexicon seed.lex --lexicon names.lex --types my.types -o learnt.ccg --jobs 2
    """
    data, lexicon = _sorted_out(data, lexicon, limits)
    given = [load_lexicon(path, limits) for path in lexicon]
    for warning in (warning for grammar in given for warning in grammar.warnings):
        warn(f"{warning.place}: warning: {warning.message}")
    pairs = [pair for path in data for pair in load_pairs(path, limits)]
    inputs = [
        *map(find_data, data),
        *(each.name for each in given),
        *filter(None, map(choices.get, ("types", "triggers"))),
    ]
    checkpoint = (
        Path(f"{output}.checkpoint") if os.path.isfile(output) or not os.path.exists(output) else None
    )
    for path in (output, checkpoint or output):
        check_output(path, inputs)
    if checkpoint and not resume:
        checkpoint.unlink(missing_ok=True)

    def report(learning: Learning) -> None:
        notation = "paper" if learning.grammar.signature or learning.grammar.has_schemas else "ccg"
        save(learning.grammar, output, notation, inputs=inputs, limits=limits)
        derived = f"{len(pairs) - len(learning.underivable)} of {counted(len(pairs), 'pair')} derived"
        fit = f"accuracy {learning.training.accuracy:.1%}" if learning.training else f"from {checkpoint}"
        warn(f"round {learning.rounds}: {derived}, {len(learning.grammar.entries)} entries, {fit}")

    with batch.executor() as executor:
        learning = learn(
            pairs,
            given,
            checkpoint=checkpoint,
            limits=limits,
            executor=executor,
            progress=progress,
            on_round=report,
            **choices,
        )
    if checkpoint:
        checkpoint.unlink(missing_ok=True)
    for pair in learning.underivable:
        warn(f"{pair.place}: no entries were found that derive '{pair.sentence}'")
    record = {"output": output, **learning.to_json()}
    print(json_line(record) if output_format == "json" else f"{output} has {record['entries']} entries.")
    return YES


def _sorted_out(
    data: tuple[str, ...], lexicon: tuple[str, ...], limits: Limits
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """`--lexicon a b` leaves b among the arguments, so each argument is placed by its content."""
    more = tuple(path for path in data[1:] if lexicon and is_lexicon(path, limits))
    return tuple(path for path in data if path not in more), lexicon + more
