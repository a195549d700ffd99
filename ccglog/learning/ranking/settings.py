"""The `%ccglog` settings that belong to ranking. They are data: a name in one never imports code."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator, Mapping

from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.files import clean
from ccglog.grammar import Grammar, Setting, notation
from ccglog.logic import Constant

Feature = tuple[str, str]
"""The name of a feature function, and a name that it counts."""

_FEATURE_WEIGHT = re.compile(r'(\S+)\s+("[^"]*"|[^\s"]+)\s+(\S+)')


def feature_names(grammar: Grammar) -> dict[str, Setting]:
    """The feature functions that the grammar asks for, each with the line that does."""
    return {
        name: each for each in _named(grammar, "features") for name in each.value.replace(",", " ").split()
    }


def feature_weights(grammar: Grammar) -> dict[Feature, float]:
    weights = {}
    for setting in _named(grammar, "feature-weight"):
        found = _FEATURE_WEIGHT.fullmatch(setting.value)
        try:
            name = found and (json.loads(found[2]) if found[2].startswith('"') else found[2])
        except ValueError:
            found = None
        if not found:
            raise mistake(
                setting, 'expected a function, a feature and a weight, as in: combinators ">B" -0.5'
            )
        weights[found[1], str(name)] = _number(setting, found[3])
    return weights


def feature_settings(names: list[str], weights: Mapping[Feature, float]) -> Iterator[Setting]:
    if names:
        yield Setting("features", " ".join(names))
    for (function, name), weight in sorted(weights.items()):
        plain = name.isprintable() and clean(name) == name
        escaped = "".join(
            "\\u0022" if c == '"' else json.dumps(c, ensure_ascii=not plain)[1:-1] for c in name
        )
        yield Setting("feature-weight", f'{function} "{escaped}" {weight!r}')


def skip_cost(grammar: Grammar) -> float | None:
    setting = grammar.setting("skip-cost")
    if setting and _number(setting, setting.value) < 0:
        raise mistake(setting, "the cost of skipping a word cannot be below 0")
    return float(setting.value) if setting else None


def connectives(grammar: Grammar) -> frozenset[str] | None:
    """From `equivalence eta !and !or`: the connectives whose order is free. None without eta."""
    setting = grammar.setting("equivalence")
    if setting is None or setting.value == "beta":
        return None
    try:
        head, names = notation.lf(setting.value, notation="ccg").spine()
    except Error:
        raise mistake(setting, _EQUIVALENCE) from None
    if str(head) != "eta" or not all(isinstance(name, Constant) for name in names):
        raise mistake(setting, _EQUIVALENCE)
    return frozenset(name.name for name in names if isinstance(name, Constant))


_EQUIVALENCE = "expected beta, or eta and then any connectives, as in: eta !and !or"


def mistake(setting: Setting, message: str) -> ReadError:
    return ReadError([Problem(setting.place or Place("<grammar>"), message)])


def _named(grammar: Grammar, name: str) -> list[Setting]:
    return [setting for setting in grammar.settings if setting.name == name]


def _number(setting: Setting, text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise mistake(setting, f"expected a number, found '{text}'")
    return number
