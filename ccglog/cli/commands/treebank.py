"""`ccglog treebank`."""

from __future__ import annotations

import click

from ccglog.base.files import check_output, write_file
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.output import YES, json_line, page_width, use_colour, warn
from ccglog.parsing.forest import Derivation
from ccglog.render.text import derivation_text
from ccglog.treebanks.conversion import convert_treebank


@click.command()
@click.argument("trees")
@click.option("-o", "--output", metavar="FILE", help="Write the lexicon to FILE, as a .ccg grammar.")
@options.rule_options
@options.format_option()
@options.limit_options
def command(
    trees: str, output: str | None, rule_options: options.RuleOptions, output_format: str, limits: Limits
) -> int:
    """Turn bracketed trees into CCG derivations and a lexicon.

    TREES is a file of binary trees. Each child is marked as head (:h), argument (:a) or adjunct (:m):
    (S (NP:a John) (VP:h (V:h buys) (NP:a shares))). The rules are app unless you choose others.

    \b
    Examples:
      ccglog treebank trees.txt -o lexicon.ccg
      ccglog treebank trees.txt --rules none --rule-file sediment.meta --format json
    """
    inputs = [trees, *rule_options.rule_files]
    if output is not None:
        check_output(output, inputs)
    converted = convert_treebank(trees, rule_options.rules or "app", rule_options.rule_files, limits=limits)
    if output is not None:
        write_file(output, str(converted.grammar), inputs)
    for number, derivation in enumerate(converted.derivations):
        if output_format == "json":
            print(_json(derivation))
        else:
            print("\n" * bool(number) + derivation_text(derivation, width=page_width(), colour=use_colour()))
    if output is not None:
        warn(f"wrote the lexicon of {counted(len(converted.derivations), 'tree')} to {output}")
    return YES


def _json(derivation: Derivation) -> str:
    record = {"sentence": " ".join(derivation.words), "category": str(derivation.category)}
    return json_line({**record, "lf": str(derivation.lf), "derivation": derivation.to_json()})
