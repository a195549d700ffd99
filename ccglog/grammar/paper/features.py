"""Which feature a bare value belongs to, and which values and atoms are subtypes of which."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from ccglog.grammar.category import BARE_FEATURE

AGREEMENT = "agr"
EITHER = "∨"
PASSED_ON = "X"
"""The treebanks write `S[X]` for a variable."""
PERSON_AND_NUMBER = {f"{person}{number[0]}": (person, number) for number in ("sg", "pl") for person in "123"}
_BUILT_IN = {
    value: feature
    for feature, values in {
        "case": "nom acc dat gen abl loc ins erg abs",
        "num": "sg pl",
        "per": "1 2 3",
        "gender": "masc fem neut",
    }.items()
    for value in values.split()
}
_AGREEMENT_LIKE = re.compile(r"[123](sg?|pl?)[mfn]?|sing|plur")
_AGREEING = (*PERSON_AND_NUMBER, "sg", "pl", "1", "2", "3")


class Features:
    """All names are as the grammar writes them. Call `settle` once everything is declared."""

    def __init__(self) -> None:
        self.declared: dict[str, list[str]] = defaultdict(list)
        """The features that a `feature` statement gives each value."""
        self.written: dict[str, list[str]] = defaultdict(list)
        """Those that it stands under somewhere, as in `agr=3s`."""
        self.names = {*_BUILT_IN.values(), AGREEMENT}
        self.children: dict[str, list[str]] = defaultdict(list)
        self.tops: dict[str, str] = {}
        """For each name in a hierarchy, one name at the top that all of that hierarchy share."""
        self._inherited: dict[str, str] = {}
        self._below: dict[str, frozenset[str]] = {}
        self._valued: set[str] = set()

    def note(self, feature: str, value: str, declared: bool = False) -> None:
        self.names.add(feature)
        homes = (self.declared if declared else self.written)[value]
        if feature not in homes:
            homes.append(feature)

    def cycle(self) -> list[str]:
        """Names of which each is above the next, and the last is the first again; or none."""
        try:
            TopologicalSorter(self.children).prepare()
        except CycleError as error:
            return list(reversed(error.args[1]))
        return []

    def settle(self) -> None:
        for members in self._hierarchies():
            kinds = {_BUILT_IN.get(each) for each in members}
            if not PERSON_AND_NUMBER.keys().isdisjoint(members) or {"per", "num"} <= kinds:
                # One hierarchy cannot span two features, so person and number become one.
                for value, above in PERSON_AND_NUMBER.items():
                    for parent in above:
                        self.children[parent].append(value)
                self._inherited = dict.fromkeys(_AGREEING, AGREEMENT)
        for members in self._hierarchies():
            lower = {child for each in members for child in self.children.get(each, ())}
            self.tops.update(dict.fromkeys(members, next((m for m in members if m not in lower), members[0])))
            homes = [
                *(home for each in members for home in self.declared.get(each, ())),
                *(home for each in members for home in self.written.get(each, ())),
                *(home for each in members if (home := self._inherited.get(each) or _BUILT_IN.get(each))),
            ]
            self._inherited.update(dict.fromkeys(members, homes[0] if homes else BARE_FEATURE))
        valued = (
            homes for table in (self.declared, self.written) for v, homes in table.items() if v[0] != "?"
        )
        self._valued = {*self._inherited.values(), *(home for homes in valued for home in homes)}

    def _hierarchies(self) -> list[list[str]]:
        neighbours: dict[str, list[str]] = defaultdict(list)
        for parent, children in self.children.items():
            neighbours[parent] += children
            for child in children:
                neighbours[child].append(parent)
        found: list[list[str]] = []
        seen: set[str] = set()
        for name in neighbours:
            if name not in seen:
                found.append(_reached(name, neighbours))
                seen.update(found[-1])
        return found

    def below(self, name: str) -> frozenset[str]:
        """The name and all its subtypes."""
        if name not in self._below:
            self._below[name] = frozenset(_reached(name, self.children))
        return self._below[name]

    def greatest(self, names: Iterable[str]) -> list[str]:
        """Those of `names` that are below none of the others."""
        listed = sorted(names)
        lower = {child for name in listed for child in self.children.get(name, ())}
        return [name for name in listed if name not in lower]

    def homes(self, value: str) -> list[str]:
        """The features that the grammar itself gives `value`. It can be written bare only if there is one."""
        own = self.declared.get(value) or self.written.get(value) or []
        usual = self._inherited.get(value) or (_BUILT_IN.get(value) if len(own) > 1 else None)
        return [usual] if usual and (usual in own or not own) else own

    def of_bare(self, value: str) -> list[tuple[str, str]]:
        """The features and values that a bare value stands for. A feature's own name is its variable."""
        if homes := self.homes(value):
            return [(homes[0], value)]
        if value in PERSON_AND_NUMBER:
            return list(zip(("per", "num"), PERSON_AND_NUMBER[value], strict=True))
        if value == PASSED_ON:
            return [(BARE_FEATURE, f"?{value}")]
        if value in self.names and value != BARE_FEATURE:
            return self.of_named(value, f"?{value}")
        return [(_BUILT_IN.get(value, BARE_FEATURE), value)]

    def of_named(self, feature: str, value: str) -> list[tuple[str, str]]:
        """In a grammar that gives `agr` no values, its variable is one for person and number."""
        if feature == AGREEMENT and value[0] == "?" and feature not in self._valued:
            return [("per", value), ("num", value)]
        return [(feature, value)]

    def lookalike(self, value: str, others: Iterable[str]) -> str:
        """If the bare `value` is under `f` though it looks like a built-in value, one of `others` that is."""
        if self.homes(value) or self.of_bare(value) != [(BARE_FEATURE, value)]:
            return ""
        folded = value.lower()
        alike = {"per", "num"} if _AGREEMENT_LIKE.fullmatch(folded) else {_BUILT_IN.get(folded, "")}
        return next((each for each in others if self.of_bare(each)[0][0] in alike), "")

    def split_agreement(self, value: str) -> str:
        """If the bare `value` cannot clash with the grammar's other values of agreement, one of those."""
        if value not in _AGREEING or self.declared.get(value):
            return ""
        own = {feature for feature, _ in self.of_bare(value)}
        rivals = PERSON_AND_NUMBER if value not in PERSON_AND_NUMBER else _AGREEING
        others = ((each, home) for each in rivals for home in self.homes(each)[:1])
        return next((f"{home}={each}" for each, home in others if home not in own), "")


def _reached(name: str, edges: dict[str, list[str]]) -> list[str]:
    found, seen = [name], {name}
    for each in found:
        for other in edges.get(each, ()):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found
