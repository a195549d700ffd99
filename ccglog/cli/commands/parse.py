"""`ccglog parse`."""

from __future__ import annotations

import sys

import click

from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, batch_options, input_option, sentences
from ccglog.cli.output import page_width, use_colour
from ccglog.cli.pictures import PICTURE_FORMATS, Pictures, picture_options
from ccglog.cli.prompt import Prompt
from ccglog.cli.sentence_work import ParseWork
from ccglog.parsing.parser import Goal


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
@options.format_option(*PICTURE_FORMATS)
@options.notation_option
@picture_options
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
    output_format: str,
    notation: str,
    pictures: Pictures | None,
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
    if pictures and chart:
        raise click.UsageError("--chart needs --format text or json; 'ccglog serve' draws the chart")
    if pictures and (show_lf or unreduced):
        pictures = pictures.showing("unreduced" if unreduced else "all")

    def prepare() -> ParseWork:
        parser = rule_options.parser(options.load_grammar(grammar, limits), limits, unknown_words)
        return ParseWork(
            parser=parser,
            goal=parser.goals(goal),
            limit=pictures.limit(limit) if pictures else limit,
            output_format=output_format,
            notation=notation,
            why=not no_why,
            in_batch=input_file is not None,
            chart=chart,
            show_lf=show_lf or unreduced,
            unreduced=unreduced,
            width=page_width(),
            colour=use_colour(),
            pictures=pictures,
        )

    if pictures:
        return pictures.run(batch, prepare(), sentences(sentence, input_file, limits), limits)
    if sentence is None and input_file is None and sys.stdin.isatty():
        return Prompt(prepare).run()
    return batch.run(prepare(), sentences(sentence, input_file, limits), limits, output_format == "json")
