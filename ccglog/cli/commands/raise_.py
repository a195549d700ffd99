"""`ccglog raise`."""

from __future__ import annotations

import click

from ccglog.base.files import write_file
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.output import YES, json_line, warn
from ccglog.grammar import Grammar
from ccglog.parsing.rules.raising import raising_rules


@click.command()
@click.argument("grammar")
@click.option(
    "--tags", metavar="TAG,...", multiple=True, help="Raise only the arguments of entries with these tags."
)
@click.option("--with-grammar", is_flag=True, help="Write the whole grammar, with the new rules at its end.")
@click.option("-o", "--output", metavar="FILE", help="Write to FILE, not to standard output.")
@options.format_option()
@options.limit_options
def command(
    grammar: str,
    tags: tuple[str, ...],
    with_grammar: bool,
    output: str | None,
    output_format: str,
    limits: Limits,
) -> int:
    """Write type raising as unary rules, one for each atomic argument that an entry takes.

    \b
    Examples:
      ccglog raise english --tags v
      ccglog raise my.ccg --tags v,aux --with-grammar -o raised.ccg
    """
    if with_grammar and output_format == "json":
        raise click.UsageError("--with-grammar writes .ccg text, so it cannot go with --format json")
    loaded = options.load_grammar(grammar, limits)
    rules = raising_rules(loaded, tags or None, limits=limits)
    text = "".join(f"{json_line(rule.to_json()) if output_format == 'json' else rule}\n" for rule in rules)
    if with_grammar:
        text = f"{_own_text(loaded)}\n% Type raising\n{text}"
    if output is None:
        print(text, end="")
    else:
        write_file(output, text, [loaded.name])
    if output is not None or not rules:
        warn(f"wrote {counted(len(rules), 'new rule')}{f' to {output}' if output else ''}")
    return YES


def _own_text(grammar: Grammar) -> str:
    """The grammar with its comments, if it has them and more statements can follow."""
    if grammar.layout is None:
        return str(grammar)
    if grammar.signature:
        return f"{grammar.layout.source.text.rstrip()}\n"
    text, end = grammar.layout.source.text, grammar.layout.weight_ranges[-1][1]
    rest = "".join(line.partition("%")[0] for line in text[end:].splitlines())
    return f"{text.rstrip()}\n" if rest.strip() == ";" else str(grammar)
