"""`ccglog test`."""

from __future__ import annotations

from collections import Counter
from contextlib import closing
from dataclasses import dataclass

import click

from ccglog.base.errors import Place
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, one_by_one, show
from ccglog.cli.comparing import Comparing, comparing_options
from ccglog.cli.output import ERROR, NO, YES, json_line
from ccglog.diagnosis.suites import Case, Tester, suite_of
from ccglog.parsing.parser import Goal, Parser


@click.command()
@click.argument("grammar")
@click.argument("suite", required=False)
@comparing_options
@options.goal_option
@options.format_option()
@batch_options
@options.parser_options
def command(
    parser: Parser,
    suite: str | None,
    comparing: Comparing,
    goal: Goal,
    output_format: str,
    batch: Batch,
) -> int:
    """Run a grammar's regression suite.

    SUITE is by default the .suite file beside the grammar, or OpenCCG's testbed.xml.
    A suite has tests such as:

    \b
      United serves Miami : !serve !miami !united ;   % must have that reading
      the flight lands ;                              % must parse
      * the flights lands ;                           % must not
      Ida saw Jon <=> Jon was seen by Ida ;           % must mean the same
      every poet sings && Ida is a poet => Ida sings ;  % must follow
      Ida sings && Ida does sing :: !sing !ida ;      % must be all that have the LF

    \b
    Examples:
      ccglog test english
      ccglog test my.ccg my.suite --modulo eta
    """
    cases = suite_of(parser, suite, comparing.modulo)
    as_json = output_format == "json"
    goals = goal and parser.goals(goal)
    tester = Tester(parser, goals, comparing.modulo, comparing.connectives)
    inputs = [(Place(case.place.file, case.place.line), case) for case in cases]
    statuses: Counter[int] = Counter()
    with closing(
        batch.outcomes(one_by_one(_Test(tester, as_json)), inputs, parser.limits, as_json)
    ) as outcomes:
        for outcome in outcomes:
            show(outcome)
            statuses[outcome.status] += 1
    if not as_json:
        errors = f", {counted(statuses[ERROR], 'error')}" if statuses[ERROR] else ""
        print(f"{statuses[YES]} passed, {statuses[NO]} failed{errors}")
    return max(statuses)


@dataclass(frozen=True)
class _Test:
    tester: Tester
    as_json: bool

    def __call__(self, case: Case) -> Outcome:
        result = self.tester(case)
        place = Place(case.place.file, case.place.line)
        if self.as_json:
            output = json_line(result.to_json())
        else:
            output = "" if result else "\n  ".join([f"{place}: failed: {case}", *result.messages])
        warnings = [f"{place}: warning: {message}" for message in result.messages] if result else []
        return Outcome(output, YES if result else NO, tuple(warnings))
