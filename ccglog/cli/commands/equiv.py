"""`ccglog equiv`."""

from __future__ import annotations

import click

from ccglog.base.limits import Limits, timed
from ccglog.cli import options
from ccglog.cli.comparing import Comparing, comparing_options
from ccglog.cli.output import NO, YES, json_line
from ccglog.logic.equivalence import compare
from ccglog.logic.reading import lfs


@click.command()
@click.argument("a")
@click.argument("b")
@options.read_as_option
@comparing_options
@options.format_option()
@options.limit_options
def command(
    a: str, b: str, read_as: str | None, comparing: Comparing, output_format: str, limits: Limits
) -> int:
    """Say whether two LFs are equal, or where they differ.

    The answer is the strictest level at which they are equal: alpha (the names of bound variables),
    beta, eta, or logic (the laws of !and, !or, !not, !imp and !iff).

    \b
    Examples:
      ccglog equiv '(\\x.!run x) !anna' '!run !anna'
      ccglog equiv '!imp !p !q' '!or !q (!not !p)' --modulo logic
    """
    with timed(limits):
        left, right = lfs([a, b], limits, notation=read_as)
        found = compare(left, right, comparing.modulo, connectives=comparing.connectives, limits=limits)
        print(json_line(found.to_json()) if output_format == "json" else found)
    return YES if found else NO
