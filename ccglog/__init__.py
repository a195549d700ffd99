"""A Combinatory Categorial Grammar parser built as logic.

    grammar = ccglog.load("english")
    forest = ccglog.Parser(grammar).parse("United serves Miami")

The names in `__init__.pyi` and in `ccglog.treebanks` are the public surface. Each is imported at its first
use, so that a program pays only for what it needs.
"""

import importlib

__version__ = "0.2.0"

with open(f"{__path__[0]}/__init__.pyi", encoding="utf-8") as _stub:
    _MODULE_OF = {words[3]: words[1] for words in map(str.split, _stub) if words[4:5] == ["as"]}
del _MODULE_OF["treebanks"]
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> object:
    if name == "treebanks":
        return importlib.import_module("ccglog.treebanks")
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'ccglog' has no attribute {name!r}")
    value = globals()[name] = getattr(importlib.import_module(_MODULE_OF[name]), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__", "treebanks"]
