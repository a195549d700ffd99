"""`ccglog astar`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import Any

import click

from ccglog.base.errors import Place
from ccglog.base.files import Source, read_lines
from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, sentences
from ccglog.cli.commands.tag import model_option, pretokenized_option
from ccglog.cli.output import NO, YES
from ccglog.cli.reports import Output, output_options
from ccglog.parsing.best_first import DEFAULT_STEPS
from ccglog.parsing.parser import Goal
from ccglog.render.reporting import report
from ccglog.text.dependencies.conllu import write_conllu
from ccglog.text.parser import DEFAULT_BEAM, GROUP, SEMANTICS, AStarParser
from ccglog.text.sentences import paragraph_sentences, split_sentences
from ccglog.treebanks import Scores, read_scores, write_auto, write_boxer, write_jigg

_WRITERS: dict[str, Callable[[Any], str]] = {
    "auto": write_auto,
    "lambeq": partial(write_auto, lambeq=True),
    "boxer": write_boxer,
    "jigg": write_jigg,
    "conllu": write_conllu,
}


@click.command()
@click.argument("sentence", required=False)
@input_option
@click.option(
    "--scores",
    metavar="FILE",
    help="Parse the supertag scores in FILE, from 'ccglog tag' or depccg; - is standard input.",
)
@model_option
@pretokenized_option
@click.option("--split", is_flag=True, help="Take the input as running text, and split it into sentences.")
@options.rule_options
@options.goal_option
@click.option("--best", type=click.IntRange(1), default=1, metavar="K", help="Give the K cheapest parses.")
@click.option(
    "--beam",
    type=click.FloatRange(0, 1),
    default=DEFAULT_BEAM,
    show_default=True,
    metavar="RATIO",
    help="Start with the tags this likely, against a word's best. The beam widens as needed.",
)
@click.option(
    "--max-steps",
    type=click.IntRange(1),
    default=DEFAULT_STEPS,
    show_default=True,
    metavar="N",
    help="Take at most N items from the agenda in one search.",
)
@click.option(
    "--semantics",
    type=click.Choice(SEMANTICS),
    default=SEMANTICS[0],
    show_default=True,
    help="With first-order, each LF is a closed formula with events and lemmas.",
)
@click.option("--templates", metavar="FILE", help="Take the words' meanings from FILE.")
@click.option("--trace", is_flag=True, help="Show the agenda, pop by pop.")
@output_options(*_WRITERS)
@batch_options
@options.limit_options
def command(
    sentence: str | None,
    input_file: str | None,
    scores: str | None,
    model: str | None,
    pretokenized: bool,
    split: bool,
    rule_options: options.RuleOptions,
    goal: Goal,
    best: int,
    beam: float,
    max_steps: int,
    semantics: str,
    templates: str | None,
    trace: bool,
    output: Output,
    batch: Batch,
    limits: Limits,
) -> int:
    """Parse any English sentence with a supertagger and A* search.

    No grammar is needed. The rules are the preset treebank, and the goal is a clause or a phrase.
    A sentence with no parse gets its best fragments.

    \b
    Examples:
      ccglog astar "The flight that United diverted landed in Reno."
      ccglog astar "Every baker owns a van." --semantics first-order
      ccglog astar --input sentences.txt --best 3 --format json
      ccglog astar --input article.txt --split --format conllu
      ccglog astar --scores scores.jsonl --trace
      ccglog astar --input sentences.txt --format lambeq
    """
    if scores is not None and (sentence, input_file, model) != (None, None, None):
        raise click.UsageError(
            "--scores holds the sentences and their tags, so give no sentence, --input or --model"
        )
    if split and scores is not None:
        raise click.UsageError("--scores holds sentences that are split already, so give no --split")
    if trace and output.format not in ("text", "json"):
        raise click.UsageError("--trace needs --format text or json")
    parser = AStarParser(
        model,
        rule_options.rules,
        rule_options.rule_files,
        rule_options.normal_form,
        templates=templates,
        semantics=semantics,
        beam=beam,
        max_steps=max_steps,
        limits=limits,
    )
    work = _AStar(parser, None if goal is None else parser.goals(goal), output.limit(best), trace, output)
    if scores is not None:
        inputs = _scored(scores, limits)
    else:
        texts = sentences(sentence, input_file, limits)
        inputs = (
            (place, _Input(text, tuple(text.split()) if pretokenized else None))
            for place, text in (_running(texts) if split else texts)
        )
    batch = batch.grouped(GROUP, scores or input_file)
    if output.format not in _WRITERS:
        return output.run(batch, work, inputs, limits)
    status, parses = batch.collect(work, inputs, limits)
    print(_WRITERS[output.format](parses), end="")
    return status


@dataclass(frozen=True)
class _Input:
    text: str
    tokens: tuple[str, ...] | None = None
    scores: Scores | None = None

    def __str__(self) -> str:
        return self.text


def _running(lines: Iterator[tuple[Place | None, str]]) -> Iterator[tuple[Place | None, str]]:
    """The sentences of each paragraph. Blank lines are not read, so a gap in the lines' numbers ends one."""
    for _, numbered in groupby(enumerate(lines), lambda pair: pair[1][0] and pair[1][0].line - pair[0]):
        places, texts = zip(*(line for _, line in numbered), strict=True)
        if places[0] is None:
            yield from ((None, each) for each in split_sentences(texts[0]) or texts)
        else:
            yield from ((places[at], each) for at, each in paragraph_sentences(list(texts)))


def _scored(path: str, limits: Limits) -> Iterator[tuple[Place | None, _Input]]:
    for scores in read_scores(_standard_input(limits) if path == "-" else path, limits):
        yield scores.place, _Input(" ".join(scores.tokens), scores.tokens, scores)


def _standard_input(limits: Limits) -> Source:
    lines = {place.line: line for place, line in read_lines("-", limits)}
    return Source("\n".join(lines.get(number + 1, "") for number in range(max(lines, default=0))), "<stdin>")


@dataclass(frozen=True)
class _AStar:
    parser: AStarParser
    goal: Goal
    best: int
    trace: bool
    output: Output

    def __call__(self, inputs: list[_Input]) -> Iterator[Outcome]:
        found = self.parser.parse_many(
            [each.text if each.tokens is None else each.tokens for each in inputs],
            self.goal,
            best=self.best,
            supertags=None if inputs[0].scores is None else [each.scores or [] for each in inputs],
            trace=self.trace,
        )
        for given, parses in zip(inputs, found, strict=True):
            if self.output.format in _WRITERS:
                notes = [*report(parses).warnings, *([] if parses else [f"{given.text[:60]}: no parse"])]
                yield Outcome("", YES if parses else NO, tuple(notes), parses)
            else:
                yield self.output.outcome(report(parses), given.text)
