"""The options of the commands that compare LFs."""

from __future__ import annotations

import functools
import re
from dataclasses import dataclass
from typing import Any

import click

from ccglog.base.limits import Limits
from ccglog.cli.options import (
    Command,
    RuleOptions,
    gathered,
    goal_option,
    limit_options,
    load_grammar,
    rule_options,
)
from ccglog.logic.equivalence.comparison import LEVELS
from ccglog.logic.equivalence.logic import connective_roles


class TakesLfs(click.Command):
    """A command whose arguments may start with a negation, as `-rich(ida)` does."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        valued = {name for each in self.params if not getattr(each, "is_flag", True) for name in each.opts}
        # A space makes it no option. Two dashes and a word are more likely an option that is misspelt.
        spaced = [
            f" {each}" if before not in valued and re.match(r"-(?!h$|-?$|-[a-z][\w-]*(=|$))", each) else each
            for before, each in zip(["", *args], args, strict=False)
        ]
        return super().parse_args(ctx, spaced)


@dataclass(frozen=True)
class Comparing:
    chosen: str | None
    connectives: dict[str, list[str]]

    @property
    def modulo(self) -> str:
        return self.chosen or "beta"


def _comparing(modulo: str | None, connectives: tuple[str, ...]) -> Comparing:
    named: dict[str, list[str]] = {}
    for given in connectives:
        role, sign, name = given.partition("=")
        if not sign or not name.strip():
            raise click.UsageError(f"--connective takes ROLE=NAME, as in and=conj, not '{given}'")
        named.setdefault(role.strip().removeprefix("!"), []).append(name)
    connective_roles(named)
    return Comparing(modulo, named)


comparing_options = gathered(
    "comparing",
    _comparing,
    {
        "modulo": click.option(
            "--modulo",
            type=click.Choice(LEVELS),
            help="The loosest level at which LFs count as equal.  [default: beta; first-order for sentences]",
        ),
        "connectives": click.option(
            "--connective",
            "connectives",
            metavar="ROLE=NAME",
            multiple=True,
            help="Let the constant NAME mean and, or, not, imp or iff: and=conj. May be repeated.",
        ),
    },
)
"""Passes `comparing: Comparing`."""


def sentence_options(command: Command) -> Command:
    """Passes `parser`, which is None without --grammar, and `goal` and `limits`."""

    @functools.wraps(command)
    def run(grammar: str | None, rule_options: RuleOptions, limits: Limits, **given: Any) -> Any:
        if grammar is None and (given["goal"] or rule_options != RuleOptions(None, (), False)):
            raise click.UsageError("the options of rules and goals are for sentences, so they need --grammar")
        parser = None if grammar is None else rule_options.parser(load_grammar(grammar, limits), limits)
        return command(parser=parser, limits=limits, **given)

    named = click.option("--grammar", metavar="GRAMMAR", help="Take sentences of this grammar, and not LFs.")
    decorated: Command = named(goal_option(rule_options(limit_options(run))))
    return decorated


postulate_option = click.option(
    "--postulate", "postulates", metavar="LF", multiple=True, help="Take this for granted. May be repeated."
)
"""Passes `postulates`."""
