"""`ccglog parse`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import click

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, check_clock
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, sentences
from ccglog.cli.output import NO, YES, counted, json_line, page_width, use_colour
from ccglog.forest import Forest, Reading
from ccglog.parsing import Goal, Parser
from ccglog.render import derivation_text
from ccglog.terms.notations import NOTATIONS


@click.command()
@click.argument("grammar")
@click.argument("sentence", required=False)
@input_option
@options.rule_options
@options.goal_option
@options.limit_option(20, "Show at most N readings; 0 gives the count alone.")
@options.format_option()
@options.notation_option
@batch_options
@options.limit_options
def command(
    grammar: str,
    sentence: str | None,
    input_file: str | None,
    rule_options: options.RuleOptions,
    goal: Goal,
    limit: int,
    output_format: str,
    notation: str,
    batch: Batch,
    limits: Limits,
) -> int:
    """Show the readings of a sentence, each with its simplest derivation.

    GRAMMAR is a file, or the name of a bundled grammar such as english or latin.

    \b
    Examples:
      ccglog parse english "United serves Miami"
      ccglog parse latin "mur um balb us aedificat" --goal s
      ccglog parse my.ccg --input sentences.txt --rules 'basic,+T,-<Bx' --format json
    """
    parser = rule_options.parser(options.load_grammar(grammar, limits), limits)
    as_json = output_format == "json"
    work = _Parse(parser, parser.goals(goal), limit, as_json, notation, page_width(), use_colour())
    return batch.run(work, sentences(sentence, input_file, limits), limits, as_json)


@dataclass(frozen=True)
class _Parse:
    parser: Parser
    goal: Goal
    limit: int
    as_json: bool
    notation: str
    width: int
    colour: bool

    def __call__(self, sentence: str) -> Outcome:
        forest = self.parser.parse(sentence, self.goal)
        readings, complete, notes = _first_readings(forest, self.limit)
        notes += [f"unknown word: {word}" for word in forest.unknown_words]
        if self.as_json:
            output = json_line(self._record(sentence, forest, readings, complete))
        else:
            output = self._text(sentence, forest, readings, complete)
        return Outcome(output, YES if forest else NO, tuple(notes))

    def _record(
        self, sentence: str, forest: Forest, readings: list[Reading], complete: bool
    ) -> dict[str, Any]:
        return {
            "sentence": sentence,
            "derivable": bool(forest),
            "derivations": forest.count,
            "complete": complete,
            "unknown_words": forest.unknown_words,
            "readings": [
                {
                    "category": str(reading.category),
                    "lf": NOTATIONS[self.notation](reading.lf),
                    "derivations": reading.count,
                    "derivation": reading.derivation.to_json(),
                }
                for reading in readings
            ],
        }

    def _text(self, sentence: str, forest: Forest, readings: list[Reading], complete: bool) -> str:
        summary = f"{sentence}: {counted(forest.count, 'derivation')}"
        if readings:
            shown = counted(len(readings), "reading")
            summary += f", {shown}" if complete else f"; showing {shown}, not all (see --limit)"
        blocks = [summary]
        for number, reading in enumerate(readings, 1):
            count = "" if reading.count is None else f" ({counted(reading.count, 'derivation')})"
            picture = derivation_text(reading.derivation, width=self.width, colour=self.colour)
            lf = NOTATIONS[self.notation](reading.lf)
            blocks.append(f"Reading {number}{count}\n{picture}\n{reading.category} : {lf}")
        return "\n\n".join(blocks)


def _first_readings(forest: Forest, limit: int) -> tuple[list[Reading], bool, list[str]]:
    """At most `limit` readings, whether they are all, and a note if the search for more was given up."""
    readings: list[Reading] = []
    if not limit:
        return readings, not forest, []
    try:
        for reading in forest.readings():
            if len(readings) == limit:
                return readings, False, []
            readings.append(reading)
    except LimitError as error:
        check_clock()
        if not readings or error.limit != "reading_search":
            raise
        return readings, False, [f"there may be more readings: {error}"]
    return readings, True, []
