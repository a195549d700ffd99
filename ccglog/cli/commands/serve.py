"""`ccglog serve`."""

from __future__ import annotations

import sys
import threading
from dataclasses import replace
from importlib.util import find_spec

import click

from ccglog.base.errors import Error
from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.output import YES, warn
from ccglog.grammar import Grammar

_SECONDS_A_REQUEST = 10.0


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
    if not (find_spec("flask") and find_spec("waitress")):
        raise Error("the workbench needs the web extra: in ccglog's checkout, pip install '.[web]'")
    import webbrowser

    from ccglog.workbench.server import Server
    from ccglog.workbench.session import Session

    limits = replace(limits, timeout=limits.timeout or _SECONDS_A_REQUEST)
    session = Session(grammar, limits, rule_options.rules, rule_options.rule_files, rule_options.normal_form)
    # The page cannot mend a missing engine or a broken rule file, so they stop the command here.
    replace(rule_options, rules=None).parser(Grammar(), limits)
    server = Server(session, port)
    print(server.url, flush=True)
    warn("The workbench is at that address. Ctrl-C stops it.")
    if browser or (browser is None and sys.stdout.isatty()):
        threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
    server.run()
    return YES
