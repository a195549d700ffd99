"""Reads a `testbed.xml`."""

from __future__ import annotations

from typing import NamedTuple

from ccglog.base.errors import Error, Place
from ccglog.base.files import Source
from ccglog.grammar.formats.openccg.elements import as_errors, read_xml


class Item(NamedTuple):
    place: Place
    sentence: str
    readings: int
    known_to_fail: bool


def read_testbed(source: Source) -> list[Item]:
    """An item's LF is not read, since it is written as the grammar's XSLT would leave it."""
    root = read_xml(source, [], "regression", "grammar")
    if root.tag == "grammar":
        raise Error(f"{source.name}: this is a grammar, not a testbed")
    items = []
    with as_errors():
        for each in root.only("item"):
            count = each.named("numOfParses").strip()
            if not (count.isascii() and count.isdigit() and len(count) < 10):
                raise each.error(f"numOfParses is a number, not '{count}'")
            items.append(Item(each.place, each.named("string"), int(count), each.get("known") == "true"))
    if not items:
        raise Error(f"{source.name}: the testbed has no items")
    return items
