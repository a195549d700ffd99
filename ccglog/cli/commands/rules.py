"""`ccglog rules`."""

from __future__ import annotations

from typing import Any

import click

from ccglog.base.limits import Limits, timed
from ccglog.cli import options
from ccglog.cli.output import YES, json_line
from ccglog.parsing.rules.listing import Rule, known_rules, rules_as_prolog
from ccglog.parsing.rules.loading import open_rulebook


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
    with timed(limits):
        rulebook = open_rulebook(loaded, rule_options.rules, rule_options.rule_files, limits)
        rules = [rule for rule in known_rules(rulebook) if rule.on or with_off]
    if output_format == "prolog":
        print(rules_as_prolog(rules))
        return YES
    width = max((len(_label(rule)) for rule in rules), default=0)
    for rule in rules:
        print(json_line(_record(rule)) if output_format == "json" else _text(rule, width))
    return YES


def _label(rule: Rule) -> str:
    return rule.name if rule.on else f"{rule.name} (off)"


def _text(rule: Rule, width: int) -> str:
    condition = f"\n{'':{width}}    if {rule.condition}" if rule.condition else ""
    return f"{_label(rule):{width}}  {rule}{condition}"


def _record(rule: Rule) -> dict[str, Any]:
    return {
        "rule": rule.name,
        "family": rule.family or None,
        "on": rule.on,
        "schema": rule.schema,
        "premise_lfs": rule.premise_lfs,
        "lf": rule.lf,
        "condition": rule.condition or None,
        "place": str(rule.place),
    }
