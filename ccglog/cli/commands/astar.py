"""`ccglog astar`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

import click

from ccglog.base.errors import Place
from ccglog.base.files import Source, read_lines
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, sentences, show
from ccglog.cli.commands.tag import model_option, pretokenized_option
from ccglog.cli.output import NO, YES, json_line, page_width, use_colour
from ccglog.cli.pictures import PICTURE_FORMATS, Pictures, picture_options
from ccglog.logic.notations import NOTATIONS
from ccglog.parsing.best_first import DEFAULT_STEPS
from ccglog.parsing.parser import Goal
from ccglog.render import derivation_text
from ccglog.render.sections import Section, Shown
from ccglog.text.parser import DEFAULT_BEAM, AStarParser, goal_list
from ccglog.text.results import Parse, Parses, bank_tree
from ccglog.text.tagging import load_tagger
from ccglog.text.tagging.tagger import Distribution
from ccglog.treebanks import read_scores, write_auto, write_boxer, write_jigg
from ccglog.treebanks.variables import spell

_WRITERS = {"auto": write_auto, "boxer": write_boxer, "jigg": write_jigg}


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
@click.option("--templates", metavar="FILE", help="Take the words' meanings from FILE.")
@click.option("--trace", is_flag=True, help="Show the agenda, pop by pop.")
@options.format_option(*_WRITERS, *PICTURE_FORMATS)
@options.notation_option
@picture_options
@batch_options
@options.limit_options
def command(
    sentence: str | None,
    input_file: str | None,
    scores: str | None,
    model: str | None,
    pretokenized: bool,
    rule_options: options.RuleOptions,
    goal: Goal,
    best: int,
    beam: float,
    max_steps: int,
    templates: str | None,
    trace: bool,
    output_format: str,
    notation: str,
    pictures: Pictures | None,
    batch: Batch,
    limits: Limits,
) -> int:
    """Parse any English sentence with a supertagger and A* search.

    No grammar is needed. The rules are the preset treebank, and the goal is an S, an imperative or an NP.
    A sentence with no parse gets its best fragments.

    \b
    Examples:
      ccglog astar "The flight that United diverted landed in Reno."
      ccglog astar --input sentences.txt --best 3 --format json
      ccglog astar --scores scores.jsonl --trace
    """
    if scores is not None and (sentence, input_file, model) != (None, None, None):
        raise click.UsageError(
            "--scores holds the sentences and their tags, so give no sentence, --input or --model"
        )
    if output_format in _WRITERS and (trace or best > 1):
        raise click.UsageError(
            f"--format {output_format} holds one parse a sentence, so no --trace or --best"
        )
    if pictures and trace:
        raise click.UsageError("--trace needs --format text or json")
    best = pictures.limit(best) if pictures else best
    goal_list(goal)
    parser = AStarParser(
        None if model is None else load_tagger(model),
        rule_options.rules,
        rule_options.rule_files,
        rule_options.normal_form,
        templates=templates,
        beam=beam,
        max_steps=max_steps,
        limits=limits,
    )
    work = _AStar(parser, goal, best, trace, output_format, notation, page_width(), use_colour(), pictures)
    inputs = (
        _scored(scores, limits) if scores is not None else _plain(sentence, input_file, pretokenized, limits)
    )
    if pictures:
        return pictures.run(batch, work, inputs, limits)
    if output_format not in _WRITERS:
        return batch.run(work, inputs, limits, output_format == "json")
    trees, status = [], YES
    for outcome in batch.outcomes(work, inputs, limits, as_json=False):
        show(outcome)
        trees.append(outcome.value)
        status = max(status, outcome.status)
    print(_WRITERS[output_format](trees), end="")
    return status


@dataclass(frozen=True)
class _Input:
    text: str
    tokens: tuple[str, ...] | None = None
    supertags: list[Distribution] | None = None

    def __str__(self) -> str:
        return self.text


def _plain(
    sentence: str | None, input_file: str | None, pretokenized: bool, limits: Limits
) -> Iterator[tuple[Place | None, _Input]]:
    for place, text in sentences(sentence, input_file, limits):
        yield place, _Input(text, tuple(text.split()) if pretokenized else None)


def _scored(path: str, limits: Limits) -> Iterator[tuple[Place | None, _Input]]:
    for scores in read_scores(_standard_input(limits) if path == "-" else path, limits):
        yield scores.place, _Input(" ".join(scores.tokens), scores.tokens, scores.supertags)


def _standard_input(limits: Limits) -> Source:
    lines = {place.line: line for place, line in read_lines("-", limits)}
    return Source("\n".join(lines.get(number + 1, "") for number in range(max(lines, default=0))), "<stdin>")


@dataclass(frozen=True)
class _AStar:
    parser: AStarParser
    goal: Goal
    best: int
    trace: bool
    output_format: str
    notation: str
    width: int
    colour: bool
    pictures: Pictures | None

    def __call__(self, given: _Input) -> Outcome:
        sentence = given.text if given.tokens is None else given.tokens
        found = self.parser.parse(
            sentence, self.goal, best=self.best, supertags=given.supertags, trace=self.trace
        )
        status, notes = YES if found else NO, []
        if not found.exact:
            missed = "there may be a better parse, or more of them" if found else "there may be a parse"
            advice = "raise --max-steps and --max-inferences"
            notes.append(f"{given.text[:60]}: a limit cut the search, so {missed}; {advice}")
        if self.pictures:
            notes += [] if found else [f"{given.text[:60]}: no parse, so these are fragments"]
            shown = [Shown(parse.derivation, title) for title, parse in _titled(found)]
            return self.pictures.outcome(Section(given.text, shown, _summary(found), notes), bool(found))
        if self.output_format in _WRITERS:
            notes += [] if found else [f"{given.text[:60]}: no parse"]
            return Outcome("", status, tuple(notes), bank_tree(found[0].derivation) if found else None)
        as_json = self.output_format == "json"
        output = json_line(self._record(given.text, found)) if as_json else self._text(given.text, found)
        return Outcome(output, status, tuple(notes))

    def _record(self, sentence: str, found: Parses) -> dict[str, Any]:
        record: dict[str, Any] = {
            "sentence": sentence,
            "tokens": found.tokens,
            "derivable": bool(found),
            "exact": found.exact,
            "steps": found.steps,
            "parses": [self._parse_record(parse) for parse in found],
        }
        if not found:
            record["fragments"] = [
                {"start": each.derivation.start, "end": each.derivation.end, **self._parse_record(each)}
                for each in found.fragments
            ]
        if found.trace:
            record["trace"] = asdict(found.trace)
        return record

    def _parse_record(self, parse: Parse) -> dict[str, Any]:
        return {
            "cost": parse.cost,
            "category": spell(parse.derivation.category),
            "supertags": parse.supertags,
            "lf": NOTATIONS[self.notation](parse.lf),
            "derivation": parse.derivation.to_json(spell),
        }

    def _text(self, sentence: str, found: Parses) -> str:
        blocks = [f"{sentence}: {_summary(found)}", *([str(found.trace)] if found.trace else [])]
        for title, parse in _titled(found):
            picture = derivation_text(parse.derivation, width=self.width, colour=self.colour, spell=spell)
            meaning = f"{spell(parse.derivation.category)} : {NOTATIONS[self.notation](parse.lf)}"
            blocks.append(f"{title}\n{picture}\n{meaning}")
        return "\n\n".join(blocks)


def _summary(found: Parses) -> str:
    return counted(len(found), "parse") if found else f"no parse, {counted(len(found.fragments), 'fragment')}"


def _titled(found: Parses) -> Iterator[tuple[str, Parse]]:
    for number, parse in enumerate(found.parses or found.fragments, 1):
        yield f"{'Parse' if found else 'Fragment'} {number} (cost {parse.cost:.3f})", parse
