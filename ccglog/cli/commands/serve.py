"""`ccglog serve`."""

from __future__ import annotations

import sys

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.output import YES, warn
from ccglog.workbench.serving import serve


@click.command()
@click.argument("grammar", required=False)
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="By default 8642, or the next that is free."
)
@click.option("--browser/--no-browser", default=None, help="Open the page; by default, only from a terminal.")
@options.rule_options
@options.limit_options
def command(
    grammar: str | None,
    port: int | None,
    browser: bool | None,
    rule_options: options.RuleOptions,
    limits: Limits,
) -> int:
    """Edit a grammar and parse as you type, in a browser.

    GRAMMAR is a file, which is written only when you save, or a bundled grammar. The page can be reached
    only from this machine. A request may take 10 seconds, unless --timeout says otherwise.

    \b
    Examples:
      ccglog serve
      ccglog serve my.ccg --rule-file my.pl
    """

    def started(url: str) -> None:
        print(url, flush=True)
        warn("The workbench is at that address. Ctrl-C stops it.")

    rules = rule_options.rules, rule_options.rule_files, rule_options.normal_form
    opened = sys.stdout.isatty() if browser is None else browser
    serve(grammar, *rules, port=port, browser=opened, limits=limits, on_start=started)
    return YES
