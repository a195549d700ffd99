"""What the names in a grammar's categories mean, and how the engine's categories are shown in them.

The engine ignores letter case and knows no hierarchy. So each name gets one of its own there, and a value
with subtypes becomes a variable that can only be one of them: `non3s` is `?<1s|2s|non3s|pl>`.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import LimitError
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.names import is_plain
from ccglog.base.syntax import Mistake
from ccglog.grammar.category import (
    BARE_FEATURE,
    SORT,
    Atom,
    Category,
    CategoryVariable,
    Dollar,
    Functor,
    Mode,
    is_variable,
    subtypes_of,
)
from ccglog.grammar.paper import spelling
from ccglog.grammar.paper.features import EITHER, Features
from ccglog.grammar.paper.names import Names
from ccglog.grammar.paper.syntax import DollarSign, Feature, Named, Postfix, Slash, read_postfix

if TYPE_CHECKING:
    from ccglog.grammar.entries import Entry, UnaryRule
    from ccglog.grammar.grammar import Declaration
    from ccglog.logic import Term

DEEPEST_SCHEMA = 100
_SHOWN_REMEMBERED = 1 << 14


class Signature:
    """One grammar's names, features and abbreviations, and its habits of spelling."""

    is_hybrid = False
    """Whether meanings are in hybrid logic. Then this is a `HybridSignature`."""

    def __init__(self) -> None:
        self.features = Features()
        self.atom_names, self.feature_names, self.value_names = Names(), Names(), Names()
        self.abbreviations: dict[str, tuple[str, Postfix]] = {}
        self.declarations: list[Declaration] = []
        self.marks: dict[Mode, str] = {}
        self.atom_texts: dict[str, str] = {}
        """How each atom was first written, by its code."""
        self.habits: Counter[str] = Counter()
        self.bare_values: set[str] = set()
        self.with_variables: set[str] = set()
        """The features that have a variable somewhere."""
        self._aliases: dict[str, str] = {}
        self._spelt_out: set[str] = set()
        self._expanded: dict[str, Category] = {}
        self._shown: dict[str, Category] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_expanded": {}, "_shown": {}}  # those categories refer back to this

    def given(self, source: Source, limits: Limits) -> Category:
        """A category that is not in the grammar's file, such as a goal."""
        postfix = read_postfix(source, source.text, 0, limits)
        self.expand(limits)
        try:
            return self.build(source.text, postfix, limits, "given")
        except Mistake as mistake:
            raise source.error(mistake.offset, str(mistake)) from None

    def define(self, name: str, text: str, postfix: Postfix, limits: Limits) -> None:
        """Adds an abbreviation, after those that it uses."""
        self._expanded[name] = self.build(text, postfix, limits, "abbreviation")
        self.abbreviations[name] = text, postfix

    def expand(self, limits: Limits) -> None:
        for name, (text, postfix) in self.abbreviations.items():
            if name not in self._expanded:
                self.define(name, text, postfix, limits)

    def build(self, text: str, postfix: Postfix, limits: Limits, role: str = "entry") -> Category:
        """The category of `postfix`, which was read from `text`. Raises `Mistake` or `LimitError`."""
        stack: list[Category] = []
        for part in postfix:
            if isinstance(part, Slash | DollarSign) and part.needs_hybrid_logic and not self.is_hybrid:
                what = "a $ has a modality" if isinstance(part, DollarSign) else "a slash has such marks"
                raise Mistake(f"{what} only in a grammar with '%ccglog logic hybrid'", part.offset)
            if isinstance(part, Named):
                stack.append(self._named(part, text[part.start : part.end], role))
            elif isinstance(part, Slash):
                argument = stack.pop()
                stack.append(
                    Functor(stack.pop(), part.direction, argument, part.mode, part.joined, part.marks)
                )
                self.marks.setdefault(part.mode, part.mark)
            elif isinstance(part, DollarSign):
                stack.append(
                    Functor(
                        stack.pop(), part.direction, Dollar(part.label, self), part.mode, marks=part.marks
                    )
                )
            else:
                stack.append(part)
            limits.check("category_depth", stack[-1].depth)
            limits.check("category_size", len(stack[-1].code))
            if role == "entry" and not stack[-1].alias:
                self._spelt_out.add(stack[-1].code)
        if (stack[0].is_schema or self.is_hybrid) and stack[0].depth > DEEPEST_SCHEMA:
            raise LimitError(f"a category with a variable, $, | or set has at most {DEEPEST_SCHEMA} levels")
        return stack[0]

    def _named(self, named: Named, text: str, role: str) -> Category:
        lenient = role == "given"
        if named.name in self._expanded:
            whole = self._expanded[named.name]
            if named.features:
                whole = _with_head(
                    whole, lambda head: self.overlaid(head, self._pairs(named, lenient)), named
                )
            self._aliases.setdefault(whole.code, text)
            return whole.called(text)
        if named.is_variable:
            if named.features:
                advice = "the names T, X, Y, Z and W are category variables"
                raise Mistake(f"{named.name} cannot have features: {advice}", named.start)
            return CategoryVariable(named.name, self)
        own = self.atom_names.written(self.atom_names.code(named.name, lenient)) or named.name
        atom = self._atom(own, self._pairs(named, lenient))
        if not lenient:
            self.atom_texts.setdefault(atom.code, " ".join(text.split()))
            self.habits.update(re.findall(r"[_\[]", text)[:1] if named.features else ())
        return atom

    def _atom(self, name: str, features: dict[str, str]) -> Atom:
        code = self.atom_names.code
        if top := self.features.tops.get(name):
            sort = _value("?", [code(each) for each in sorted(self.features.below(name))])
            return Atom(code(top), {**features, SORT: sort}, self)
        return Atom(code(name), features, self)

    def overlaid(self, atom: Atom, features: dict[str, str]) -> Atom:
        return atom.with_features({**dict(atom.features), **features})

    def _pairs(self, named: Named, lenient: bool) -> dict[str, str]:
        variables: dict[str, str] = {}
        values: dict[str, frozenset[str]] = {}
        for written in named.features:
            for feature, value in self._meant(written):
                name = self.feature_names.code(feature, lenient)
                if value[0] == "?":
                    self.with_variables.add(name)
                    if variables.setdefault(name, value) != value:
                        raise Mistake(f"the feature '{feature}' has two variables", written.offset)
                    continue
                known = (self.value_names.code(each, lenient) for each in value.split(EITHER))
                allowed = frozenset[str]().union(
                    *(self.features.below(self.value_names.written(each) or each) for each in known)
                )
                common = allowed & values.get(name, allowed)
                if not common:
                    raise Mistake(self._two_values(feature, values[name], value), written.offset)
                values[name] = common
        for name in variables.keys() & values.keys():
            if not all(map(is_plain, values[name])):
                raise Mistake(f"the feature '{name}' has both a variable and a sign", named.start)
        code = self.value_names.code
        return {
            name: _value(
                code(variables.get(name, "?")), [code(each) for each in sorted(values.get(name, ()))]
            )
            for name in (*variables, *values)
        }

    def _meant(self, written: Feature) -> list[tuple[str, str]]:
        features = self.features
        if written.bound and written.value[0] != "?":
            raise Mistake("only a variable has a bound, as in agr=?a:non3s", written.offset)
        if written.value[0] == "¬":
            advice = f"name the others, as in a{EITHER}b, or put them under one value of a hierarchy"
            raise Mistake(f"a value cannot be negated; {advice}", written.offset)
        if written.value[0] == "±":  # either, which is to say nothing
            return []
        if EITHER in written.value:
            return [self._either(written)]
        if written.name is not None:
            pairs = features.of_named(written.name, written.value)
        elif written.value[0] == "?":
            pairs = [
                (features.of_bare(written.bound)[0][0] if written.bound else BARE_FEATURE, written.value)
            ]
        elif len(homes := features.homes(written.value)) > 1:
            advice = f"write {homes[0]}={written.value} or {homes[1]}={written.value}"
            raise Mistake(f"'{written.value}' is a value of several features; {advice}", written.offset)
        else:
            self.bare_values.add(written.value)
            pairs = features.of_bare(written.value)
        if written.value == "?" or written.bound == "?":
            raise Mistake("expected a name after '?'", written.offset)
        if written.bound and len(pairs) > 1:
            return [*pairs, *features.of_bare(written.bound)]
        return [*pairs, (pairs[0][0], written.bound)] if written.bound else pairs

    def _either(self, written: Feature) -> tuple[str, str]:
        values = written.value.split(EITHER)
        if not all(each and each[0] not in "?±" for each in values):
            raise Mistake(f"expected a value on each side of {EITHER}", written.offset)
        owners = {feature for each in values for feature, _ in self._meant(written._replace(value=each))}
        if len(owners) > 1:
            advice = "a hierarchy over them would make them so"
            raise Mistake(f"{' and '.join(values)} are not values of one feature; {advice}", written.offset)
        return owners.pop(), written.value

    def _two_values(self, feature: str, earlier: frozenset[str], value: str) -> str:
        first = self.features.greatest(earlier)[0]
        if feature != BARE_FEATURE:
            return f"the feature '{feature}' has two values, {first} and {value}"
        advice = f"declare a feature for one of them, as in 'feature NAME: {value}'"
        return f"'{first}' and '{value}' would both be values of {BARE_FEATURE}; {advice}"

    def shown(self, category: Category) -> Category:
        """A category from the engine, in this grammar's names, without variables that link nothing."""
        if (known := self._shown.get(category.code)) is None:
            if len(self._shown) > _SHOWN_REMEMBERED:
                self._shown.clear()
            known = self._shown[category.code] = self._dressed(category)
        return known

    def from_engine(self, text: str) -> Category | None:
        """The category that the engine wrote, if CCGlab's notation cannot hold this grammar's."""
        return None

    def as_sought(self, goal: Category) -> Category:
        return goal

    def meaning(self, lf: Term) -> object:
        """What is equal for two entries' LFs if they say the same."""
        return lf

    def with_value(self, category: Category, old: str, new: str) -> Category:
        """The category of a word such as `[*NUM*]`, for the word `new`."""
        return category

    def _dressed(self, category: Category) -> Category:
        variables = ((n, v.partition("<")[0]) for atom in category.atoms() for n, v in atom.features)
        uses = Counter(each for each in variables if is_variable(each[1]))

        def value(name: str, old: str) -> str:
            variable = old.partition("<")[0]
            if not is_variable(old) or variable == "?":
                return old
            if uses[name, variable] == 1:
                return _value("?", subtypes_of(old))
            # An instance of T has a variable for every feature, which the grammar's writer never wrote.
            return old if name in self.with_variables else f"{spelling.HIDDEN}{old[1:]}"

        def leaf(part: Category) -> Category:
            if not isinstance(part, Atom):
                return part
            features = [(name, new) for name, old in part.features if (new := value(name, old)) != "?"]
            return aliased(Atom(part.name, features, self))

        def aliased(part: Category) -> Category:
            alias = None if part.code in self._spelt_out else self._aliases.get(part.code)
            return part.called(alias) if alias else part

        return category.fold(leaf, lambda old, result, argument: aliased(old.rebuilt(result, argument)))

    def hierarchies(self) -> tuple[list[tuple[str, list[str]]], list[tuple[str, str]]]:
        """For rules, in the engine's names: each value with its subtypes, and each atom with its category."""
        values, atoms = [], []
        for name, top in self.features.tops.items():
            below = sorted(self.features.below(name))
            if self.atom_names.knows(top):
                atoms.append((self.atom_names.code(name), self._atom(name, {}).code))
            elif len(below) > 1:
                values.append((self.value_names.code(name), list(map(self.value_names.code, below))))
        return values, atoms

    def spell(self, category: Category) -> str:
        return spelling.category_text(category, self)

    def atom_name(self, atom: Atom, whole: bool = False) -> str:
        return spelling.atom_name(atom, self)

    def labels(self, atom: Atom, named: bool = False, whole: bool = False) -> list[str]:
        return spelling.labels(atom, self, named)

    def spell_feature(self, name: str, value: str) -> str:
        """`agr=non3s`, or the atom's own name for its sort."""
        atom = Atom("x", {name: f"?<{'|'.join(among)}>" if (among := subtypes_of(value)) else value}, self)
        return spelling.atom_name(atom, self) if name == SORT else spelling.labels(atom, self, named=True)[0]

    def line(self, statement: Entry | UnaryRule) -> str:
        from ccglog.grammar.paper.writing import statement_line

        return statement_line(statement)


def _value(variable: str, among: list[str]) -> str:
    """The engine's value for a variable, `?` if it has no name, that must be one of `among`."""
    if len(among) == 1 and variable == "?":
        return among[0]
    return f"{variable}<{'|'.join(sorted(among))}>" if among else variable


def _with_head(category: Category, change: Callable[[Atom], Atom], named: Named) -> Category:
    """`VP_to` gives the feature to the last result of `VP`."""
    *functors, head = category.spine()
    if not isinstance(head, Atom):
        raise Mistake(f"{named.name} does not end in an atom, so it cannot have features", named.start)
    whole: Category = change(head)
    for functor in reversed(functors):
        assert isinstance(functor, Functor)
        whole = functor.rebuilt(whole, functor.argument)
    return whole
