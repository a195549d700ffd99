"""What OpenCCG does to a category before it is used: macros, sorts, distributive features and inheritance."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ccglog.grammar.category import Dollar
from ccglog.grammar.formats.openccg.categories import DollarSign, Postfix, Slash, Structure
from ccglog.grammar.hybrid import values
from ccglog.grammar.hybrid.signature import HybridSignature
from ccglog.grammar.hybrid.signs import Leaf, Part, Said, Sign
from ccglog.grammar.hybrid.values import STRUCTURE, Value

DEFAULT = "[*DEFAULT*]"
"""Stands for the word's own predicate."""
_VARIABLES = (values.ANY_VALUE, values.ANY_PROPOSITION, values.INDEX)


class Macro(NamedTuple):
    """Features for the structures that have a number, and predications."""

    structures: list[Structure]
    said: list[Said]


class Expander:
    def __init__(self, signature: HybridSignature) -> None:
        self._signature = signature
        self.distributive: Sequence[str] = ()
        self._features: dict[str, dict[str, None]] = defaultdict(dict)
        self._names: set[str] = set()
        self._in_meanings: set[str] = set()

    def note(self, structures: Iterable[Structure], inherited: bool = True) -> None:
        """An atom inherits each feature that an atom of its name has anywhere in the lexicon."""
        for each in structures:
            for name, value in each.features.items():
                if value.kind == values.SORT:
                    self._signature.features.note(name, value.name)
                self._names.add(name)
                if inherited:
                    self._features[each.name][name] = None
                    if value.kind not in (values.SORT, values.ANY_VALUE):
                        self._in_meanings.add(name)

    def has_feature(self, name: str) -> bool:
        return name in self._names

    def sign(
        self, written: Postfix, said: list[Said], macros: Sequence[Macro] = (), sort: str = "", own: str = ""
    ) -> Sign:
        """The sign of an entry, for a word of the class `sort`. `own` is needed only if a feature has it."""
        postfix = [p._replace(features=dict(p.features)) if type(p) is Structure else p for p in written]
        structures = [part for part in postfix if type(part) is Structure]
        for macro in macros:
            said = said + macro.said
            for added in macro.structures:
                for each in structures:
                    if each.number == added.number:
                        each.features.update(added.features)
        for each in structures if own else ():
            each.features.update(
                {n: v._replace(name=own) for n, v in each.features.items() if v.name == DEFAULT}
            )
        said = self._with_sorts(structures, self._of_class(said, sort) if sort else said)
        self._distribute(structures)
        self._inherit(structures)
        return self._named_apart(postfix, said)

    def _of_class(self, said: list[Said], sort: str) -> list[Said]:
        common = self._signature.sorts.common
        return [
            (a._replace(sort=common(a.sort, sort) or a.sort) if b.name == DEFAULT and not r else a, r, b)
            for a, r, b in said
        ]

    def _with_sorts(self, structures: list[Structure], said: list[Said]) -> list[Said]:
        """Gives a nominal one sort in all its places. Where its sorts clash, it stays several nominals."""
        terms = [term for a, _, b in said for term in (a, b)]
        terms += (value for each in structures for value in each.features.values())
        sorts: dict[str, str] = {}
        for kind, name, sort in terms:
            if kind == values.INDEX and sorts.setdefault(name, sort) != sort:
                sorts[name] = self._signature.sorts.common(sorts[name], sort) or sorts[name]

        def narrowed(value: Value) -> Value:
            if value.kind != values.INDEX or (sort := sorts[value.name]) == value.sort:
                return value
            return Value(value.kind, value.name, self._signature.sorts.common(value.sort, sort) or value.sort)

        for each in structures:
            for name, value in each.features.items():
                each.features[name] = narrowed(value)
        return [(narrowed(a), relation, narrowed(b)) for a, relation, b in said]

    def _distribute(self, structures: list[Structure]) -> None:
        for name in self.distributive:
            found = {each.features[name] for each in structures if name in each.features}
            for each in structures if len(found) == 1 else ():
                each.features.setdefault(name, *found)

    def _inherit(self, structures: list[Structure]) -> None:
        numbered = {each.number: each for each in structures if each.number}
        for each in structures:
            if source := numbered.get(each.inherits_from):
                each.features.update({**source.features, **each.features})
                for name in self._features[each.name]:
                    if name not in each.features:
                        kind = values.ANY_PROPOSITION if name in self._in_meanings else values.ANY_VALUE
                        each.features[name] = source.features[name] = Value(
                            kind, f"{name.upper()}{source.number}"
                        )

    def _named_apart(self, postfix: Postfix, said: list[Said]) -> Sign:
        """In OpenCCG, variables differ if their kinds or sorts do. Here each gets a name of its own."""
        renamed: dict[Value, Value] = {}
        taken: set[str] = set()
        dollars: dict[Slash, Dollar] = {}

        def apart(value: Value) -> Value:
            if value.kind not in _VARIABLES:
                return value
            if value not in renamed:
                name = values.variable_name(value.name)
                while name in taken:
                    name += "x"
                taken.add(name)
                renamed[value] = Value(value.kind, name, value.sort)
            return renamed[value]

        def part(written: Structure | Slash | DollarSign) -> Part:
            if isinstance(written, DollarSign):
                return dollars.setdefault(written.slash, Dollar(str(len(dollars) + 1), self._signature))
            if isinstance(written, Slash):
                return written
            features = {name: apart(value) for name, value in written.features.items()}
            if written.number:
                features[STRUCTURE] = Value(values.SHARED, str(written.number))
            return Leaf(written.name, features)

        parts = list(map(part, postfix))
        return Sign(self._signature, parts, [(apart(a), r, apart(b)) for a, r, b in said], DEFAULT)
