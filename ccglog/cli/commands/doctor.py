"""`ccglog doctor`."""

from __future__ import annotations

import platform
from dataclasses import fields
from importlib import metadata
from importlib.util import find_spec

import click

import ccglog
from ccglog.base.limits import Limits, flag
from ccglog.cli.output import YES
from ccglog.grammar.formats import bundled_grammars
from ccglog.parsing.engine import ask
from ccglog.parsing.engine.locate import find_prolog, version_text
from ccglog.text.english.wordnet import installed_wordnet


@click.command()
def command() -> int:
    """Show what ccglog found on this machine, try the engine, and list the limits."""
    _row("ccglog", ccglog.__version__)
    _row("Python", platform.python_version())
    for package in ("pyswip", "lark"):
        _row(package, metadata.version(package))
    _row("cvc5", metadata.version("cvc5") if find_spec("cvc5") else "missing; proofs need 'ccglog[logic]'")
    wordnet = installed_wordnet()
    _row("WordNet", str(wordnet.folder) if wordnet else "missing; 'entail --english' proves less without it")
    _row("grammars", ", ".join(bundled_grammars()))
    installation = find_prolog()
    _row("SWI-Prolog", version_text(ask("status", "status")[0]))
    _row("  found by", installation.found_by)
    if installation.program:
        _row("  program", installation.program)
    _row("  library", installation.library)
    _row("  home", installation.home)
    trial = ccglog.Parser(ccglog.loads("it n := np : !it; works v := s\\np : \\x.!work x;")).parse("it works")
    _row("a trial parse", ", ".join(map(str, trial.readings())))
    print("\nLimits, and the flags that change them:")
    for limit in fields(Limits):
        value = "none" if limit.default is None else f"{limit.default:,}"
        print(f"  {flag(limit.name):<24}{value:>12}  {limit.metadata['unit']}")
    return YES


def _row(name: str, value: str) -> None:
    print(f"{name:<15}{value}", flush=True)
