"""`ccglog tag`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import click
from wcwidth import wcswidth

from ccglog.base.errors import Error
from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, input_option, sentences
from ccglog.cli.output import json_line
from ccglog.text.tagging import load_tagger, tokenize
from ccglog.text.tagging.tagger import MIN_PROBABILITY, Annotation

_SENTENCES_AT_ONCE = 500
_SHOWN, _LEAST_SHOWN = 3, 0.01

model_option = click.option(
    "--model", metavar="FILE", help="A model from 'ccglog tagger train'.  [default: the bundled English one]"
)
"""Passes `model`, as `load_tagger` takes it."""

pretokenized_option = click.option("--pretokenized", is_flag=True, help="Split sentences on spaces alone.")
"""Passes `pretokenized`."""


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

    JSON also has the heads, lemmas, parts of speech and relations, if the model gives them.

    \b
    Examples:
      ccglog tag "The flight that United diverted landed in Reno."
      ccglog tag --input sentences.txt --model german.tagger --format json > scores.jsonl
    """
    as_json = output_format == "json"
    top = top or (None if as_json else _SHOWN)
    least = (MIN_PROBABILITY if as_json else _LEAST_SHOWN) if min_probability is None else min_probability
    tagger = load_tagger(model)

    def work(texts: list[str]) -> Iterator[Outcome]:
        split = [text.split() if pretokenized else tokenize(text) for text in texts]
        allowed = [tokens if len(tokens) <= limits.tokens else [] for tokens in split]
        found = tagger.annotate_all(allowed, top=top, min_probability=least)
        return map(partial(_shown, limits, as_json, least), texts, split, found)

    batch = Batch().grouped(_SENTENCES_AT_ONCE, input_file)
    return batch.run(work, sentences(sentence, input_file, limits), limits, as_json)


def _shown(
    limits: Limits, as_json: bool, least: float, text: str, tokens: list[str], found: Annotation
) -> Outcome:
    if not tokens:
        raise Error("the sentence is empty")
    limits.check("tokens", len(tokens))
    if as_json:
        return Outcome(json_line({"sentence": text, **found.to_json(least)}))
    width = max(map(wcswidth, tokens))
    rows = [
        "   ".join([token + " " * (width - wcswidth(token)), *(f"{p:.2f} {tag}" for tag, p in each.items())])
        for token, each in zip(tokens, found.supertags, strict=True)
    ]
    return Outcome("\n".join(rows))
