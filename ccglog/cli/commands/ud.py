"""`ccglog ud`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import click

from ccglog.base.files import check_output, write_file
from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.output import NO, YES, json_line, warn
from ccglog.treebanks import write_auto, write_boxer, write_jigg
from ccglog.treebanks.ud import Conversion, convert_ud

_WRITERS = {"auto": write_auto, "boxer": write_boxer, "jigg": write_jigg}


@click.command()
@click.argument("treebank", metavar="CONLLU")
@click.option("-o", "--output", metavar="FILE", help="Write the derivations to FILE.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice([*_WRITERS, "json"]),
    default="auto",
    show_default=True,
    help="JSON has a record for every sentence, converted or not.",
)
@click.option("--left", is_flag=True, help="List each sentence that is left, with its line and the cause.")
@options.rule_options
@options.limit_options
def command(
    treebank: str,
    output: str | None,
    output_format: str,
    left: bool,
    rule_options: options.RuleOptions,
    limits: Limits,
) -> int:
    """Turn Universal Dependencies trees into CCG derivations.

    The categories are the Parallel Meaning Bank's. Each step is checked against the rules, which are
    treebank unless you choose others. The share converted, and what is left, go to standard error.

    \b
    Examples:
      ccglog ud en_gum-ud-train.conllu -o gum.auto
      ccglog ud en_gum-ud-dev.conllu --format boxer --left
    """
    inputs, rules = [treebank, *rule_options.rule_files], rule_options.rules or "treebank"
    if output is not None:
        check_output(output, inputs)
    conversions = convert_ud(treebank, rules, rule_options.rule_files, limits=limits)
    if output_format == "json":
        text = "".join(json_line(each.to_json()) + "\n" for each in conversions)
    else:
        text = _WRITERS[output_format]([each.tree for each in conversions])
    if output is None:
        print(text, end="")
    else:
        write_file(output, text, inputs)
    for each in conversions:
        if left and each.cause:
            warn(f"{each.place}: {each.cause}{each.detail and ': '}{each.detail}")
    warn(_summary(conversions))
    return YES if any(each.tree for each in conversions) else NO


def _summary(conversions: Sequence[Conversion]) -> str:
    causes = Counter(each.cause for each in conversions if each.cause)
    done, lifted = len(conversions) - causes.total(), sum(each.lifted for each in conversions)
    lines = [f"converted {done:,} of {len(conversions):,} sentences ({done / len(conversions):.1%})"]
    if lifted:
        lines[0] += f"; in {lifted:,}, a modifier that stood apart from its head was attached higher"
    return "\n".join([*lines, *(f"{count:7,} left: {cause}" for cause, count in causes.most_common())])
