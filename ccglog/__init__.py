"""A Combinatory Categorial Grammar parser built as logic.

    grammar = ccglog.load("english")
    forest = ccglog.Parser(grammar).parse("United serves Miami")

The names here are the public surface. The packages beneath are not, and may change.
"""

import importlib.util
from typing import Any

from ccglog.base.errors import EngineError, Error, LimitError, ReadError
from ccglog.base.limits import Limits
from ccglog.categories import Category
from ccglog.forest import Chart, Derivation, Forest, Reading
from ccglog.formats import load, loads
from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.notation import category, lf
from ccglog.parsing import Parser
from ccglog.rules import combine
from ccglog.terms import Term, normalize

__version__ = "0.1.0"
__all__ = [
    "Category",
    "Chart",
    "Derivation",
    "EngineError",
    "Entry",
    "Error",
    "Forest",
    "Grammar",
    "LimitError",
    "Limits",
    "Parser",
    "ReadError",
    "Reading",
    "Term",
    "UnaryRule",
    "category",
    "combine",
    "lf",
    "load",
    "loads",
    "normalize",
]

# Each of these adds its `__all__` to the public surface when one of its names is first used.
_PACKAGES = (
    "equivalence",
    "diagnosis",
    "ranking",
    "conversion",
    "search",
    "tagging",
    "learning",
    "render.documents",
    "rules",
)


def __getattr__(name: str) -> Any:
    is_package = name.startswith("_") or importlib.util.find_spec(f"ccglog.{name}")
    for package in () if is_package else _PACKAGES:
        try:
            module = importlib.import_module(f"ccglog.{package}")
        except ModuleNotFoundError:
            continue
        if name in getattr(module, "__all__", ()):
            return getattr(module, name)
    raise AttributeError(f"module 'ccglog' has no attribute {name!r}")
