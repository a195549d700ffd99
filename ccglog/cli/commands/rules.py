"""`ccglog rules`."""

from __future__ import annotations

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.output import YES, json_line
from ccglog.parsing.rules.listing import active_rules


@click.command()
@click.argument("grammar", required=False)
@options.rule_options
@click.option("--all", "with_off", is_flag=True, help="Also list the rules that are switched off.")
@options.format_option("prolog")
@options.limit_options
def command(
    grammar: str | None, rule_options: options.RuleOptions, with_off: bool, output_format: str, limits: Limits
) -> int:
    """List the active rules with their schemas and LFs, or as Prolog.

    GRAMMAR adds its unary rules, and its own choice of rules.

    \b
    Examples:
      ccglog rules
      ccglog rules english --rules exp --all
      ccglog rules --rules none --rule-file templates.meta --format prolog
    """
    loaded = None if grammar is None else options.load_grammar(grammar, limits)
    rules = active_rules(
        loaded, rule_options.rules, rule_options.rule_files, with_off=with_off, limits=limits
    )
    if output_format == "prolog":
        print(rules.to_prolog())
    elif rules:
        print("\n".join(json_line(rule.to_json()) for rule in rules) if output_format == "json" else rules)
    return YES
