"""The values of features, and the engine's text for them. `prolog/hybrid/indices.pl` unifies them."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from ccglog.base.names import fold
from ccglog.logic.hybrid.sorts import TOP

STRUCTURE = "##"
"""The feature whose variable is the same in the atoms that share their structure."""

SORT, PROPOSITION, NOMINAL = "s", "c", "a"
"""The kinds of constant."""
ANY_VALUE, ANY_PROPOSITION, INDEX, NAMED_INDEX, SHARED = "f", "p", "n", "w", "#"
"""The kinds of variable. A named index has its proposition."""
IN_MEANINGS = (ANY_PROPOSITION, INDEX, NAMED_INDEX)

_CODE = re.compile(r"\?([^@]*)(?:@(.)(?:<(.*))?)?")


class Value(NamedTuple):
    kind: str
    name: str
    sort: str = TOP


@lru_cache(maxsize=1 << 12)
def variable_name(written: str) -> str:
    """A name that every notation can hold."""
    return re.sub(r"[^a-z0-9_]", "", written.lower()) or "v"


@lru_cache(maxsize=1 << 14)
def name_code(name: str) -> str:
    """The engine ignores letter case, and ends a name at most signs. So `LH%` is `'l'h&25&`."""

    def coded(found: re.Match[str]) -> str:
        letter = found[0]
        if letter.isascii():
            return f"'{letter.lower()}" if letter.isupper() else f"&{ord(letter):x}&"
        return letter if letter.isalpha() and fold(letter) == letter else f"&{ord(letter):x}&"

    return re.sub(r"[^a-z0-9_-]|(?<=-)-", coded, name) or "&&"


@lru_cache(maxsize=1 << 14)
def coded_name(code: str) -> str:
    def letter(found: re.Match[str]) -> str:
        return found[1].upper() if found[1] else found[2] and chr(int(found[2], 16))

    return re.sub(r"'(.)|&([0-9a-f]*)&", letter, code)


@lru_cache(maxsize=1 << 14)
def value_code(value: Value) -> str:
    if value.kind in (SORT, SHARED):
        return "?" * (value.kind == SHARED) + name_code(value.name)
    return f"?{name_code(value.name)}@{value.kind}" + f"<{name_code(value.sort)}" * (value.sort != TOP)


@lru_cache(maxsize=1 << 14)
def coded_value(code: str) -> Value:
    if not (found := _CODE.fullmatch(code)):
        return Value(SORT, coded_name(code))
    return Value(found[2] or SHARED, coded_name(found[1]), coded_name(found[3] or TOP))
