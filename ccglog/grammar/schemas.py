"""Schemas: categories with a variable, a `$`, a `|` or a set, each of which stands for several.

The engine finds a schema's instances (`prolog/categories/schemas.pl`). For each it gives a plan, which says
how many arguments each variable has and in what order each set stands. Here the plan is applied to the LF.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from hashlib import sha1
from itertools import count

from ccglog.base.errors import Error
from ccglog.base.quoting import Written, compound
from ccglog.grammar.category import Category, CategoryVariable, Dollar, Functor
from ccglog.logic import Application, Constant, Lambda, Symbol, Term, Variable, apply, bind_names
from ccglog.logic.paper.signs import DOTS, SET_MARKS, dots_label
from ccglog.logic.term import spelt_like

Plan = Mapping[str, Sequence[int]]
"""For a variable or a `$`, its number of arguments and its type's. For a set, the order of its members."""
_FORMULAS = {Constant(name) for name in ("AND", "OR", "NOT", "IMP", "IFF", "ALL", "EXISTS")}


def _key(part: Category) -> str | None:
    if isinstance(part, Functor) and isinstance(part.argument, Dollar):
        return f"{part.direction}${part.argument.label}"
    return part.name if isinstance(part, CategoryVariable) else None


def _set_key(members: list[Functor]) -> str:
    """Sets of an entry that are written alike stand in the same order."""
    written = ",".join(f"{each.slash}{each.argument.code}" for each in members)
    return sha1(written.encode(errors="replace")).hexdigest()[:12]


def has_variable(category: Category) -> bool:
    """Whether it has a variable or a `$`, and so has no end of instances."""
    return category.is_schema and any(map(_key, category.parts()))


def has_free_variable(output: Category, input: Category) -> bool:
    """Whether a rule's output has a variable or a `$` that its input does not bind."""
    return output.is_schema and bool({*map(_key, output.parts())} - {None, *map(_key, input.parts())})


def set_sizes(category: Category) -> set[int]:
    return {len(part.members()) for part in category.parts() if isinstance(part, Functor) and part.joined}


def dots_variable(name: str, category: Category) -> str | None:
    """Which `$` or variable the `…` of this name goes with, if there is just one that it could."""
    keys = list(dict.fromkeys(filter(None, map(_key, category.parts()))))
    label = name.removeprefix(DOTS)
    fitting = (
        [key for key in keys if key[1:] == f"${label}"]
        or [key for key in keys if label and label in (key, dots_label(key[1:]))]
        or ([] if label else [key for key in keys if "$" in key] or keys)
    )
    return fitting[0] if len(fitting) == 1 else None


def with_dots_as_one(category: Category, lf: Term) -> Category:
    """The category whose type `lf` has if each `…` is one argument, as a `$` is: `T` becomes `T$`."""
    keys = {dots_variable(name, category) for name in dots_in(lf)}

    def leaf(part: Category) -> Category:
        if isinstance(part, CategoryVariable) and part.name in keys and part.signature:
            return Functor(part, "|", Dollar(part.name, part.signature))
        return part

    return category.fold(leaf, Functor.rebuilt)


def dots_in(lf: Term) -> set[str]:
    return {part.name for part in lf.parts() if isinstance(part, Lambda) and part.name.startswith(DOTS)}


def schema_term(category: Category) -> Written:
    """The category as `schemas.pl` takes it."""
    if not category.is_schema:
        return compound("cat", category.code)
    if not isinstance(category, Functor):
        return compound("variable", _key(category) or "")
    if key := _key(category):
        return compound("dollar", key, category.direction, schema_term(category.result))
    members = category.members()
    slashes = [
        compound("argument", each.direction, each.mode, schema_term(each.argument)) for each in members
    ]
    return compound("set", _set_key(members) if members[1:] else "", schema_term(members[-1].result), slashes)


def instance_lf(category: Category, lf: Term, written_plan: str) -> Term:
    """The LF of the instance of `category` that has a plan such as `T=1,1;set=1,0`."""
    parts = (part.rpartition("=") for part in written_plan.split(";") if part)
    plan = {key: list(map(int, numbers.split(","))) for key, _, numbers in parts}
    sizes = {}
    for part in lf.parts():
        if isinstance(part, Lambda) and part.name.startswith(DOTS):
            if (variable := dots_variable(part.name, category)) is None:
                raise Error(f"the {part.name} of {lf} goes with no one $ or variable of {category}")
            arguments, by_type = plan[variable]
            # A connective joins truth values, so where X is a noun, the dots are its argument too.
            sizes[part.name] = by_type if part.body.spine()[0] in _FORMULAS else arguments
    spread = spread_dots(lf, sizes)
    if any(list(order) != sorted(order) for order in plan.values()):
        spread = bind_names(_Reordering(plan).of(category, spread, True))
    return spelt_like(spread, lf)


def spread_dots(lf: Term, sizes: Mapping[str, int]) -> Term:
    """The LF with this many variables for each `…` that `sizes` names."""
    levels: list[range] = []
    done: list[list[Term]] = []
    pending: list[tuple[Term, bool]] = [(lf, False)]
    while pending:
        part, visited = pending.pop()
        depth = levels[-1].stop if levels else 0
        if isinstance(part, Application) and visited:
            arguments = done.pop()
            done.append([apply(*done.pop(), *arguments)])
        elif isinstance(part, Application):
            pending += ((part, True), (part.argument, False), (part.function, False))
        elif isinstance(part, Lambda) and visited:
            (body,) = done.pop()
            for number in reversed(range(len(levels.pop()))):
                body = Lambda(body, "zwvu"[number % 4] if part.name in sizes else part.name.strip(SET_MARKS))
            done.append([body])
        elif isinstance(part, Lambda):
            levels.append(range(depth, depth + sizes.get(part.name, 1)))
            pending += ((part, True), (part.body, False))
        elif isinstance(part, Variable):
            done.append([Variable(depth - 1 - level) for level in levels[-1 - part.index]])
        else:
            done.append([part])
    return done[0][0]


class _Reordering:
    """An LF takes a set's members in the order written, and so do the functions that it is given."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._names = (f"{'xyzw'[number % 4]}{number // 4 or ''}" for number in count())

    def of(self, category: Category, term: Term, to_instance: bool) -> Term:
        """`term` takes the arguments of `category` in one of the two orders, and the result in the other."""
        written: list[tuple[str, Category]] = []
        actual: list[tuple[str, Category]] = []
        while isinstance(category, Functor) and set_sizes(category):
            members, key = category.members(), _key(category)
            arguments = [category.argument] * self._plan[key][0] if key else [m.argument for m in members]
            named = [(next(self._names), argument) for argument in arguments]
            written += named
            actual += [named[number] for number in self._plan[_set_key(members)]] if members[1:] else named
            category = members[-1].result
        given, taken = (written, actual) if to_instance else (actual, written)
        term = apply(term, *(self.of(argument, Symbol(name), not to_instance) for name, argument in given))
        for name, _ in reversed(taken):
            term = Lambda(term, name)
        return term
