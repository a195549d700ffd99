"""`ccglog entail`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import click

from ccglog.base.errors import Error, Place
from ccglog.base.files import read_lines
from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, one_by_one
from ccglog.cli.comparing import TakesLfs, postulate_option, sentence_options
from ccglog.cli.output import NO, YES, json_line
from ccglog.diagnosis.inference.entailment import Entailment, entail
from ccglog.diagnosis.inference.problems import LANGUAGES, read_problem, write_problem
from ccglog.logic.proof.solver import prover
from ccglog.parsing.parser import Goal, Parser

_Problem = str | tuple[list[str], str]


@click.command(cls=TakesLfs)
@click.argument("premises", nargs=-1, metavar="[PREMISE]...")
@click.option("--then", "hypothesis", metavar="HYPOTHESIS", help="What may follow.")
@click.option(
    "--input",
    "input_file",
    metavar="FILE",
    help='Read {"premises": [...], "hypothesis": "..."} from each line of FILE; - is standard input.',
)
@postulate_option
@options.format_option(*LANGUAGES)
@batch_options
@sentence_options
def command(
    premises: tuple[str, ...],
    hypothesis: str | None,
    input_file: str | None,
    postulates: tuple[str, ...],
    output_format: str,
    batch: Batch,
    parser: Parser | None,
    goal: Goal,
    limits: Limits,
) -> int:
    """Prove or refute that a hypothesis follows from premises.

    The answer is yes if it follows, no if its negation does, and else unknown, with a counter-model. The
    status is 0 only for yes. A proof may take 5 seconds, or what --timeout allows.

    \b
    Examples:
      ccglog entail 'all x.(man(x) -> mortal(x))' 'man(socrates)' --then 'mortal(socrates)'
      ccglog entail --grammar town.ccg "every poet sings" "Ida is a poet" --then "Ida sings"
      ccglog entail --input problems.jsonl --format json
    """
    if (hypothesis is None) == (input_file is None) or (premises and input_file):
        raise click.UsageError("give premises and --then HYPOTHESIS, or else --input FILE")
    common: dict[str, Any] = {"grammar": parser, "goal": goal, "postulates": postulates, "limits": limits}
    if output_format in LANGUAGES:
        if hypothesis is None:
            raise click.UsageError(f"--format {output_format} writes one problem, so it cannot take --input")
        print(write_problem(output_format, premises, hypothesis, **common))
        return YES
    prover()
    as_json = output_format == "json"
    problems = _lines(input_file, limits) if hypothesis is None else [(None, ([*premises], hypothesis))]
    return batch.run(
        one_by_one(partial(_shown, partial(entail, **common), as_json)), problems, limits, as_json
    )


def _lines(path: str | None, limits: Limits) -> Iterator[tuple[Place | None, _Problem]]:
    empty = True
    for place, line in read_lines(path or "-", limits):
        empty = False
        yield place, line
    if empty:
        raise Error(f"{'<stdin>' if path == '-' else path}: there are no problems")


def _shown(decide: Callable[[list[str], str], Entailment], as_json: bool, problem: _Problem) -> Outcome:
    found = decide(*(read_problem(problem) if isinstance(problem, str) else problem))
    return Outcome(json_line(found.to_json()) if as_json else str(found), YES if found else NO)
