"""`ccglog verify`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import click

from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, one_by_one, sentences
from ccglog.cli.comparing import Comparing, comparing_options
from ccglog.cli.output import NO, YES, json_line
from ccglog.diagnosis import Verification, verify
from ccglog.diagnosis.expectation import expected_lf
from ccglog.parsing.parser import Goal, Parser


@click.command()
@click.argument("grammar")
@click.argument("sentence", required=False)
@input_option
@click.option("--expect", metavar="LF", help="Fail unless some reading has this LF.")
@click.option("--unique", is_flag=True, help="Fail unless all derivations mean the same.")
@options.read_as_option
@comparing_options
@options.goal_option
@options.limit_option(20, "Show at most N classes.")
@options.format_option()
@options.notation_option
@batch_options
@options.parser_options
def command(
    parser: Parser,
    sentence: str | None,
    input_file: str | None,
    expect: str | None,
    unique: bool,
    read_as: str | None,
    comparing: Comparing,
    goal: Goal,
    limit: int,
    output_format: str,
    notation: str,
    batch: Batch,
) -> int:
    """Sort a sentence's derivations by meaning, and check them.

    It tells spurious ambiguity from real, and evaluates every derivation in normal and in applicative
    order. The status is 1 if there is no derivation, the orders disagree or an assertion fails.

    \b
    Examples:
      ccglog verify english "Anna saw the pilot with a telescope"
      ccglog verify english "United serves Miami" --unique --expect '!serve !miami !united'
    """
    expected = None if expect is None else expected_lf(expect, parser, comparing.modulo, read_as)
    checks = partial(
        verify, expect=expected, unique=unique, modulo=comparing.modulo, connectives=comparing.connectives
    )
    as_json = output_format == "json"
    work = partial(_shown, partial(checks, parser, goal=parser.goals(goal)), limit, notation, as_json)
    return batch.run(one_by_one(work), sentences(sentence, input_file, parser.limits), parser.limits, as_json)


def _shown(
    check: Callable[[str], Verification], limit: int, notation: str, as_json: bool, sentence: str
) -> Outcome:
    found = check(sentence)
    output = json_line(found.to_json(limit, notation)) if as_json else found.to_text(limit, notation)
    return Outcome(output, YES if found else NO, tuple(found.warnings(notation)))
