"""`ccglog reduce`."""

from __future__ import annotations

from itertools import islice, takewhile

import click

from ccglog.base.limits import Limits, timed
from ccglog.cli import options
from ccglog.cli.output import YES, json_line
from ccglog.logic import reading
from ccglog.logic.equivalence.orders import ORDERS, reduction_steps
from ccglog.logic.normal_form import normalize
from ccglog.logic.notations import speller

_LARGEST_STEP = 10_000


@click.command()
@click.argument("lf")
@click.option(
    "--order",
    type=click.Choice(ORDERS),
    default="normal",
    show_default=True,
    help="Take the outermost redex first (normal), or the innermost (applicative).",
)
@options.limit_option(50, "Show at most N steps before the normal form.")
@options.format_option()
@options.read_as_option
@options.notation_option
@options.limit_options
def command(
    lf: str, order: str, limit: int, output_format: str, read_as: str | None, notation: str, limits: Limits
) -> int:
    """Reduce an LF step by step.

    \b
    Examples:
      ccglog reduce '(\\p.p !anna) (\\x.!run x)'
      ccglog reduce '(\\x.!f x x) ((\\y.y) !a)' --order applicative
    """
    spell, as_text = speller(notation), output_format == "text"
    with timed(limits):
        terms = reduction_steps(reading.lf(lf, limits, notation=read_as), order, limits)
        shown = [next(terms)]
        shown += takewhile(lambda term: term.size <= _LARGEST_STEP, islice(terms, limit))
        complete = shown[-1].normal
        if as_text:
            print("\n".join(f"{'->' if number else '  '} {spell(term)}" for number, term in enumerate(shown)))
        if as_text and not complete:
            print("   (the other steps are not shown; see --limit)", flush=True)
        result = normalize(shown[0], limits, order=order)
    if not as_text:
        steps = list(map(spell, shown))
        print(json_line({"order": order, "steps": steps, "complete": complete, "lf": spell(result)}))
    elif not complete:
        print(f"-> {spell(result)}")
    return YES
