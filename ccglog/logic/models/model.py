"""A finite model, as a value."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

Value = str | bool | frozenset[tuple[Any, ...]]
"""An individual, a truth value, or a relation: a set of rows of values."""
Row = tuple[Value, ...]

DOMAIN = "@domain"
PLAIN_NAME = r'(?:(?!=+>)[^\s(){},"#])(?:(?!=+>)[^\s(){},"])*'
TRUTH_VALUES = {"true": True, "false": False, "True": True, "False": False}


@dataclass(frozen=True)
class Model:
    """Its `str` is a valuation file. A function is the predicate whose rows end with its value."""

    domain: tuple[str, ...]
    constants: Mapping[str, str]
    predicates: Mapping[str, frozenset[Row] | bool]
    sorts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The individuals of each basic type. A type that is not here has the whole domain."""
    name: str = field(default="the model", compare=False, repr=False)

    def __str__(self) -> str:
        sets = {f"@{sort}": members for sort, members in self.sorts.items()}
        if set().union(*self.sorts.values()) != set(self.domain):
            sets = {DOMAIN: self.domain, **sets}
        lines = [f"{name} => {{{', '.join(map(value_text, members))}}}" for name, members in sets.items()]
        for table in (self.constants, self.predicates):
            lines += [f"{_name_text(name)} => {value_text(value)}" for name, value in table.items()]
        return "\n".join(lines)

    def to_json(self) -> dict[str, Any]:
        """A proposition has one empty row if it is true, and none if it is false."""
        predicates: dict[str, Any] = {
            name: [[]] * rows if isinstance(rows, bool) else value_json(rows)
            for name, rows in self.predicates.items()
        }
        found = {"domain": list(self.domain), "constants": dict(self.constants), "predicates": predicates}
        return found | (
            {"sorts": {sort: list(each) for sort, each in self.sorts.items()}} if self.sorts else {}
        )


def model_lines(heading: str, model: Model) -> list[str]:
    return [f"{heading}:", *(f"  {line}" for line in str(model).splitlines())]


def value_text(value: Value | Row) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return _name_text(value)
    if isinstance(value, tuple):
        return value_text(value[0]) if len(value) == 1 else f"({', '.join(map(value_text, value))})"
    return f"{{{', '.join(map(value_text, in_order(value)))}}}"


def value_json(value: Value | Row) -> Any:
    if isinstance(value, bool | str):
        return value
    return [value_json(each) for each in (value if isinstance(value, tuple) else in_order(value))]


def in_order(values: Iterable[Any]) -> list[Any]:
    """Sorted as they are written, with e2 before e10."""

    def key(value: Any) -> list[Any]:
        pieces = re.split(r"([0-9]{1,18})", value_text(value))
        return [int(piece) if position % 2 else piece for position, piece in enumerate(pieces)]

    return sorted(values, key=key)


def _name_text(name: str) -> str:
    if re.fullmatch(PLAIN_NAME, name) and name not in TRUTH_VALUES and not name.startswith("@"):
        return name
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'
