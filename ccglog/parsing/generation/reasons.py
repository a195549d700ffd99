"""Why a search found no sentence."""

from __future__ import annotations

from functools import partial
from operator import eq
from typing import Any

from ccglog.base.wording import counted
from ccglog.parsing.generation.chart import Item
from ccglog.parsing.generation.derivations import derivation_of
from ccglog.parsing.generation.language import Language
from ccglog.parsing.generation.search import Search


def reasons(search: Search) -> list[str]:
    """Lines of text, for a search that has ended."""
    if search.obstacles:
        return search.obstacles
    shortest: dict[Any, Item] = {}
    items = (item for own in search.phrases.chart.by_sign.values() for item in own if not item.is_partial)
    for item in sorted(items, key=lambda each: each.length):
        shortest.setdefault(item.meaning, item)
    bound = search.max_words or search.bound
    within = f" of at most {counted(bound, 'word')}" if bound else ""
    goal = " or ".join(map(str, search.goals))
    parts = []
    for meaning, lf in search.target.largest_parts(shortest):
        example = _example(search, shortest[meaning])
        if search.target.accepts(meaning):
            return [f"{example} has this meaning, but no {goal or 'sentence'}{within} has; see --goal"]
        parts.append(f"  {lf} can be {example}")
    if parts:
        return [f"no phrase{within} has all of this meaning; the largest parts that can be said are", *parts]
    if search.target.size:
        return [f"no phrase{within} has any part of this meaning"]
    return [f"the grammar derives no {goal or 'phrase'}{within}"]


def _example(search: Search, item: Item) -> str:
    words = next(Language([item], item.length, search.lexicon.token).sentences(item.length))
    found = derivation_of(search.parser.parse(words, []), search.target, partial(eq, item.meaning))
    return f"'{' '.join(map(str, words))}'{f' ({found.category})' if found else ''}"
