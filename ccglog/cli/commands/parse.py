"""`ccglog parse`."""

from __future__ import annotations

import sys
from dataclasses import dataclass

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, one_by_one, sentences
from ccglog.cli.prompt import Prompt
from ccglog.cli.reports import Output, output_options
from ccglog.parsing.parser import Goal, Parser
from ccglog.render.reporting import report

_BATCH_BUDGET = 1.0


@click.command()
@click.argument("grammar")
@click.argument("sentence", required=False)
@input_option
@options.rule_options
@options.goal_option
@click.option("--unknown-words", is_flag=True, help="Let a word that has no entry modify either neighbour.")
@options.limit_option(20, "Show at most N readings; 0 gives the count alone.")
@click.option("--show-lf", is_flag=True, help="Put the LF on every step, and in the chart.")
@click.option("--unreduced", is_flag=True, help="As --show-lf, with nothing reduced on the steps.")
@click.option("--chart", is_flag=True, help="List what every span of the sentence can be.")
@click.option("--no-why", is_flag=True, help="Do not look for the reason when a sentence fails.")
@output_options()
@batch_options
@options.limit_options
def command(
    grammar: str,
    sentence: str | None,
    input_file: str | None,
    rule_options: options.RuleOptions,
    goal: Goal,
    unknown_words: bool,
    limit: int,
    show_lf: bool,
    unreduced: bool,
    chart: bool,
    no_why: bool,
    output: Output,
    batch: Batch,
    limits: Limits,
) -> int:
    """Show the readings of a sentence, or why it has none.

    GRAMMAR is a file, or the name of a bundled grammar such as english or latin. Each reading comes
    with its simplest derivation. With no sentence, a terminal gets a prompt.

    \b
    Examples:
      ccglog parse english "United serves Miami"
      ccglog parse latin "mur um balb us aedificat" --goal s
      ccglog parse my.ccg --input sentences.txt --rules 'basic,+T,-<Bx' --format json
      ccglog parse english "United serves Miami" --format latex > united.tex
    """
    if output.is_picture and chart:
        raise click.UsageError("--chart needs --format text or json; 'ccglog serve' draws the chart")
    if show_lf or unreduced:
        output = output.showing("unreduced" if unreduced else "all")
    explaining = None if no_why else {} if input_file is None else {"budget": _BATCH_BUDGET}

    def prepare() -> _Parse:
        parser = rule_options.parser(options.load_grammar(grammar, limits), limits, unknown_words)
        return _Parse(parser, parser.goals(goal), output.limit(limit), explaining, chart, output)

    if sentence is None and input_file is None and sys.stdin.isatty() and not output.is_picture:
        return Prompt(prepare).run()
    return output.run(batch, one_by_one(prepare()), sentences(sentence, input_file, limits), limits)


@dataclass(frozen=True)
class _Parse:
    parser: Parser
    goal: Goal
    limit: int
    explaining: dict[str, float] | None
    chart: bool
    output: Output

    def __call__(self, sentence: str) -> Outcome:
        forest, why = self.parser.parse(sentence, self.goal), None
        if not forest and self.explaining is not None:
            from ccglog.diagnosis import explain  # a sentence that parses need not wait for this import

            why = explain(self.parser, sentence, self.goal, **self.explaining)
        chart = self.parser.chart(sentence) if self.chart else None
        return self.output.outcome(report(forest, limit=self.limit, why=why, chart=chart), sentence)
