"""Writes new weights and settings into the text that a grammar was read from."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby, islice

from ccglog.grammar import DEFAULT_WEIGHT, Grammar, Layout
from ccglog.grammar.formats.statements import read_settings


def _weight_edits(grammar: Grammar, layout: Layout) -> Iterator[tuple[int, int, str]]:
    """A line that yields several entries is spelt out if their weights have come to differ."""
    text = layout.source.text
    starts = layout.starts or [start for start, _ in layout.weight_ranges]
    lines = groupby(zip(starts, layout.weight_ranges, grammar, strict=True), key=lambda each: each[:2])
    olds = iter(layout.weights)
    for (first, (start, end)), group in lines:
        statements = [statement for _, _, statement in group]
        weights = [statement.weight for statement in statements]
        if layout.weights and weights == list(islice(olds, len(weights))):
            continue
        if len(set(weights)) > 1:
            yield first, end, "\n".join(map(str, statements))
        else:  # a family may have a weight of its own, which even the default must override
            yield start, end, _with_weight(text[start:end], weights[0], always=bool(layout.starts))


def edited_text(grammar: Grammar, layout: Layout) -> str:
    """The user's own text, with only the weights and settings changed."""
    text = layout.source.text
    edits = list(_weight_edits(grammar, layout))
    written = read_settings(layout.source)
    dropped = {each.place.line for each in set(written) - set(grammar.settings) if each.place}
    lines = re.finditer(r".*\n?", text) if dropped else ()
    edits += [(*line.span(), "") for number, line in enumerate(lines, 1) if number in dropped]
    pieces: list[str] = []
    done = 0
    for start, end, new in sorted(edits):
        pieces += (text[done:start], new)
        done = max(done, end)
    edited, known = "".join([*pieces, text[done:]]), set(written)
    added = "".join(f"{each}\n" for each in grammar.settings if each not in known)
    return f"{edited.rstrip()}\n\n{added}" if added else edited


def _with_weight(old: str, weight: float, always: bool) -> str:
    if not old:
        return "" if weight == DEFAULT_WEIGHT and not always else f" {{{weight!r}}}"
    before, _, number = old.rpartition("{")
    try:
        same = float(number[:-1]) == weight
    except ValueError:
        same = False
    return old if same else f"{before}{{{weight!r}}}"
