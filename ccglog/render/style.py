"""The choices that a picture leaves to its reader. Every `ccglog parse` imports this, so it stays light."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

from ccglog.base.errors import Error

Features = Literal["values", "full", "none"]
Lfs = Literal["last", "all", "unreduced", "none"]
Macros = Literal["plain", "ccg", "ccg-latex"]


@dataclass(frozen=True, kw_only=True)
class Style:
    features: Features = "values"
    lfs: Lfs = "last"
    width: float | None = None
    """In ems. A wider derivation is drawn in numbered parts."""
    tree: bool = False
    macros: Macros = "plain"
    bare: bool = False

    def __post_init__(self) -> None:
        for name, value, kind in (
            ("features", self.features, Features),
            ("lfs", self.lfs, Lfs),
            ("style", self.macros, Macros),
        ):
            if value not in get_args(kind):
                raise Error(f"{name} is one of {', '.join(get_args(kind))}, not {value!r}")
        if self.width is not None and not (isinstance(self.width, int | float) and self.width > 0):
            raise Error(f"the width is a number of ems above 0, not {self.width!r}")
