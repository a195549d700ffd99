"""Rebuilds the noun phrases of a tree in the PMB's style as CCGbank has them.

ccg2lambda's templates were written for CCGbank. A category that they lack gets a default meaning, with no
warning, and a determiner's quantifier or a relative clause is lost.
"""

from __future__ import annotations

from dataclasses import replace

from ccglog.grammar.category import BARE_FEATURE, Atom, Category, Functor
from ccglog.treebanks.labels import label
from ccglog.treebanks.tree import Tree

_N, _NP = Atom("n"), Atom("np")
_RELATIONAL_NOUN = Functor(_N, "/", Atom("pp"))
_DETERMINER = Functor(Atom("np", {BARE_FEATURE: "nb"}), "/", _N)


def with_nb(category: Category) -> Category:
    """`NP/N` as `NP[nb]/N`, wherever it stands in the category."""
    return _substituted(category, Functor(_NP, "/", _N), _DETERMINER)


def in_ccgbank_style(root: Tree) -> Tree:
    built: list[Tree] = []
    for _, _, tree in root.spans():
        first = len(built) - len(tree.children)
        built[first:] = [_attached_high(_plain_possessive(replace(tree, children=tuple(built[first:]))))]
    return built[0]


def _plain_possessive(tree: Tree) -> Tree:
    """In "his dog", `NP/(N/PP)` and `N/PP` become `NP/N` and `N`."""
    if len(tree.children) < 2 or tree.children[1].category != _RELATIONAL_NOUN or label(tree) != "fa":
        return tree
    if _RELATIONAL_NOUN in tree.category.parts():
        return tree
    left, right = (_retyped(child, _RELATIONAL_NOUN, _N) for child in tree.children)
    return replace(tree, children=(left, right)) if left and right else tree


def _attached_high(tree: Tree) -> Tree:
    """Makes "[every dog] that barks" of "every [dog that barks]"."""
    if tree.word or tree.category not in (_N, _NP) or label(tree) not in ("fa", "lx"):
        return tree
    *before, noun = tree.children
    modifiers = []
    while noun.category == _N and len(noun.children) == 2 and noun.children[0].category == _N:
        wanted = Functor(tree.category, "\\", tree.category)
        # A second conjunct looks like a modifier, but cannot be retyped for the noun phrase.
        modifier = _retyped(noun.children[1], Functor(_N, "\\", _N), wanted)
        if label(noun) != "ba" or not modifier or not _retyped(modifier, wanted, Functor(_NP, "\\", _NP)):
            break
        noun = noun.children[0]
        modifiers.append(modifier)
    tree = replace(tree, children=(*before, noun))
    for modifier in reversed(modifiers):
        tree = Tree(tree.category, (tree, modifier))
    return tree


def _retyped(root: Tree, old: Category, new: Category) -> Tree | None:
    """The tree with `new` for `old`, down to the word that brings it, or None if a step then fails."""
    built: list[Tree] = []
    reached = [True]
    for tree, opening in root.walk():
        if opening:
            reached.append(reached[-1] and old in tree.category.parts())
            continue
        first = len(built) - len(tree.children)
        if reached.pop():
            category = _substituted(tree.category, old, new)
            tree = replace(tree, category=category, children=tuple(built[first:]), rule="")
            if tree.children and label(tree) in ("other", "ltc", "rtc"):
                return None
        built[first:] = [tree]
    return built[0]


def _substituted(category: Category, old: Category, new: Category) -> Category:
    return category.fold(
        lambda leaf: leaf,
        lambda was, result, argument: (
            new if was == old else Functor(result, was.direction, argument, was.mode)
        ),
    )
