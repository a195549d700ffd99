"""`ccglog combine`."""

from __future__ import annotations

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.output import NO, YES, json_line, warn
from ccglog.parsing.rules.combining import combine


@click.command()
@click.argument("categories", nargs=-1, required=True, metavar="CAT...")
@click.option("--result", metavar="CAT", help="Find what can stand for '?' so that the rules give CAT.")
@click.option(
    "--grammar", metavar="GRAMMAR", help="Use this grammar's rules, and its lexicon for type raising."
)
@options.rule_options
@options.format_option()
@options.limit_options
def command(
    categories: tuple[str, ...],
    result: str | None,
    grammar: str | None,
    rule_options: options.RuleOptions,
    output_format: str,
    limits: Limits,
) -> int:
    """Show what each rule makes of one, two or three categories.

    '*' is an open category. With '?' for one category and --result, the rules run backwards.

    \b
    Examples:
      ccglog combine 's/vp' 'vp/np'
      ccglog combine np --rules +T
      ccglog combine np '?' --result s
    """
    found = combine(
        *categories,
        result=result,
        rules=rule_options.rules,
        rule_files=rule_options.rule_files,
        grammar=None if grammar is None else options.load_grammar(grammar, limits),
        limits=limits,
    )
    if output_format == "json":
        print(json_line({"results": [each.to_json() for each in found]}))
    elif found:
        width = max(len(rule) for rule, _ in found)
        print("\n".join(f"{rule:{width}}  {category}" for rule, category in found))
    else:
        warn("no rule that is on fits")
    return YES if found else NO
