"""A meaning as a set of predications, and as a lambda term over its indices.

`@e:action(buy ∧ <Actor>x)`, where a category has the indices `e` and `x`, is
`λe.λx.buy′ e ∧ Actor′ e x ∧ ":action" e`. A variable that is no index is bound by `∃`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.logic.hybrid.sorts import TOP, Sorts
from ccglog.logic.term import Application, Constant, Lambda, Symbol, Term, Variable, in_paper

Predication = tuple[str, str, str]
"""A nominal, a relation and a value. A proposition has no relation, and a sort has `SORT`."""
SORT = ":"
MARK = "\x01"
"""What the name of a variable starts with."""
AND, EXISTS, TRUE = Constant("AND"), Constant("EXISTS"), Constant("true")


@cache
def variable(number: int) -> str:
    return f"{MARK}{number}"


class Meaning(NamedTuple):
    """Its indices are the first `arity` of its `size` variables."""

    arity: int
    size: int
    predications: tuple[Predication, ...]

    def renamed(self, values: Sequence[str]) -> list[Predication]:
        """The predications with one of `values` for each variable."""
        new = dict(zip(map(variable, range(self.size)), values, strict=True)).get
        return [(new(a, a), relation, new(b, b)) for a, relation, b in self.predications]


def canonical(arity: int, predications: Iterable[Predication], sorts: Sorts) -> Meaning:
    """One form for all that differ only in their order, or in the names of variables that are no indices."""
    kept: set[Predication] = set()
    sorted_as: dict[str, str] = {}
    for each in predications:
        if each[1] != SORT:
            kept.add(each)
        elif (known := sorted_as.setdefault(each[0], each[2])) != each[2]:
            sorted_as[each[0]] = sorts.common(known, each[2]) or known
    indices = set(map(variable, range(arity)))
    names = {a: b for a, relation, b in sorted(each for each in kept if not each[1])}
    used = {term for a, _, b in kept for term in (a, b) if term[:1] == MARK}
    kept.update((name, SORT, sort) for name, sort in sorted_as.items() if name in used or name in indices)
    hidden = _in_order({name: names.get(name, "") for name in used - indices}, kept)
    new = {name: variable(number) for number, name in enumerate(hidden, arity)}.get
    listed = sorted([(new(a, a), relation, new(b, b)) for a, relation, b in kept])
    return Meaning(arity, arity + len(hidden), tuple(listed))


def _in_order(labels: Mapping[str, str], predications: Collection[Predication]) -> list[str]:
    """Variables by their propositions. Those with the same are told apart by what they are related to."""
    if len(set(labels.values())) == len(labels):
        return sorted(labels, key=labels.__getitem__)
    colours, uses = dict(labels), Counter(labels.values())
    around: dict[str, list[tuple[str, str]]] = {name: [] for name in labels if uses[labels[name]] > 1}
    for a, relation, b in predications:
        if a in around:
            around[a].append((f">{relation} ", b))
        if b in around:
            around[b].append((f"<{relation} ", a))
    while around:
        groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for name, edges in around.items():
            seen = sorted(way + colours.get(other, other) for way, other in edges)
            groups[(colours[name], *seen)].append(name)
        if len(groups) == len({colours[name] for name in around}):  # they are alike, so any may be first
            groups["", ""] = [groups[min(groups)].pop()]
        for number, key in enumerate(sorted(groups)):
            for name in groups[key]:
                colours[name] += f"{MARK}{number}"
            if len(groups[key]) == 1:
                del around[groups[key][0]]
    return sorted(colours, key=colours.__getitem__)


def predication_term(predication: Predication, variables: Mapping[str, Term]) -> Term:
    subject, relation, value = predication
    first = variables.get(subject) or Constant(subject)
    if relation in ("", SORT):
        return Application(variables.get(value) or Constant(relation + value), first)
    return Application(Application(Constant(relation), first), variables.get(value) or Constant(value))


def conjunction(parts: Sequence[Term]) -> Term:
    whole = parts[0] if parts else TRUE
    for part in parts[1:]:
        whole = Application(Application(AND, whole), part)
    return whole


def closed(body: Term, arity: int, names: Sequence[str]) -> Term:
    """`body` under a `λ` for each of the first `arity` of `names`, and an `∃` for each other."""
    for number in reversed(range(len(names))):
        body = (
            Lambda(body, names[number])
            if number < arity
            else Application(EXISTS, Lambda(body, names[number]))
        )
    return in_paper(body)


def bound_variables(size: int) -> dict[str, Term]:
    """Each variable as it stands in the body of `closed`."""
    return {variable(number): Variable(size - 1 - number) for number in range(size)}


def term_of(meaning: Meaning) -> Term:
    variables = bound_variables(meaning.size)
    body = conjunction([predication_term(each, variables) for each in meaning.predications])
    return closed(body, meaning.arity, [f"x{number + 1}" for number in range(meaning.size)])


def meaning_of(term: Term) -> tuple[Meaning, list[str]]:
    """The predications of a normal term, and the name of each variable. A free symbol is a variable too."""
    names: list[str] = []
    free: dict[str, str] = {}

    def fresh(name: str) -> str:
        names.append(name)
        return variable(len(names) - 1)

    def leaf(part: Term, scope: tuple[str, ...]) -> str:
        if isinstance(part, Symbol):
            return free.get(part.name) or free.setdefault(part.name, fresh(part.name))
        if not isinstance(part, Variable | Constant):
            raise Error(f"{term} is no meaning in hybrid logic, which relates only names")
        return part.name if isinstance(part, Constant) else scope[-1 - part.index]

    body, scope = term, tuple[str, ...]()
    while isinstance(body, Lambda):
        scope = (*scope, fresh(body.name))
        body = body.body
    arity, pending = len(scope), [(body, scope)]
    predications: list[Predication] = []
    while pending:
        body, scope = pending.pop()
        head, arguments = body.spine()
        if head == AND and len(arguments) == 2 and all(each.size > 1 or each == TRUE for each in arguments):
            pending += ((each, scope) for each in reversed(arguments))
        elif head == EXISTS and len(arguments) == 1 and isinstance(binder := arguments[0], Lambda):
            pending.append((binder.body, (*scope, fresh(binder.name))))
        elif len(arguments) == 1:
            subject, name = leaf(arguments[0], scope), leaf(head, scope)
            is_sort = name[:1] == SORT and name[1:] != ""
            if name != SORT + TOP:
                predications.append((subject, SORT, name[1:]) if is_sort else (subject, "", name))
        elif len(arguments) == 2 and isinstance(head, Constant):
            predications.append((leaf(arguments[0], scope), head.name, leaf(arguments[1], scope)))
        elif body != TRUE:
            raise Error(f"{term} is no meaning in hybrid logic, such as @e(sleep ∧ <Actor>(x ∧ ann))")
    return Meaning(arity, len(names), tuple(predications)), names
