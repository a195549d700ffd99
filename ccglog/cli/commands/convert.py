"""`ccglog convert`."""

from __future__ import annotations

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.output import YES, warn
from ccglog.grammar.formats.writing import WRITERS, grammar_text, save


@click.command()
@click.argument("grammar")
@click.argument("out", required=False)
@click.option("-o", "--output", metavar="OUT", help="Another way to give OUT.")
@click.option("--to", type=click.Choice(list(WRITERS)), help="The format, if the name of OUT does not tell.")
@options.limit_options
def command(grammar: str, out: str | None, output: str | None, to: str | None, limits: Limits) -> int:
    """Write a grammar in another format, with its weights.

    GRAMMAR is a .ccg file, a compiled CCGlab grammar, or an NLTK or SPF lexicon. OUT is compiled if it ends
    in .lisp, .ded or .ind, Prolog facts if it ends in .pl, and otherwise .ccg. That is in the grammar's own
    notation, unless --to asks for the paper notation or CCGlab's (ccg). Without OUT, the grammar is printed.

    \b
    Examples:
      ccglog convert trained.ccg trained.ccg.lisp
      ccglog convert english --to paper
      ccglog convert model.ind -o model.ccg
      ccglog convert english --to prolog
    """
    if out is not None and output is not None:
        raise click.UsageError("give OUT once")
    path = out or output or "-"
    loaded = options.load_grammar(grammar, limits)
    if path == "-":
        text, warnings = grammar_text(loaded, to, limits)
        print(text.rstrip("\n"))
    else:
        warnings = save(loaded, path, to, limits=limits)
    for warning in warnings:
        warn(f"{'<stdout>' if path == '-' else path}: warning: {warning}")
    return YES
