"""`ccglog check`."""

from __future__ import annotations

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.output import NO, YES, json_line
from ccglog.diagnosis.checking.checker import check


@click.command()
@click.argument("grammar")
@click.option(
    "--types/--no-types",
    default=None,
    help="Check that LFs have the types of their categories.  [default: in the paper notation]",
)
@options.rule_options
@options.limit_option(5, "Show at most N mistakes of each kind. JSON has them all.")
@options.format_option()
@options.limit_options
def command(
    grammar: str,
    types: bool | None,
    rule_options: options.RuleOptions,
    limit: int,
    output_format: str,
    limits: Limits,
) -> int:
    """Show a grammar's size and its likely mistakes.

    The status is 1 if there are any.

    \b
    Examples:
      ccglog check english
      ccglog check my.ccg --rule-file my.meta --format json
    """
    found = check(rule_options.parser(options.load_grammar(grammar, limits), limits), types=types)
    print(json_line(found.to_json()) if output_format == "json" else f"{grammar}: {found.to_text(limit)}")
    return YES if found else NO
