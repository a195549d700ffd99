"""`ccglog tag`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

import click
from wcwidth import wcswidth

from ccglog.base.errors import Error, Place
from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, input_option, sentences
from ccglog.cli.output import json_line
from ccglog.text.tagging import load_tagger, tokenize
from ccglog.text.tagging.tagger import MIN_PROBABILITY, Distribution

_SENTENCES_AT_ONCE = 500
_SHOWN, _LEAST_SHOWN = 3, 0.01

model_option = click.option(
    "--model", metavar="FILE", help="A model from 'ccglog tagger train'.  [default: the bundled English one]"
)
"""Passes `model`, as `load_tagger` takes it."""

pretokenized_option = click.option("--pretokenized", is_flag=True, help="Split sentences on spaces alone.")
"""Passes `pretokenized`."""


@dataclass(frozen=True)
class _Tagged:
    sentence: str
    tokens: list[str]
    supertags: list[Distribution]

    def __str__(self) -> str:
        return self.sentence


@click.command()
@click.argument("sentence", required=False)
@input_option
@model_option
@pretokenized_option
@click.option(
    "--top",
    type=click.IntRange(1),
    metavar="N",
    help=f"Give at most N categories a token.  [default: {_SHOWN} in text, all in JSON]",
)
@click.option(
    "--min-probability",
    type=click.FloatRange(0, 1),
    metavar="P",
    help="Leave out categories below P, but never the best.  "
    f"[default: {_LEAST_SHOWN} in text, {MIN_PROBABILITY:.5f} in JSON]",
)
@options.format_option()
@options.limit_options
def command(
    sentence: str | None,
    input_file: str | None,
    model: str | None,
    pretokenized: bool,
    top: int | None,
    min_probability: float | None,
    output_format: str,
    limits: Limits,
) -> int:
    """Show the likely categories of each word, with their probabilities.

    \b
    Examples:
      ccglog tag "The flight that United diverted landed in Reno."
      ccglog tag --input sentences.txt --model german.tagger --format json > scores.jsonl
    """
    as_json = output_format == "json"
    top = top or (None if as_json else _SHOWN)
    least = (MIN_PROBABILITY if as_json else _LEAST_SHOWN) if min_probability is None else min_probability
    tagger, lines = load_tagger(model), sentences(sentence, input_file, limits)
    # Whoever writes to standard input may be waiting for each answer.
    at_once = 1 if input_file in (None, "-") else _SENTENCES_AT_ONCE

    def tagged() -> Iterator[tuple[Place | None, _Tagged]]:
        while group := list(islice(lines, at_once)):
            split = [text.split() if pretokenized else tokenize(text) for _, text in group]
            allowed = [tokens if len(tokens) <= limits.tokens else [] for tokens in split]
            tables = tagger.tag_all(allowed, top=top, min_probability=least)
            for (place, text), tokens, supertags in zip(group, split, tables, strict=True):
                yield place, _Tagged(text, tokens, supertags)

    return Batch().run(partial(_shown, limits, as_json), tagged(), limits, as_json)


def _shown(limits: Limits, as_json: bool, tagged: _Tagged) -> Outcome:
    if not tagged.tokens:
        raise Error("the sentence is empty")
    limits.check("tokens", len(tagged.tokens))
    if as_json:
        rounded = [{tag: float(f"{p:.6g}") for tag, p in each.items()} for each in tagged.supertags]
        return Outcome(
            json_line({"sentence": tagged.sentence, "tokens": tagged.tokens, "supertags": rounded})
        )
    width = max(map(wcswidth, tagged.tokens))
    rows = [
        "   ".join([token + " " * (width - wcswidth(token)), *(f"{p:.2f} {tag}" for tag, p in each.items())])
        for token, each in zip(tagged.tokens, tagged.supertags, strict=True)
    ]
    return Outcome("\n".join(rows))
