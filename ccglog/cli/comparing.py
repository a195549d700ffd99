"""The options of the commands that compare LFs."""

from __future__ import annotations

from dataclasses import dataclass

import click

from ccglog.cli.options import gathered
from ccglog.logic.equivalence.comparison import LEVELS
from ccglog.logic.equivalence.logic import connective_roles


@dataclass(frozen=True)
class Comparing:
    modulo: str
    connectives: dict[str, list[str]]


def _comparing(modulo: str, connectives: tuple[str, ...]) -> Comparing:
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
            default="beta",
            show_default=True,
            help="The loosest level at which LFs count as equal.",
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
