"""Score files: a JSON object for each sentence, as `ccglog tag` writes them or as depccg does."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ccglog.base.errors import Place
from ccglog.base.files import FilePath, Source, clean, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.syntax import Mistake
from ccglog.treebanks.spelling import category_at

_ROUNDING = 1e-4
_BETWEEN = re.compile(r"[\s,\[\]]*")  # the objects may also stand in one JSON list


@dataclass(frozen=True, slots=True)
class Scores:
    """One {category text: probability} for each token, as given, but for categories of probability 0.

    `heads[i][j + 1]` is the probability that token j heads token i, and column 0 is the root. What the file
    does not give is None, or empty.
    """

    tokens: tuple[str, ...]
    supertags: list[dict[str, float]]
    place: Place = field(default=Place("<text>"), compare=False)
    heads: list[list[float]] | None = None
    lemmas: tuple[str, ...] = ()
    pos: tuple[str, ...] = ()
    upos: tuple[str, ...] = ()
    relations: tuple[str, ...] = ()


def read_scores(path: FilePath | Source, limits: Limits = DEFAULT_LIMITS) -> list[Scores]:
    """The sentences of a score file. Nothing is normalised, and every category is checked to be readable."""
    source = path if isinstance(path, Source) else read_source(path, limits)
    found, categories = [], None
    for record, offset in _objects(source):
        try:
            if "supertags" in record:
                tokens, rows = _tokens(record, "tokens"), record["supertags"]
                heads = _listed_heads(record.get("heads"), len(tokens))
            elif "head_tags" in record:
                # depccg lets later lines go without the list of categories.
                categories = record.get("categories", categories)
                tokens = _tokens(record, "words")
                rows = _depccg_rows(record, len(tokens), categories)
                heads = _depccg_heads(record.get("heads"), len(tokens))
            else:
                raise Mistake('expected "tokens" and "supertags", or depccg\'s "words" and "head_tags"')
            if not isinstance(rows, list) or len(rows) != len(tokens):
                raise Mistake(f'expected "supertags" to list {len(tokens)} objects, one for each token')
            supertags = list(map(_distribution, tokens, rows))
            layers = (_layer(record, key, len(tokens)) for key in ("lemmas", "pos", "upos", "relations"))
            found.append(Scores(tokens, supertags, source.place(offset), heads, *layers))
        except Mistake as mistake:
            raise source.error(offset, str(mistake)) from None
    if not found:
        raise source.error(0, "the file holds no sentences")
    return found


def _objects(source: Source) -> Iterator[tuple[dict[str, Any], int]]:
    decoder, end = json.JSONDecoder(parse_int=float), 0
    while (gap := _BETWEEN.match(source.text, end)) and (start := gap.end()) < len(source.text):
        if source.text[start] != "{":
            raise source.error(start, "expected a JSON object with a sentence's scores")
        try:
            record, end = decoder.raw_decode(source.text, start)
        except json.JSONDecodeError as error:
            hint = "; write a category's backslash twice" if "escape" in error.msg else ""
            raise source.error(error.pos, f"this is not JSON: {error.msg}{hint}") from None
        except RecursionError:
            raise source.error(start, "this JSON is nested too deeply") from None
        yield record, start


def _tokens(record: dict[str, Any], key: str) -> tuple[str, ...]:
    given = record.get(key)
    tokens = given.split() if isinstance(given, str) else given
    if not isinstance(tokens, list) or not all(isinstance(token, str) and token.strip() for token in tokens):
        raise Mistake(f'expected "{key}" to list the sentence\'s tokens')
    return tuple(map(clean, tokens))


def _depccg_rows(record: dict[str, Any], length: int, categories: Any) -> list[dict[str, float]]:
    """`head_tags` holds natural logarithms, row after row."""
    if not isinstance(categories, list) or not all(isinstance(each, str) for each in categories):
        raise Mistake('expected "categories" to list the category of each column of "head_tags"')
    logs, width = record["head_tags"], len(categories)
    if not isinstance(logs, list) or len(logs) != length * width:
        raise Mistake(f'expected "head_tags" to list {width} numbers for each of {length} words')
    if not all(isinstance(log, float) and log <= _ROUNDING for log in logs):
        raise Mistake('expected "head_tags" to hold logarithms of probabilities: numbers, none above 0')
    rows = (logs[row * width : (row + 1) * width] for row in range(length))
    return [dict(zip(categories, map(math.exp, row), strict=True)) for row in rows]


def _depccg_heads(logs: Any, length: int) -> list[list[float]] | None:
    if logs is None:
        return None
    width = length + 1
    if not isinstance(logs, list) or len(logs) != length * width:
        raise Mistake(f'expected "heads" to list {width} numbers for each of {length} words')
    if not all(isinstance(log, float) and log <= _ROUNDING for log in logs):
        raise Mistake('expected "heads" to hold logarithms of probabilities: numbers, none above 0')
    return [[math.exp(min(log, 0)) for log in logs[row * width : (row + 1) * width]] for row in range(length)]


def _listed_heads(given: Any, length: int) -> list[list[float]] | None:
    """`ccglog tag` writes {position: probability} for each token. Positions count from 1; 0 is the root."""
    if given is None:
        return None
    if not isinstance(given, list) or len(given) != length or not all(isinstance(it, dict) for it in given):
        raise Mistake(f'expected "heads" to list {length} objects, one for each token')
    columns = {str(column): column for column in range(length + 1)}
    table = [[0.0] * (length + 1) for _ in given]
    for number, (row, heads) in enumerate(zip(table, given, strict=True), 1):
        for head, probability in heads.items():
            if head not in columns or not _is_probability(probability):
                raise Mistake(
                    f'expected "heads" to give token {number} positions from 0 to {length} with '
                    f"probabilities, not {head!r:.40}: {probability!r:.40}"
                )
            row[columns[head]] = min(probability, 1.0)
        if number > 1 and not any(row[1:number]):
            raise Mistake(f'expected "heads" to give token {number} an earlier token: heads are head-first')
    return table


def _layer(record: dict[str, Any], key: str, length: int) -> tuple[str, ...]:
    given = record.get(key)
    if given is None:
        return ()
    if not isinstance(given, list) or len(given) != length or not all(isinstance(it, str) for it in given):
        raise Mistake(f'expected "{key}" to list {length} strings, one for each token')
    return tuple(map(clean, given))


def _is_probability(value: Any) -> bool:
    return isinstance(value, float) and 0 <= value <= 1 + 2 * _ROUNDING


def _distribution(token: str, given: Any) -> dict[str, float]:
    if not isinstance(given, dict):
        raise Mistake(f"expected an object of categories and probabilities for '{token}'")
    for text, probability in given.items():
        category_at(text, 0)
        if not _is_probability(probability):
            raise Mistake(
                f"expected a probability from 0 to 1 for '{token}' as {text}, not {probability!r:.40}"
            )
    return {text: min(probability, 1.0) for text, probability in given.items() if probability}
