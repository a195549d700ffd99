"""`ccglog verify`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import click

from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, input_option, sentences
from ccglog.cli.comparing import Comparing, comparing_options
from ccglog.cli.output import NO, YES, json_line
from ccglog.diagnosis import Verification, explain, verify
from ccglog.diagnosis.expectation import mismatch_lines
from ccglog.diagnosis.wording import listed
from ccglog.grammar.notation import lf as read_lf
from ccglog.logic import Term
from ccglog.logic.notations import NOTATIONS
from ccglog.parsing.parser import Goal, Parser

_MOST_LOST = 5


@click.command()
@click.argument("grammar")
@click.argument("sentence", required=False)
@input_option
@click.option("--expect", metavar="LF", help="Fail unless some reading has this LF.")
@click.option("--unique", is_flag=True, help="Fail unless all derivations mean the same.")
@comparing_options
@options.rule_options
@options.goal_option
@options.limit_option(20, "Show at most N classes.")
@options.format_option()
@options.notation_option
@batch_options
@options.limit_options
def command(
    grammar: str,
    sentence: str | None,
    input_file: str | None,
    expect: str | None,
    unique: bool,
    comparing: Comparing,
    rule_options: options.RuleOptions,
    goal: Goal,
    limit: int,
    output_format: str,
    notation: str,
    batch: Batch,
    limits: Limits,
) -> int:
    """Sort a sentence's derivations by meaning, and check them.

    It tells spurious ambiguity from real, and evaluates every derivation in normal and in applicative
    order. The status is 1 if there is no derivation, the orders disagree or an assertion fails.

    \b
    Examples:
      ccglog verify english "Anna saw the pilot with a telescope"
      ccglog verify english "United serves Miami" --unique --expect '!serve !miami !united'
    """
    expected = None if expect is None else read_lf(expect, limits)
    parser = rule_options.parser(options.load_grammar(grammar, limits), limits)
    as_json = output_format == "json"
    work = _Verify(parser, parser.goals(goal), expected, unique, comparing, limit, as_json, notation)
    return batch.run(work, sentences(sentence, input_file, limits), limits, as_json)


@dataclass(frozen=True)
class _Verify:
    parser: Parser
    goal: Goal
    expect: Term | None
    unique: bool
    comparing: Comparing
    limit: int
    as_json: bool
    notation: str

    def __call__(self, sentence: str) -> Outcome:
        found = verify(
            self.parser,
            sentence,
            self.goal,
            expect=self.expect,
            unique=self.unique,
            modulo=self.comparing.modulo,
            connectives=self.comparing.connectives,
        )
        why = [] if found.derivations else explain(self.parser, sentence, self.goal).messages
        if self.as_json:
            output = json_line(self._record(sentence, found, why))
        else:
            output = "\n  ".join(self._lines(sentence, found, why))
        verb = "loses" if self.parser.normal_form else "would lose"
        notes = [
            f"warning: normal form {verb} the reading {self._spelt(lf)}" for lf in found.lost[:_MOST_LOST]
        ]
        if len(found.lost) > _MOST_LOST:
            notes.append(f"warning: normal form {verb} {len(found.lost) - _MOST_LOST} more")
        return Outcome(output, YES if found else NO, (*notes, *found.notes))

    def _spelt(self, lf: Term) -> str:
        return NOTATIONS[self.notation](lf)

    def _record(self, sentence: str, found: Verification, why: list[str]) -> dict[str, Any]:
        return {
            "sentence": sentence,
            "verified": bool(found),
            "derivations": found.derivations,
            "readings": found.readings,
            "complete": found.complete,
            "orders_agree": found.orders_agree,
            "classes": [
                {
                    "lf": self._spelt(each.lf),
                    "categories": list(map(str, each.categories)),
                    "derivations": each.derivations,
                }
                for each in found.classes[: self.limit]
            ],
            "merges": [{"level": level, "classes": positions} for level, positions in found.merges],
            "lost_in_normal_form": list(map(self._spelt, found.lost)),
            "expected": None if self.expect is None else bool(found.expected),
            "unique": found.unique,
            **({} if found else {"why": [*why, *self._failures(found)]}),
        }

    def _lines(self, sentence: str, found: Verification, why: list[str]) -> Iterator[str]:
        heading = f"{sentence}: {counted(found.derivations, 'derivation')}"
        if not found.derivations:
            yield from (heading, *why)
            return
        uncounted = "too many readings to count" if found.orders_agree else "readings not counted"
        readings = uncounted if found.readings is None else counted(found.readings, "reading")
        yield f"{heading}, {readings}"
        for number, each in enumerate(found.classes[: self.limit], 1):
            count = "" if each.derivations is None else f" ({counted(each.derivations, 'derivation')})"
            yield f"{number}. {listed(each.categories)} : {self._spelt(each.lf)}{count}"
        if len(found.classes) > self.limit:
            yield f"{len(found.classes) - self.limit} more not shown (see --limit)"
        if found.complete or len(found.classes) > 1:
            yield _ambiguity(found)
        for level, positions in found.merges[: self.limit]:
            yield f"{listed((position + 1 for position in positions), 'and')} are equivalent modulo {level}"
        if found.orders_agree:
            yield f"normal and applicative order agree{'' if found.complete else ' on those checked'}"
        if found.expected:
            yield f"a reading has the expected LF, modulo {found.expected.level}"
        yield from self._failures(found)

    def _failures(self, found: Verification) -> Iterator[str]:
        if found.disagreement:
            yield f"the orders do not agree: {found.disagreement}"
        if found.expected is not None and not found.expected:
            yield from mismatch_lines(found.expected)
        if found.unique is False and found.classes:
            yield f"the meaning is not unique modulo {self.comparing.modulo}"


def _ambiguity(found: Verification) -> str:
    meanings = len(found.classes)
    if not found.complete:
        return f"real ambiguity: at least {counted(meanings, 'meaning')}"
    repeats = sum(each.derivations or 0 for each in found.classes) - meanings
    real = f"real ambiguity: {meanings} meanings" if meanings > 1 else "no real ambiguity"
    repeat = "derivation repeats" if repeats == 1 else "derivations repeat"
    spurious = f"spurious ambiguity: {repeats} {repeat} a meaning" if repeats else "no spurious ambiguity"
    return f"{real}; {spurious}"
