"""Reads binary bracketed trees whose nodes are marked as head, argument or adjunct."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from lark import Token

from ccglog.base.files import Source
from ccglog.base.syntax import Builder, Mistake, Syntax

Role = Literal["head", "argument", "adjunct"]

_ROLES: dict[str, Role] = {
    **dict.fromkeys(("h", "head"), "head"),
    **dict.fromkeys(("a", "arg", "argument"), "argument"),
    **dict.fromkeys(("m", "adj", "adjunct"), "adjunct"),
}
_MARKED = re.compile(rf"(.+)(?::(\w+)|-({'|'.join(_ROLES)}))", re.IGNORECASE)
_COMMENT = re.compile(r"^[ \t]*[%#].*", re.MULTILINE)


@dataclass(frozen=True, eq=False, repr=False)
class MarkedTree:
    """A `word`, or one or two `children`."""

    label: str
    role: Role | None
    offset: int
    children: tuple[MarkedTree, ...] = ()
    word: str = ""


class _Trees(Builder):
    def start(self, trees: list[MarkedTree]) -> list[MarkedTree]:
        return trees

    def tree(self, items: list[Any]) -> MarkedTree:
        offset, *parts = items[0].start_pos, *items[1:]
        if len(parts) == 1 and isinstance(parts[0], MarkedTree):
            return parts[0]
        if len(parts) < 2 or not isinstance(parts[0], Token):
            raise Mistake("expected a label and then a word or subtrees, as in (NP:a John)", offset)
        label, role = _label(parts.pop(0))
        if any(isinstance(part, Token) for part in parts):
            if len(parts) > 1:
                raise Mistake("a word needs brackets and a label of its own, as in (NP:a John)", offset)
            return MarkedTree(label, role, offset, word=str(parts[0]))
        if len(parts) > 2:
            raise Mistake(f"{label} has {len(parts)} children; the trees must be binary", offset)
        return MarkedTree(label, role, offset, _with_head(parts, label, offset))


def _label(token: Token) -> tuple[str, Role | None]:
    marked = _MARKED.fullmatch(token)
    if not marked:
        return str(token), None
    mark = (marked[2] or marked[3]).lower()
    if mark not in _ROLES:
        raise Mistake(f"':{mark}' is no mark; use :h (head), :a (argument) or :m (adjunct)", token.start_pos)
    return marked[1], _ROLES[mark]


def _with_head(children: list[MarkedTree], label: str, offset: int) -> tuple[MarkedTree, ...]:
    """The children, exactly one of which is the head. That one may go unmarked."""
    if sum(child.role in (None, "head") for child in children) != 1:
        wanted = "one head (:h), and one argument (:a) or adjunct (:m)" if children[1:] else "its head (:h)"
        raise Mistake(
            f"the {'children' if children[1:] else 'only child'} of {label} must be {wanted}", offset
        )
    return tuple(replace(child, role=child.role or "head") for child in children)


_SYNTAX = Syntax(
    [Path(__file__).with_name("marked_trees.lark")],
    _Trees(),
    lambda stop: stop.expected("'(' to start a tree"),
)


def read_marked_trees(source: Source) -> list[MarkedTree]:
    text = _COMMENT.sub(lambda found: " " * len(found[0]), source.text)
    _check_brackets(text, source)
    trees = _SYNTAX.read(source, text)
    if not trees:
        raise source.error(0, "there are no trees")
    return list(trees)


def _check_brackets(text: str, source: Source) -> None:
    """A missing bracket would otherwise show as a node with too many children, far from its cause."""
    unclosed = []
    for found in re.finditer("[()]", text):
        if found[0] == "(":
            unclosed.append(found.start())
        elif unclosed:
            unclosed.pop()
        else:
            raise source.error(found.start(), "this ')' closes nothing")
    if unclosed:
        raise source.error(unclosed[0], "this '(' is never closed")
