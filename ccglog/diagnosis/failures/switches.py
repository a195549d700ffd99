"""Settings of the parser under which the sentence would parse."""

from __future__ import annotations

import shlex
from collections import defaultdict
from collections.abc import Iterator

from ccglog.diagnosis.failures.attempt import Attempt, Reason
from ccglog.diagnosis.failures.fragments import simplest_first
from ccglog.diagnosis.wording import listed, words_of
from ccglog.parsing.forest import Chart

_EVERYDAY_FAMILIES = ("A", "B", "B2", "T", "S")


def other_goal(attempt: Attempt, chart: Chart) -> Iterator[Reason]:
    if whole := simplest_first(chart, 0, len(attempt.tokens))[:3]:
        message = f"it parses as {listed(whole, 'and')}, but the goal is {listed(attempt.goals)}"
        yield Reason("goal", f"{message}; try --goal {shlex.quote(str(whole[0]))}")


def normal_form(attempt: Attempt) -> Iterator[Reason]:
    if attempt.parser.normal_form and attempt.with_parser(normal_form=False).derivable():
        yield Reason(
            "normal-form", "normal form forbids all its derivations; it parses without --normal-form"
        )


def rules_off(attempt: Attempt, raising: bool) -> Iterator[Reason]:
    """Tries each family of rules alone, and then the everyday ones together. All at once could explode."""
    parser = attempt.parser
    families: dict[str, list[str]] = defaultdict(list)
    for name, family, on in parser.kept("switches", parser.rulebook.switches):
        if not on and "," not in name and (raising or family != "T"):
            families[family or name].append(name)
    everyday = [families[family] for family in _EVERYDAY_FAMILIES if family in families]
    trials = [*everyday, *(names for names in families.values() if names not in everyday)]
    if len(everyday) > 1:
        trials.append([name for names in everyday for name in names])
    for names in trials:
        if best := attempt.with_parser(rules=_with(parser.rules, names)).cheapest(dict.fromkeys(names, 1.0)):
            steps = [step for step in best[1].steps() if step.rule in names]
            used = list(dict.fromkeys(str(step.rule) for step in steps))
            rules = (
                f"the rule {used[0]} is off" if len(used) == 1 else f"the rules {listed(used, 'and')} are off"
            )
            made = f"'{words_of(attempt.tokens[steps[-1].start : steps[-1].end])}' {steps[-1].category}"
            spec = shlex.quote(_with(parser.rules, used))
            yield Reason("rule", f"{rules}, and would make {made}; it parses with --rules {spec}")
            return


def _with(spec: str, names: list[str]) -> str:
    return ",".join([spec, *(f"+{name}" for name in names)])
