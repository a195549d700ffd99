"""Tidies the normal form of a sentence's templates, and carries out the operators that they may use.

| `true′` | vanishes |
| `the′ R P` | `∃x[R x ∧ P x]`. An R is presupposed, and a proof may assume that there is no other. |
| `presupposed′ φ` | φ, which moves out of the negations around it unless they bind its variables |
| `polar′ φ ψ` | φ, or ψ where it is in the scope of an odd number of negations and antecedents |
| `where′ c x φ` | φ with x for the constant c |
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.logic import Constant, Lambda, Term, Variable, apply


class Var:
    __slots__ = ("hint",)

    def __init__(self, hint: str) -> None:
        self.hint = hint


class Call(NamedTuple):
    name: str
    arguments: tuple[Formula, ...] = ()


class Bound(NamedTuple):
    """`sign` is ALL or EXISTS, or empty for a property."""

    sign: str
    variable: Var
    body: Formula


Formula = Var | Call | Bound
TRUE = Call("AND")
QUESTION = "question"


class _Place(NamedTuple):
    variables: tuple[Var, ...] = ()
    values: tuple[tuple[Term, Formula], ...] = ()
    upward: bool = True
    denied: bool = False
    projects: bool = True


class Tidied:
    """`formula` has what is presupposed as its first conjuncts."""

    def __init__(self, term: Term) -> None:
        self.descriptions: list[Bound] = []
        """The properties that `the′` takes to be true of just one thing."""
        self._presupposed: list[Formula] = []
        asserted = self._read(term, _Place())
        self.formula = conjoined([*self._presupposed, asserted])

    def _read(self, term: Term, place: _Place) -> Formula:
        if isinstance(term, Lambda):
            return self._bound("", term, place)
        head, parts = term.spine()
        if isinstance(head, Variable) and not parts:
            return place.variables[-1 - head.index]
        if not isinstance(head, Constant):
            raise Error("its templates quantify over a function")
        inside = place._replace(projects=False) if place.projects else place
        match head.name, parts:
            case "true", []:
                return TRUE
            case name, []:
                return next((value for constant, value in place.values if constant == head), Call(name))
            case "AND", _:
                return conjoined(self._read(each, place) for each in parts)
            case "NOT", [body]:
                return negated(self._read(body, place._replace(upward=not place.upward, denied=True)))
            case "IMP", [given, then]:
                condition = self._read(given, inside._replace(upward=not place.upward))
                result = self._read(then, inside)
                return result if condition == TRUE else Call("IMP", (condition, result))
            case "OR", _:
                return Call("OR", tuple(self._read(each, inside) for each in parts))
            case "EXISTS", [body]:
                return _exists(self._bound("EXISTS", body, place))
            case "ALL", [body]:
                return self._bound("ALL", body, inside)
            case "the", [restriction, scope]:
                own = self._bound("EXISTS", restriction, inside._replace(upward=True))
                if is_closed(own):
                    self.descriptions.append(own)
                    self._presupposed += [_exists(own)] * (place.projects and place.denied)
                rest = self._bound("", scope, place, own.variable).body
                return _exists(own._replace(body=conjoined([own.body, rest])))
            case "presupposed", [body]:
                if not (place.projects and place.denied and not body.loose):
                    return self._read(body, place)
                self._presupposed.append(self._read(body, _Place()))
                return TRUE
            case "polar", [upward, downward]:
                return self._read(upward if place.upward else downward, place)
            case "where", [constant, value, body]:
                values = ((constant, self._read(value, place)), *place.values)
                return self._read(body, place._replace(values=values))
        inside = inside._replace(upward=head.name != QUESTION)
        return Call(head.name, tuple(self._read(each, inside) for each in parts))

    def _bound(self, sign: str, term: Term, place: _Place, variable: Var | None = None) -> Bound:
        variable = variable or Var(term.name if isinstance(term, Lambda) else "x")
        if isinstance(term, Lambda):
            body = self._read(term.body, place._replace(variables=(*place.variables, variable)))
        else:
            known = self._read(term, place)
            if not isinstance(known, Call):
                raise Error("its templates quantify over a function")
            body = Call(known.name, (*known.arguments, variable))
        return Bound(sign, variable, body)


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    return formula.arguments if isinstance(formula, Call) and formula.name == "AND" else (formula,)


def conjoined(formulas: Iterable[Formula]) -> Formula:
    found = [part for each in formulas for part in conjuncts(each)]
    return found[0] if len(found) == 1 else Call("AND", tuple(found))


def negated(formula: Formula) -> Formula:
    twice = isinstance(formula, Call) and formula.name == "NOT"
    return formula.arguments[0] if twice else Call("NOT", (formula,))  # type: ignore[union-attr]


def _exists(bound: Bound) -> Formula:
    """`∃y[baker y ∧ x = y]` is `baker x`."""
    own = conjuncts(bound.body)
    for each in own:
        if isinstance(each, Call) and each.name == "EQ" and bound.variable in each.arguments:
            value = each.arguments[each.arguments[0] is bound.variable]
            if bound.variable not in parts_of(value):
                return conjoined(_with(other, bound.variable, value) for other in own if other is not each)
    return bound


def _with(formula: Formula, variable: Var, value: Formula) -> Formula:
    if isinstance(formula, Call):
        return Call(formula.name, tuple(_with(each, variable, value) for each in formula.arguments))
    if isinstance(formula, Bound):
        return formula._replace(body=_with(formula.body, variable, value))
    return value if formula is variable else formula


def just_one(description: Bound) -> Formula:
    """That no two things have the property."""
    one, other = description.variable, Var("y")
    both = conjoined([description.body, _with(description.body, one, other)])
    return Bound("ALL", one, Bound("ALL", other, Call("IMP", (both, Call("EQ", (one, other))))))


def parts_of(formula: Formula) -> Iterator[Formula]:
    pending = [formula]
    while pending:
        yield (part := pending.pop())
        if not isinstance(part, Var):
            pending += reversed(part.arguments) if isinstance(part, Call) else (part.body,)


def constants_of(formula: Formula) -> list[str]:
    return [part.name for part in parts_of(formula) if isinstance(part, Call)]


def is_closed(formula: Formula) -> bool:
    parts = list(parts_of(formula))
    return {each for each in parts if isinstance(each, Var)} <= {
        each.variable for each in parts if isinstance(each, Bound)
    }


def as_term(formula: Formula, naming: Callable[[str], str], around: tuple[Var, ...] = ()) -> Term:
    if isinstance(formula, Var):
        return Variable(around[::-1].index(formula))
    if isinstance(formula, Bound):
        body = Lambda(as_term(formula.body, naming, (*around, formula.variable)), formula.variable.hint)
        return apply(Constant(formula.sign), body) if formula.sign else body
    parts = [as_term(each, naming, around) for each in formula.arguments]
    if formula.name != "AND":
        return apply(Constant(naming(formula.name)), *parts)
    if not parts:
        return apply(Constant("ALL"), Lambda(apply(Constant("EQ"), Variable(0), Variable(0))))
    term = parts[0]
    for part in parts[1:]:
        term = apply(Constant("AND"), term, part)
    return term
