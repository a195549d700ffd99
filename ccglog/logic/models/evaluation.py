"""What a typed LF is worth in a finite model. Every argument is read by its extension."""

from __future__ import annotations

import difflib
from collections.abc import Iterator, Sequence
from itertools import compress, islice, product
from math import prod
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.limits import Limits, check_clock
from ccglog.base.names import fold
from ccglog.base.wording import counted
from ccglog.logic.models.model import Model, Row, Value, value_text
from ccglog.logic.term import Variable
from ccglog.logic.types import ENTITY, TRUTH, FunctionType, Typed, type_of, type_texts
from ccglog.logic.types.formulas import operands
from ccglog.logic.types.signature import role
from ccglog.logic.types.values import Open, resolved, uncurried

DESCRIPTION = "ι"
"""The function that says what a description picks out when it fits none, or several."""
_MOST_VALUES, _MOST_ROWS = 70_000, 1_100
_STEPS_PER_REDUCTION = 10

Values = tuple[Value, ...]


class Evaluator:
    """A `scope` has the values of the variables, innermost last. `more` are further arguments."""

    def __init__(self, model: Model, limits: Limits, *, strict: bool = True) -> None:
        self._model, self._limits, self._strict = model, limits, strict
        self._steps = 0
        self._relations: dict[tuple[str, int], frozenset[Row]] = {}
        self._functions: dict[tuple[str, int], dict[Row, list[Value]]] = {}

    def check_names(self, typed: Typed) -> None:
        """Refuses a name that is unknown or misused, even in a part that evaluation would pass over."""
        pending = [typed]
        while pending:
            part = pending.pop()
            pending += reversed(part.arguments)
            if type(part.head) is Variable or role(part.head, len(part.arguments)):
                continue
            arguments, result = uncurried(part.head_type)
            if arguments or result == TRUTH:
                self._relation(part.head.name, len(arguments) + (result != TRUTH))
            else:
                self._individual(part.head.name)

    def value(self, typed: Typed, scope: Values = ()) -> Value:
        if type(resolved(typed.type)) is not FunctionType:
            return self.applied(typed, scope)
        arguments, result = uncurried(typed.type)
        columns = [self.values_of(each) for each in arguments]
        if any(uncurried(each)[0] for each in arguments) and prod(map(len, columns)) > _MOST_ROWS:
            raise self._too_many(typed.type)
        rows = product(*columns)
        if result == TRUTH:
            return frozenset(row for row in rows if self._tried(typed, scope, row))
        return frozenset((*row, self._tried(typed, scope, row)) for row in rows)

    def applied(self, typed: Typed, scope: Values, more: Values = ()) -> Value:
        if bound := len(typed.binders):
            scope, more = scope + more[:bound], more[bound:]
        head, arguments = typed.head, typed.arguments
        if name := role(head, len(arguments)):
            if not more and name in ("AND", "OR"):
                truths = (self.applied(each, scope) for each in operands(typed))
                return all(truths) if name == "AND" else any(truths)
            if not more and name == "IMP":
                return not self.applied(arguments[0], scope) or self.applied(arguments[1], scope)
            if not more and name in ("ALL", "EXISTS"):
                return (self._instance(arguments[0], scope, name == "EXISTS") is None) == (name == "ALL")
        row = (*[self.value(each, scope) for each in arguments], *more)
        if name and name != "IOTA":
            return self._logical(name, row, typed)
        is_formula = uncurried(typed.head_type)[1] == TRUTH
        if name or type(head) is Variable:
            value, row = (self._described(row[0]), row[1:]) if name else (scope[-1 - head.index], row)
            if not isinstance(value, frozenset):
                return value
            return row in value if is_formula else next(each[-1] for each in value if each[:-1] == row)
        if is_formula:
            return row in self._relation(head.name, len(row))
        return self._function(head.name, row) if row else self._individual(head.name)

    def witnesses(self, typed: Typed, scope: Values = (), more: Values = ()) -> Iterator[tuple[str, Value]]:
        """The variables and values that make a universal false, or an existential true."""
        truth = self.applied(typed, scope, more)
        scope, more = scope + more[: len(typed.binders)], more[len(typed.binders) :]
        name, arguments = None if more else role(typed.head, len(typed.arguments)), typed.arguments
        if name == ("EXISTS" if truth else "ALL"):
            found = self._instance(arguments[0], scope, bool(truth))
            assert found is not None
            yield arguments[0].binders[0][0] if arguments[0].binders else "x", found[0]
            yield from self.witnesses(arguments[0], scope, found)
        elif name == "NOT" or (name == "IMP" and not truth):
            yield from self.witnesses(arguments[-1], scope)
        elif name in ("AND", "OR"):
            deciding = (each for each in operands(typed) if self.applied(each, scope) == truth)
            for each in deciding if truth and name == "AND" else islice(deciding, 1):
                yield from self.witnesses(each, scope)

    def values_of(self, type_: Open) -> Sequence[Value]:
        arguments, result = uncurried(type_)
        if not arguments:
            sort = result if isinstance(result, str) else ENTITY
            return (False, True) if sort == TRUTH else self._model.sorts.get(sort, self._model.domain)
        columns, results = [self.values_of(each) for each in arguments], self.values_of(result)
        if len(results) ** min(prod(map(len, columns)), 64) > _MOST_VALUES:
            raise self._too_many(type_)
        rows = list(product(*columns))
        tables = product(results, repeat=len(rows))
        if result == TRUTH:
            return [frozenset(compress(rows, table)) for table in tables]
        return [frozenset((*row, each) for row, each in zip(rows, table, strict=True)) for table in tables]

    def _too_many(self, type_: Open) -> Error:
        return Error(f"{self._model.name} has too many values of type {type_texts(type_)[0]} to try them all")

    def _tried(self, typed: Typed, scope: Values, row: Values) -> Value:
        self._steps += 1
        if not self._steps & 0x3FF:
            check_clock()
            self._limits.check(
                "reductions", self._steps // _STEPS_PER_REDUCTION, "the evaluation was given up"
            )
        return self.applied(typed, scope, row)

    def _instance(self, body: Typed, scope: Values, truth: bool) -> Values | None:
        for value in self.values_of(resolved(body.type).argument):
            if self._tried(body, scope, (value,)) == truth:
                return (value,)
        return None

    def _logical(self, name: str, row: Values, typed: Typed) -> Value:
        first = row[0]
        if not isinstance(first, frozenset) or name == "EQ":
            if name in ("EQ", "IFF"):
                return first == row[1]
            return {"NOT": not first, "AND": all(row), "OR": any(row), "IMP": not first or row[-1]}[name]
        everything = self.values_of(resolved(typed.head_type.argument).argument)
        return bool(first) if name == "EXISTS" else len(first) == len(everything)

    def _described(self, fitting: Any) -> Value:
        if len(fitting) == 1:
            only: Value = next(iter(fitting))[0]
            return only
        if DESCRIPTION in self._model.predicates:
            return self._function(DESCRIPTION, (fitting,))
        amount = f"{len(fitting)}: {value_text(fitting)}" if fitting else "none"
        raise Error(
            f"a description must fit one individual, and in {self._model.name} this one fits {amount}"
        )

    def _individual(self, name: str) -> str:
        if (known := spelling(self._model, name)) in self._model.constants:
            return self._model.constants[known]
        raise self._misused(name, "an individual")

    def _relation(self, name: str, width: int) -> frozenset[Row]:
        if (rows := self._relations.get((name, width))) is None:
            found = self._model.predicates.get(spelling(self._model, name))
            rows = frozenset([()] * found) if isinstance(found, bool) else found
            widths = {0} if isinstance(found, bool) else {len(row) for row in rows or ()} or {width}
            if rows is None or (self._strict and width not in widths):
                raise self._misused(name, _kind(width))
            rows = self._relations[name, width] = frozenset(row for row in rows if len(row) == width)
        return rows

    def _function(self, name: str, row: Values) -> Value:
        if (table := self._functions.get((name, len(row)))) is None:
            table = {}
            for each in self._relation(name, len(row) + 1):
                table.setdefault(each[:-1], []).append(each[-1])
            self._functions[name, len(row)] = table
        if len(values := table.get(row, [])) != 1:
            given = f"{counted(len(values), 'value')} for {value_text(row)}"
            raise Error(f"{name} is used as a function, but {self._model.name} gives it {given}")
        return values[0]

    def _misused(self, name: str, use: str) -> Error:
        model, known = self._model, spelling(self._model, name)
        if known in model.predicates:
            rows = model.predicates[known]
            kind = _kind(0 if isinstance(rows, bool) else min(map(len, rows), default=1))
        elif known in model.constants:
            kind = "an individual"
        else:
            close = difflib.get_close_matches(name.lower(), [*model.constants, *model.predicates], 1)
            return Error(
                f"{model.name} gives no value to {name}" + "".join(f"; did you mean {c}?" for c in close)
            )
        return Error(f"{name} is used as {use}, but in {model.name} it is {kind}")


def spelling(model: Model, name: str) -> str:
    """The model's own spelling of a name. That of `!ida` is IDA, which finds `ida`, as `"ida:e"` does."""
    if name in model.constants or name in model.predicates:
        return name
    if type_of(name):
        return spelling(model, name.rpartition(":")[0])
    if not name.isupper():
        return name
    found = {each for each in (*model.constants, *model.predicates) if fold(each) == fold(name)}
    return found.pop() if len(found) == 1 else name


def _kind(width: int) -> str:
    return f"a predicate of {counted(width, 'argument')}" if width else "a proposition"
