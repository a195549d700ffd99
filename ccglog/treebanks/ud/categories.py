"""The Parallel Meaning Bank's categories that the converter builds the others from."""

from __future__ import annotations

from functools import cache

from ccglog.grammar.category import Atom, Category, Functor
from ccglog.treebanks.spelling import read_category

N, NP, PP, PR, S, CONJ = map(read_category, ("N", "NP", "PP", "PR", "S", "conj"))
THERE, EXPLETIVE = read_category("NP[thr]"), read_category("NP[expl]")
VP, ADJECTIVE = read_category("S\\NP"), read_category("S[adj]\\NP")
POSSESSED = read_category("N/PP")
COMMA, STOP, COLON, SEMICOLON, OPENER, CLOSER = map(read_category, (",", ".", ":", ";", "LRB", "RRB"))
MARKS = (COMMA, STOP, COLON, SEMICOLON, OPENER, CLOSER)


def sentence(form: str) -> Category:
    return read_category(f"S[{form}]")


@cache
def seeking(result: Category, argument: Category, on_the_right: bool = True) -> Category:
    return Functor(result, "/" if on_the_right else "\\", argument)


def verb_phrase(form: str, subject: Category = NP) -> Category:
    return seeking(sentence(form), subject, False)


@cache
def is_verb_phrase(category: Category) -> bool:
    return category.bare() == VP


@cache
def is_modifier(category: Category) -> bool:
    """`(S[b]\\NP)/(S[b]\\NP)` is a verb such as `help`, and no modifier."""
    if not isinstance(category, Functor) or category.result != category.argument:
        return False
    return all(value == "adj" for atom in category.atoms() for _, value in atom.features)


@cache
def core(category: Category) -> Category:
    """What a phrase is once it has the complements that it still lacks: a modifier looks for this."""
    while isinstance(category, Functor) and not is_modifier(category) and not is_verb_phrase(category):
        category = category.result
    return category


@cache
def modifier_of(category: Category, on_the_right: bool) -> Category:
    """The category of a modifier that stands on that side of a phrase."""
    modified = core(category)
    if not is_modifier(modified) and (modified != ADJECTIVE or on_the_right):
        modified = modified.bare()
    return seeking(modified, modified, not on_the_right)


def form_of(category: Category) -> str:
    """The feature of the atom that a category ends in, such as `dcl`."""
    *_, last = category.spine()
    return next((value for _, value in last.features), "") if isinstance(last, Atom) else ""
