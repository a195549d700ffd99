"""Syntactic categories. Matching them is the engine's work."""

from ccglog.categories.category import (
    BARE_FEATURE,
    MODE_MARKS,
    REQUIRED,
    Atom,
    Category,
    Direction,
    Functor,
    Mode,
    Open,
    Singleton,
    from_postfix,
    is_variable,
)

__all__ = [
    "BARE_FEATURE",
    "MODE_MARKS",
    "REQUIRED",
    "Atom",
    "Category",
    "Direction",
    "Functor",
    "Mode",
    "Open",
    "Singleton",
    "from_postfix",
    "is_variable",
]
