"""Files of problems: JSON lines, SICK's table and FraCaS's XML. They are told apart by what they hold."""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any
from xml.parsers import expat

from ccglog.base.errors import Error, Place
from ccglog.base.files import FilePath, read_lines
from ccglog.base.limits import DEFAULT_LIMITS, Limits

_ANSWERS = {
    **dict.fromkeys(("yes", "entailment", "true"), "yes"),
    **dict.fromkeys(("no", "contradiction"), "no"),
    **dict.fromkeys(("unknown", "neutral"), "unknown"),
    **dict.fromkeys(("", "undef", "-", "false")),  # false does not tell no from unknown
}
_Lines = Iterator[tuple[Place, str]]


@dataclass(frozen=True)
class InferenceProblem:
    """One that could not be read has a `fault` instead, so that the rest of its file can go on."""

    place: Place
    premises: tuple[str, ...] = ()
    hypothesis: str = ""
    answer: str | None = None
    """`yes`, `no` or `unknown`, if the file gives one."""
    id: str | None = None
    section: str = ""
    fault: str = ""

    def __str__(self) -> str:
        return self.hypothesis


def read_problems(path: FilePath, limits: Limits = DEFAULT_LIMITS) -> Iterator[InferenceProblem]:
    """The problems in a file, lazily. `-` is standard input."""
    lines = read_lines(path, limits)
    found = False
    if first := next(lines, None):
        if first[1].startswith("<"):
            problems = _Fracas(first[0].file).read(chain([first], lines), limits)
        elif not first[1].startswith("{") and re.search("sentence[_ ][ab]", first[1], re.IGNORECASE):
            problems = _table(*first, lines)
        else:
            problems = (_checked(place, _json, line) for place, line in chain([first], lines))
        for each in problems:
            found = True
            yield each
    if not found:
        raise Error(f"{'<stdin>' if path == '-' else path}: there are no problems")


def _checked(place: Place, read: Any, given: Any) -> InferenceProblem:
    try:
        return InferenceProblem(place, *read(given))
    except Error as error:
        return InferenceProblem(place, hypothesis=given if isinstance(given, str) else "", fault=str(error))


def _answer(given: object) -> str | None:
    if (text := "" if given is None else str(given).strip().lower()) not in _ANSWERS:
        raise Error(f"an answer is yes, no or unknown, not '{text[:40]}'")
    return _ANSWERS[text]


def _json(line: str) -> tuple[Any, ...]:
    """Other keys are passed over."""
    wanted = 'expected a line such as {"premises": ["p & q"], "hypothesis": "p"}'
    try:
        record = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise Error(f"{wanted}, but this is not JSON: {getattr(error, 'msg', 'it is too large')}") from None
    if not isinstance(record, dict) or "hypothesis" not in record or "premises" not in record:
        raise Error(wanted)
    premises, hypothesis = record["premises"], record["hypothesis"]
    if not isinstance(premises, list) or not all(isinstance(each, str) for each in (*premises, hypothesis)):
        raise Error(f"{wanted}: the premises are a list of strings, and the hypothesis is a string")
    name = record.get("id")
    return tuple(premises), hypothesis, _answer(record.get("answer")), None if name is None else str(name)


def _table(start: Place, heading: str, lines: _Lines) -> Iterator[InferenceProblem]:
    """SICK has tabs and no quoting. A spreadsheet may have saved it with commas or semicolons, and quotes."""
    separator = max("\t,;", key=heading.count)

    def split(line: str) -> list[str]:
        if separator == "\t" and '"' not in heading:
            return [each.strip() for each in line.split("\t")]
        try:
            return [each.strip() for each in next(csv.reader([line], delimiter=separator, strict=True))]
        except csv.Error as error:
            raise Error(f"cannot split this row into columns: {error}") from None

    header = [each.strip(' "').replace(" ", "_") for each in heading.lower().split(separator)]
    if not {"sentence_a", "sentence_b"} <= {*header}:
        raise Error(f"{start}: expected the columns sentence_A and sentence_B")

    def row(line: str) -> tuple[Any, ...]:
        if len(values := split(line)) != len(header):
            raise Error(f"expected {len(header)} columns as in the first line, but found {len(values)}")
        cells = dict(zip(header, values, strict=True))
        answer = _answer(cells.get("entailment_judgment") or cells.get("entailment_label"))
        return (cells["sentence_a"],), cells["sentence_b"], answer, cells.get("pair_id")

    return (_checked(place, row, line) for place, line in lines)


class _Fracas:
    """A problem with no hypothesis is passed over: the suite has four."""

    def __init__(self, name: str) -> None:
        self._name, self._section = name, ""
        self._found: list[InferenceProblem] = []
        self._open: list[tuple[dict[str, str], int, int]] = []
        """For each open element, its attributes, its line, and where its text starts."""
        self._text: list[str] = []
        self._parts: dict[str, list[str]] = {"p": [], "h": []}
        self._first_line = 0
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.EntityDeclHandler = self._text.append, self._refuse_entity

    def read(self, lines: _Lines, limits: Limits) -> Iterator[InferenceProblem]:
        size = last = 0
        try:
            for place, line in lines:
                limits.check("file_size", size := size + len(line), self._name)
                self._first_line = self._first_line or place.line
                self._parser.Parse("\n" * (place.line - (last or place.line)) + line)
                last = place.line
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            raise Error(
                f"{self._place(error.lineno)}: this is not XML: {expat.ErrorString(error.code)}"
            ) from None
        return iter(self._found)

    def _place(self, line: int) -> Place:
        return Place(self._name, self._first_line + line - 1)

    def _refuse_entity(self, *_: object) -> None:
        raise Error(f"{self._place(self._parser.CurrentLineNumber)}: a file of problems declares no entities")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append((attributes, self._parser.CurrentLineNumber, len(self._text)))
        if tag == "problem":
            self._parts = {"p": [], "h": []}

    def _end(self, tag: str) -> None:
        attributes, line, start = self._open.pop()
        is_section = tag == "comment" and attributes.get("class") == "section"
        if is_section or tag in self._parts:
            text = " ".join("".join(self._text[start:]).split())
            del self._text[start:]
            if is_section:
                self._section = text.lower()
            elif text:
                self._parts[tag].append(text)
        elif tag == "problem" and self._parts["h"]:
            self._found.append(_checked(self._place(line), self._fields, attributes))

    def _fields(self, attributes: dict[str, str]) -> tuple[Any, ...]:
        if len(self._parts["h"]) > 1:
            raise Error("a problem has one hypothesis")
        answer = _answer(attributes.get("fracas_answer"))
        return tuple(self._parts["p"]), self._parts["h"][0], answer, attributes.get("id"), self._section
