"""Boxer's name for a step. AUTO records none, and the tools that read the other formats need one."""

from __future__ import annotations

from ccglog.grammar.category import Atom, Category, Functor
from ccglog.treebanks.tree import Tree

_PUNCTUATION = {".", ",", ":", ";", "lrb", "rrb", "lqu", "rqu"}

SHORT_LABELS = {"lx": "lex", "fxc": "fx", "bxc": "bx", "gfxc": "gfx", "gbxc": "gbx"}
"""Where extended AUTO and Jigg XML name a rule otherwise than Boxer does."""
BOXER_LABELS = {short: name for name, short in SHORT_LABELS.items()}


def label(tree: Tree) -> str:
    """The recorded name, or else the one that the categories' shapes suggest. It proves nothing."""
    if tree.rule and tree.rule != "lx":  # depccg and EasyCCG write lx for type raising too
        return tree.rule
    whole, *parts = (each.category.bare() for each in (tree, *tree.children))
    if len(parts) == 1:
        return "tr" if _is_raised(whole, parts[0]) else "lx"
    left, right = parts
    if name := _functor_label("f", left, right, whole) or _functor_label("b", right, left, whole):
        return name
    if isinstance(left, Atom) and left.name in ("conj", ",", ";") and whole == Functor(right, "\\", right):
        return "conj"
    if isinstance(right, Atom) and right.name in _PUNCTUATION:
        return "rp" if whole == left else "rtc"
    if isinstance(left, Atom) and left.name in _PUNCTUATION:
        return "lp" if whole == right else "ltc"
    return "other"


def _is_raised(whole: Category, part: Category) -> bool:
    if not isinstance(whole, Functor):
        return False
    return whole.argument == Functor(whole.result, "\\" if whole.direction == "/" else "/", part)


def _functor_label(side: str, functor: Category, other: Category, whole: Category) -> str:
    slash = "/" if side == "f" else "\\"
    if not isinstance(functor, Functor) or functor.direction != slash:
        return ""
    crossed = False
    for degree, (taken, given) in enumerate(zip(other.spine(), whole.spine(), strict=False)):
        if (taken, given) == (functor.argument, functor.result):
            return f"{side}a" if not degree else f"{'g' * (degree > 1)}{side}{'x' * crossed}c"
        if not isinstance(taken, Functor) or not isinstance(given, Functor) or taken.slash != given.slash:
            break
        crossed = taken.direction != slash
    return ""
