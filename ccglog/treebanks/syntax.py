"""The lark grammars of the banks' formats, and what their terminals are called in a message."""

from __future__ import annotations

from pathlib import Path

from ccglog.base.syntax import Builder, Mistake, Stop, Syntax

_WANTED = {
    "CATEGORY": "a category",
    "NAME": "a category",
    "VALUE": "a feature",
    "RULE": "a derivation",
    "ATOM": "a number or a quoted word",
    "SLASH": "a slash",
    "_CCG": "a ccg(...) clause",
    "_CLOSE": "'>'",
    "$END": "nothing more",
}


def _mistake(stop: Stop) -> Mistake:
    wanted = {_WANTED.get(name) or stop.accepted[name] for name in stop.accepted}
    return stop.expected(" or ".join(sorted(wanted - {""})) or "more", "the end")


def bank_syntax(name: str, builder: Builder) -> Syntax:
    return Syntax([Path(__file__).with_name(f"{name}.lark")], builder, _mistake)
