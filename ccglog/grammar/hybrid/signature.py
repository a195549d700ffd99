"""The names and sorts of a grammar whose meanings are in hybrid logic, and how its categories are spelt."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ccglog.base.syntax import Mistake
from ccglog.grammar.category import MODE_MARKS, Atom, Category, Dollar, Functor
from ccglog.grammar.hybrid import values
from ccglog.grammar.hybrid.signs import Leaf
from ccglog.grammar.hybrid.values import STRUCTURE, Value, coded_name, coded_value, name_code, value_code
from ccglog.grammar.paper.features import Features
from ccglog.grammar.paper.names import Names
from ccglog.grammar.paper.signature import Signature
from ccglog.grammar.paper.syntax import NAME, VALUE, Feature, Named, is_variable_name
from ccglog.logic import Term
from ccglog.logic.hybrid.predications import Meaning, canonical, meaning_of
from ccglog.logic.hybrid.sorts import TOP, Sorts

if TYPE_CHECKING:
    from ccglog.grammar.entries import Entry, UnaryRule

_REMEMBERED = 1 << 14
_MODES = {mark: mode for mode, mark in MODE_MARKS.items()}
_ENGINE_PIECE = re.compile(
    r"(?P<bracket>[()])|\{\$\??(?P<dollar>[^}]*)\}|(?P<double>//|\\\\)"
    r"|\{?(?P<joined>,)?(?P<direction>[/\\|])(?P<mode>[+*^]?)(?:(?P<marks>[^{}()\[]*)\})?"
    r"|(?P<name>[^][(){}/\\]+)(?:\[(?P<features>[^]]*)\])?"
)
_PRIMES = "′'"


class _PlainFeatures(Features):
    """No value belongs to a feature unless the grammar says so, and any hierarchy serves every feature."""

    def settle(self) -> None:
        pass


class HybridSignature(Signature):
    is_hybrid = True

    def __init__(self) -> None:
        super().__init__()
        self.features = _PlainFeatures()
        self._atoms: dict[tuple[Any, ...], Atom] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_atoms": {}}

    @cached_property
    def sorts(self) -> Sorts:
        """Ask only once the whole hierarchy is read."""
        return Sorts(self.features.children)

    def sort_codes(self) -> list[tuple[str, list[str]]]:
        """The hierarchy as `note_sorts/2` takes it."""
        below = self.features.children
        return [
            (name_code(name), [name_code(each) for each in below.get(name, ()) if each != TOP])
            for name in self.sorts.bits
        ]

    def feature_code(self, name: str) -> str:
        return _code(self.feature_names, name, False)

    def atom(self, name: str, features: Mapping[str, Value], lenient: bool = False) -> Atom:
        key = (name, *features.items())
        if (atom := self._atoms.get(key)) is None:
            coded = {
                each if each == STRUCTURE else _code(self.feature_names, each, lenient): value_code(value)
                for each, value in features.items()
            }
            atom = Atom(_code(self.atom_names, name, lenient), coded, self)
            if not lenient:
                self._atoms[key] = atom
        return atom

    def plain_atoms(self) -> list[Category]:
        return [Atom(name, (), self) for name in self.atom_names]

    def leaf(self, atom: Atom) -> Leaf:
        """The inverse of `atom`."""
        features = {_name(self.feature_names, name): coded_value(value) for name, value in atom.features}
        return Leaf(_name(self.atom_names, atom.name), features)

    def _named(self, named: Named, text: str, role: str) -> Category:
        if named.name in self.abbreviations:
            return super()._named(named, text, role).fold(lambda leaf: leaf.called(""), Functor.rebuilt)
        if role == "given" and self.atom_names.knows(whole := text.partition("[")[0]) and "_" in whole:
            named = named._replace(name=whole, features=named.features[1:])
        if named.is_variable:
            advice = f"write S$, or |{named.name}| for an atom"
            raise Mistake(
                f"with meanings in hybrid logic, there are no category variables; {advice}", named.start
            )
        return self.atom(unbarred(named.name), self._features(named), role == "given")

    def _pairs(self, named: Named, lenient: bool) -> dict[str, str]:
        return dict(self.atom(named.name, self._features(named), lenient).features)

    def _features(self, named: Named) -> dict[str, Value]:
        found: dict[str, Value] = {}
        for written in named.features:
            name, value = self._feature(written)
            if found.setdefault(name, value) != value:
                raise Mistake(f"the feature '{name}' has two values", written.offset)
        return found

    def _feature(self, written: Feature) -> tuple[str, Value]:
        text, sort = written.value, unbarred(written.bound or TOP)
        if written.name is None and text[0] == "#":
            return STRUCTURE, Value(values.SHARED, text[1:])
        homes = (
            [written.name]
            if written.name
            else self.features.declared.get(text) or self.features.written.get(text)
        )
        if not homes or homes[1:]:
            raise Mistake(f"'{text}' is not the value of just one feature; write NAME={text}", written.offset)
        is_barred = text[0] == "|"
        text = unbarred(text)
        is_primed = len(text) > 1 and text[-1] in _PRIMES[: 1 if is_barred else 2]
        text = text[:-1] if is_primed else text
        if is_barred or text[0] not in "?@" or not text[1:]:
            return unbarred(homes[0]), Value(values.PROPOSITION if is_primed else values.SORT, text)
        kinds = {"?": (values.ANY_VALUE, values.ANY_PROPOSITION), "@": (values.INDEX, values.NOMINAL)}
        return unbarred(homes[0]), Value(kinds[text[0]][is_primed], text[1:], sort)

    def as_sought(self, goal: Category) -> Category:
        """The goal with all that each of its sorts unifies with, since signs know no hierarchy."""

        def widened(code: str) -> str:
            value = coded_value(code)
            among = self.sorts.compatible(value.name) if value.kind == values.SORT else []
            return f"?<{'|'.join(map(name_code, [*among, TOP]))}>" if among else code

        return goal.map_atoms(lambda atom: atom.with_features((n, widened(v)) for n, v in atom.features))

    def meaning(self, lf: Term) -> Meaning:
        written = meaning_of(lf)[0]
        return canonical(written.arity, written.predications, self.sorts)

    def with_value(self, category: Category, old: str, new: str) -> Category:
        code = name_code(old)
        if code not in category.code:
            return category
        return self.from_engine(category.code.replace(code, name_code(new)))

    def from_engine(self, text: str) -> Category:
        """The category that the engine wrote. Those that differ only in their variables make one reading."""
        if (known := self._shown.get(text)) is not None:
            return known
        if len(self._shown) > _REMEMBERED:
            self._shown.clear()
        levels: list[list[Any]] = [[]]
        for piece in _ENGINE_PIECE.finditer(text):
            if piece["bracket"] == "(":
                levels.append([])
            elif piece["direction"] or piece["double"]:
                levels[-1].append(piece)
            else:
                part = levels.pop()[0] if piece["bracket"] else self._engine_leaf(piece)
                before = levels[-1]
                levels[-1] = [_functor(before[0], before[1], part) if before else part]
        whole: Category = levels[0][0]
        return self._shown.setdefault(text, whole.as_shown())

    def _engine_leaf(self, piece: re.Match[str]) -> Category:
        if not piece["name"]:
            return Dollar(
                {"x": "1", "y": "2", "z": "3"}.get(piece["dollar"], piece["dollar"].lstrip("x")), self
            )
        if (key := f" {piece[0]}") not in self._shown:
            listed = (each.partition("=")[::2] for each in (piece["features"] or "").split(",") if each)
            self._shown[key] = Atom(piece["name"], listed, self)
        return self._shown[key]

    def shown(self, category: Category) -> Category:
        return self.from_engine(category.code)

    def atom_name(self, atom: Atom, whole: bool = False) -> str:
        name = _name(self.atom_names, atom.name)
        if not whole and re.fullmatch(r"[a-z]+_[a-z]+", name):
            return name
        return (
            name
            if re.fullmatch(NAME, name) and not is_variable_name(name) and "′" not in name
            else f"|{name}|"
        )

    def labels(self, atom: Atom, named: bool = False, whole: bool = False) -> list[str]:
        """Each feature as it is written. Unless they are to be `whole`, variables are left out."""
        constants = (values.SORT, values.PROPOSITION, values.NOMINAL)
        return [
            f"#{value.name}" if name == STRUCTURE else f"{barred(name)}={_value_text(value)}"
            for name, value in self.leaf(atom).features.items()
            if whole or value.kind in constants
        ]

    def spell_feature(self, name: str, value: str) -> str:
        own = coded_value(value)
        shown = own.sort if own.sort != TOP else _value_text(own)
        return f"{barred(_name(self.feature_names, name))}{':' if own.sort != TOP else '='}{shown}"

    def line(self, statement: Entry | UnaryRule) -> str:
        from ccglog.grammar.hybrid.writing import statement_line

        return statement_line(statement, self)


def _functor(result: Category, slash: re.Match[str], argument: Category) -> Functor:
    direction: Any = slash["direction"] or slash["double"][0]
    mode = "double" if slash["double"] else _MODES[slash["mode"]]
    return Functor(result, direction, argument, mode, bool(slash["joined"]), slash["marks"] or "")


def _code(names: Names, name: str, lenient: bool) -> str:
    """A rule file can write the usual names as they are."""
    return names.code(
        name if re.fullmatch(r"[A-Za-z][\w-]*", name, re.ASCII) else f"&{name_code(name)}", lenient
    )


def _name(names: Names, code: str) -> str:
    name = names.written(code) or code
    return coded_name(name[1:]) if name[0] == "&" else name


def unbarred(text: str) -> str:
    return text[1:-1] if len(text) > 2 and text[0] == text[-1] == "|" else text


def barred(name: str, prime: str = "") -> str:
    is_plain = (
        re.fullmatch(VALUE, name) and name[0] not in "?@#!" and name[-1] not in _PRIMES and "−" not in name
    )
    return f"{name}{prime}" if is_plain else f"|{name}{prime}|"


def sort_text(name: str) -> str:
    """A name in a hierarchy."""
    return name if re.fullmatch(r"[^\W_][\w-]*", name) and not is_variable_name(name) else f"|{name}|"


def _value_text(value: Value) -> str:
    if value.kind in (values.SORT, values.PROPOSITION):
        return barred(value.name, "′" * (value.kind == values.PROPOSITION))
    sign = "?" if value.kind in (values.ANY_VALUE, values.ANY_PROPOSITION) else "@"
    prime = "′" * (value.kind in (values.ANY_PROPOSITION, values.NOMINAL))
    return f"{sign}{value.name}{prime}" + f":{barred(value.sort)}" * (value.sort != TOP)
