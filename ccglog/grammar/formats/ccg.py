"""Reads `.ccg` grammars, and reports all of a file's mistakes at once."""

from __future__ import annotations

import re
from itertools import pairwise

from ccglog.base import names
from ccglog.base.errors import MOST_PROBLEMS, Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits, check_clock
from ccglog.grammar import DEFAULT_WEIGHT, Entry, Grammar, Layout, UnaryRule, has_open_part
from ccglog.grammar.formats.statements import read_settings, split_statements
from ccglog.grammar.notation import StatementReader, WordStatement

_END_MARK = re.compile(rf"\$(?!\S)(?!\s+{names.NAME}\s*:\s*=)")
_SIGN = re.compile("[∀∃¬∧∨↔≠]")
_QUOTED = re.compile(rf"{names.STRING}|!{names.NAME}")
_NO_SIGN = (
    "is part of a name in CCGlab's notation, and no logical sign; it is one in the paper notation, "
    "whose entries have no tag (see docs/notation.md)"
)
# These serve only messages, so they are compiled when there is a mistake.
_OPEN_CATEGORY = r"(?<![/\\])\*|\*(?=\s*[)/\\])"
_STATEMENT_START = (
    rf"(?<=\s)(?:{names.STRING}|{names.NAME})[ \t]+{names.NAME}\s*:\s*="
    rf"|(?<=\n)[ \t]*\({names.NAME}\)(?=[^\n:]*:[^\n]*(?:-->|→))"
)


def read_ccg(source: Source, limits: Limits) -> Grammar:
    grammar = Grammar(settings=read_settings(source), name=source.name)
    reader = StatementReader(source, limits)
    problems: list[Problem] = []
    weight_ranges = []
    for offset, text in split_statements(source):
        check_clock()
        if offset and _END_MARK.match(text):
            grammar.warnings.append(source.problem(offset, "a lone '$' ends the file; the rest is ignored"))
            break
        try:
            grammar.append(_statement(reader, text, offset))
        except ReadError as error:
            problems += _split_problems(reader, text, offset) or error.problems
            if len(problems) > MOST_PROBLEMS:
                break
            continue
        if not text.isascii() and (
            sign := _SIGN.search(_QUOTED.sub(lambda q: "x" * len(q[0]), text), text.rfind(":"))
        ):
            grammar.warnings.append(source.problem(offset + sign.start(), f"'{sign[0]}' {_NO_SIGN}"))
        before_weight = text[: text.rindex("{")].rstrip() if text.endswith("}") else text
        weight_ranges.append((offset + len(before_weight), offset + len(text)))
    if problems:
        raise ReadError(problems)
    grammar.layout = Layout(source, weight_ranges)
    return grammar


def _statement(reader: StatementReader, text: str, offset: int) -> Entry | UnaryRule:
    source, read = reader.source, reader.read(text, offset)
    if "*" in text:
        categories = [read.category] if isinstance(read, WordStatement) else [read.input, read.output]
        if any(map(has_open_part, categories)):
            star = re.search(_OPEN_CATEGORY, text)
            raise source.error(offset + (star.start() if star else 0), "expected a category, found '*'")
    weight = DEFAULT_WEIGHT if read.weight is None else read.weight
    place = source.place(offset)
    if isinstance(read, WordStatement):
        return Entry(read.word, read.category, read.lf, read.tag, weight, read.quoted, place)
    return UnaryRule(read.name, read.input, read.output, read.lf, weight, read.input_lf, place)


def _split_problems(reader: StatementReader, text: str, offset: int) -> list[Problem]:
    """The mistakes in `text` if it is several entries that lack the `;` between them."""
    first_colon = text.find(":")
    starts = [found.start() for found in re.compile(_STATEMENT_START).finditer(text, max(first_colon, 0))]
    if not starts or first_colon < 0:
        return []
    problems: list[Problem] = []
    for start, end in pairwise([0, *starts, len(text)]):
        if len(problems) > MOST_PROBLEMS:
            break
        piece = text[start:end].rstrip()
        try:
            _statement(reader, piece, offset + start)
        except ReadError as error:
            problems += error.problems
        else:
            if end < len(text):
                missing = offset + start + len(piece)
                problems.append(reader.source.problem(missing, "expected ';' at the end of the entry"))
    return problems
