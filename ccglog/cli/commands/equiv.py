"""`ccglog equiv`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import click

from ccglog.base.limits import Limits, timed
from ccglog.cli import options
from ccglog.cli.comparing import Comparing, TakesLfs, comparing_options, postulate_option, sentence_options
from ccglog.cli.output import NO, YES, json_line
from ccglog.diagnosis.inference.comparing import compare
from ccglog.diagnosis.inference.problems import LANGUAGES, write_problem
from ccglog.logic import Term
from ccglog.logic.reading import lfs
from ccglog.parsing.parser import Goal, Parser


@click.command(cls=TakesLfs)
@click.argument("a")
@click.argument("b")
@options.read_as_option
@comparing_options
@postulate_option
@options.format_option(*LANGUAGES)
@sentence_options
def command(
    a: str,
    b: str,
    read_as: str | None,
    comparing: Comparing,
    postulates: tuple[str, ...],
    output_format: str,
    parser: Parser | None,
    goal: Goal,
    limits: Limits,
) -> int:
    """Say whether two LFs or sentences are equal, or how they differ.

    The answer is the strictest level at which they are equal: alpha (the names of bound variables),
    beta, eta, logic (the laws of the connectives), or first-order (those of quantifiers too).

    \b
    Examples:
      ccglog equiv '(\\x.!run x) !anna' '!run !anna'
      ccglog equiv '¬∀x[run x]' '∃x[¬run x]' --modulo first-order
      ccglog equiv --grammar town.ccg "Ida saw Jon" "Jon was seen by Ida"
    """
    given: Sequence[str | Term] = lfs([a, b], limits, notation=read_as) if read_as and not parser else [a, b]
    common: dict[str, Any] = {
        "connectives": comparing.connectives,
        "postulates": postulates,
        "limits": limits,
    }
    if output_format in LANGUAGES:
        print(write_problem(output_format, given[0], given[1], parser, goal, equivalence=True, **common))
        return YES
    with timed(limits):
        found = compare(given[0], given[1], comparing.chosen, grammar=parser, goal=goal, **common)
        print(json_line(found.to_json()) if output_format == "json" else found)
    return YES if found else NO
