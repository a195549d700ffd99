"""The banks leave their feature variables unwritten. These functions put them in, and take them out again."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from itertools import count

from ccglog.grammar.category import BARE_FEATURE, Atom, Category, Functor, is_variable
from ccglog.treebanks.spelling import spell as spell_as_written

_IGNORED = (BARE_FEATURE, "nb")


def with_variables(category: Category) -> Category:
    """A bank's category as the engine must see it: without `[nb]`, and with modifiers that pass features on.

    `(S\\NP)\\(S\\NP)` becomes `(S[X]\\NP[Y])\\(S[X]\\NP[Y])`. A missing feature matches any as it is.
    """
    numbers = count()

    def fresh(atom: Atom) -> Atom:
        return atom if atom.features else Atom(atom.name, {BARE_FEATURE: f"?{next(numbers)}"})

    def shared(written: Functor, result: Category, argument: Category) -> Category:
        if str(written.result) == str(written.argument):
            result = argument = result.map_atoms(fresh)
        return Functor(result, written.direction, argument, written.mode)

    return _keeping(category, lambda feature: feature != _IGNORED).fold(lambda leaf: leaf, shared)


@lru_cache(maxsize=1 << 14)
def without_variables(category: Category) -> Category:
    """The category as a bank would write it. It keeps only variables that `with_variables` cannot restore."""
    uses = Counter(feature for atom in category.atoms() for feature in atom.features)
    linked = _keeping(category, lambda feature: not is_variable(feature[1]) or uses[feature] > 1)
    plain = _keeping(category, lambda feature: not is_variable(feature[1]))
    return plain if _implies(with_variables(plain), linked) else linked


@lru_cache(maxsize=1 << 14)
def spell(category: Category) -> str:
    """A derived category in the banks' spelling, such as `S[dcl]\\NP`."""
    return spell_as_written(without_variables(category))


def _keeping(category: Category, wanted: Callable[[tuple[str, str]], bool]) -> Category:
    return category.map_atoms(lambda atom: Atom(atom.name, filter(wanted, atom.features)))


def _implies(restored: Category, linked: Category) -> bool:
    """Whether atoms that share a variable in `linked` also share one in `restored`."""
    partners: dict[tuple[str, str], str] = {}
    for ours, theirs in zip(linked.atoms(), restored.atoms(), strict=True):
        for name, value in ours.features:
            other = dict(theirs.features).get(name, "")
            if is_variable(value) and not (other and partners.setdefault((name, value), other) == other):
                return False
    return True
