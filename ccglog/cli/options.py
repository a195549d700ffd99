"""Options that several commands share. Each decorator hands the command one ready value."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

import click

from ccglog.base.limits import Limits, flag
from ccglog.cli.output import warn
from ccglog.grammar import Grammar
from ccglog.grammar.formats import load
from ccglog.logic.notations import NOTATIONS
from ccglog.logic.reading import LF_NOTATIONS
from ccglog.parsing.parser import Parser
from ccglog.parsing.rules.rulebook import PRESETS

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]


def gathered(name: str, build: Callable[..., Any], options: dict[str, Decorator]) -> Decorator:
    """Adds `options`, and passes the command `build(**their values)` as the argument `name`."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def run(**given: Any) -> Any:
            value = build(**{key: given.pop(key) for key in options})
            return command(**given, **{name: value})

        decorated: Command = run
        for option in reversed(options.values()):
            decorated = option(decorated)
        return decorated

    return decorate


def _limit_option(name: str, unit: str) -> Decorator:
    if name == "timeout":
        text = "Give up on a sentence after this long. For the other limits, see 'ccglog doctor'."
        return click.option(flag(name), name, type=float, metavar="SECONDS", help=text)
    return click.option(flag(name), f"max_{name}", type=int, hidden=True, help=unit)


def _limits(**given: Any) -> Limits:
    return Limits(**{key.removeprefix("max_"): value for key, value in given.items() if value is not None})


limit_options = gathered(
    "limits",
    _limits,
    {
        each.name if each.name == "timeout" else f"max_{each.name}": _limit_option(
            each.name, each.metadata["unit"]
        )
        for each in fields(Limits)
    },
)
"""Passes `limits: Limits`."""


@dataclass(frozen=True)
class RuleOptions:
    rules: str | None
    rule_files: tuple[str, ...]
    normal_form: bool

    def parser(self, grammar: Grammar, limits: Limits, unknown_words: bool = False) -> Parser:
        return Parser(
            grammar, self.rules, self.rule_files, self.normal_form, unknown_words=unknown_words, limits=limits
        )


rule_options = gathered(
    "rule_options",
    RuleOptions,
    {
        "rules": click.option(
            "--rules",
            metavar="SPEC",
            help=f"A preset ({', '.join(PRESETS)}), then changes by family or rule: basic,+D,-<Bx.",
        ),
        "rule_files": click.option(
            "--rule-file",
            "rule_files",
            metavar="FILE",
            multiple=True,
            help="Add the rules in FILE. A .pl file is code, and is run.",
        ),
        "normal_form": click.option(
            "--normal-form", is_flag=True, help="Keep only derivations in Eisner's normal form."
        ),
    },
)
"""Passes `rule_options: RuleOptions`."""


def parser_options(command: Command) -> Command:
    """Passes `parser`, for the argument GRAMMAR and the options of rules and limits."""

    @functools.wraps(command)
    def run(grammar: str, rule_options: RuleOptions, limits: Limits, **given: Any) -> Any:
        return command(parser=rule_options.parser(load_grammar(grammar, limits), limits), **given)

    return rule_options(limit_options(run))


goal_option = click.option(
    "--goal",
    "goal",
    metavar="CAT",
    multiple=True,
    callback=lambda context, parameter, goals: goals or None,
    help="Keep only answers that match CAT; '*' is any. May be repeated.",
)
"""Passes `goal`, as `Parser.parse` takes it."""

notation_option = click.option(
    "--notation",
    type=click.Choice(list(NOTATIONS)),
    callback=lambda context, parameter, notation: notation or "",
    help="How LFs are shown.  [default: ccg or paper, as they were written]",
)
"""Passes `notation`: a key of `NOTATIONS`, or nothing for each LF's own."""

read_as_option = click.option(
    "--read-as",
    type=click.Choice(LF_NOTATIONS),
    help="The notation of the LFs given, if their signs do not tell.",
)
"""Passes `read_as`, the `notation` of `lf`."""


def format_option(*more: str) -> Decorator:
    """Passes `output_format`: text, json or one of `more`."""
    choices = click.Choice(["text", "json", *more])
    return click.option("--format", "output_format", type=choices, default="text", show_default=True)


def limit_option(default: int, text: str) -> Decorator:
    """Passes `limit`."""
    return click.option(
        "--limit", type=click.IntRange(0), metavar="N", default=default, show_default=True, help=text
    )


def load_grammar(path: str, limits: Limits) -> Grammar:
    """Loads a grammar and shows its warnings."""
    grammar = load(path, limits)
    for warning in grammar.warnings:
        warn(f"{warning.place}: warning: {warning.message}")
    return grammar
