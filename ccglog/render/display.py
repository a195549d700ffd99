"""What `str()` and Jupyter show of each kind of value. `base/display.py` calls these."""

from __future__ import annotations

from typing import Any

from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.parsing.forest import Derivation
from ccglog.render.text import derivation_text

_READINGS_SHOWN = 5


def text(value: Any) -> str:
    """A derivation, or the parse that has one."""
    if isinstance(value, Derivation):
        return derivation_text(value)
    from ccglog.treebanks.variables import spell

    return derivation_text(value.derivation, spell=spell)


def html(value: object) -> str:
    from ccglog.render.documents import to_html

    if isinstance(value, Category | Term):
        return to_html(value, features="full")
    return to_html(value, bare=True, limit=_READINGS_SHOWN)
