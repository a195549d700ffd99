"""`ccglog generate`."""

from __future__ import annotations

import click

from ccglog.cli import options
from ccglog.cli.output import NO, YES, json_line, warn
from ccglog.logic import Term
from ccglog.parsing.generation.generation import Generated, generate
from ccglog.parsing.generation.targets import LEVELS
from ccglog.parsing.parser import Goal, Parser


@click.command()
@click.argument("grammar")
@click.argument("lf", required=False)
@click.option("--like", metavar="SENTENCE", help="Give the sentences that share a reading with this one.")
@click.option("--max-words", type=click.IntRange(1), metavar="N", help="Give sentences of at most N words.")
@click.option("--sample", type=click.IntRange(0), metavar="N", help="Draw N different sentences at random.")
@click.option("--seed", type=int, metavar="N", help="Draw the same sample each time.")
@click.option("--limit", type=click.IntRange(0), metavar="N", help="Stop after N sentences.")
@click.option(
    "--modulo",
    type=click.Choice(LEVELS),
    default="beta",
    show_default=True,
    help="How LFs may differ. 'order' is eta with conjuncts and disjuncts in any order.",
)
@click.option("--lfs", "with_lfs", is_flag=True, help="Show an LF of each sentence.")
@click.option("--derivations", is_flag=True, help="Show a derivation of each sentence.")
@options.read_as_option
@options.goal_option
@options.format_option()
@options.notation_option
@options.parser_options
def command(
    parser: Parser,
    lf: str | None,
    like: str | None,
    max_words: int | None,
    sample: int | None,
    seed: int | None,
    limit: int | None,
    modulo: str,
    with_lfs: bool,
    derivations: bool,
    read_as: str | None,
    goal: Goal,
    output_format: str,
    notation: str,
) -> int:
    """List the sentences that have a meaning, or all that a grammar accepts.

    They come shortest first, one to a line. What was left out is said on standard error. The status is 1
    if there is no sentence.

    \b
    Examples:
      ccglog generate english '!serve !miami !united'
      ccglog generate fragment --like "Anna gave Manny the book" --limit 20
      ccglog generate english --max-words 3
      ccglog generate english --sample 20 --seed 1
    """
    term: Term | None = None if lf is None else parser.grammar.lf(lf, parser.limits, notation=read_as)
    found = generate(
        parser,
        term,
        like=like,
        goal=goal,
        modulo=modulo,
        max_words=max_words,
        limit=limit,
        sample=sample,
        seed=seed,
    )
    if output_format == "json":
        record = found.to_json()
        if with_lfs:
            record["lfs"] = [format(each.lf, notation) for each in found]
        if derivations:
            record["derivations"] = [each.derivation.to_json() for each in found]
        print(json_line(record))
    else:
        for each in found:
            print(_shown(each, with_lfs, derivations, notation), flush=True)
        for line in (*found.reasons, *found.notes):
            warn(line)
    return NO if found.reasons else YES


def _shown(found: Generated, with_lf: bool, with_derivation: bool, notation: str) -> str:
    line = f"{found} : {found.lf:{notation}}" if with_lf else str(found)
    return f"{line}\n{found.derivation}\n" if with_derivation else line
