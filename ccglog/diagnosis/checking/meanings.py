"""Likely mistakes in the LFs of entries and rules."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ccglog.base.names import written
from ccglog.diagnosis.checking.mistakes import Mistake, Statement, others_too
from ccglog.diagnosis.wording import name_of
from ccglog.grammar import Entry, Grammar
from ccglog.grammar.category import Atom, Category, Functor
from ccglog.logic import Lambda, Symbol, Term, Variable

_SATURATED = ("s", "np")
_HABIT = 0.1
"""What this share of comparable entries do is the grammar's habit, not a slip."""
_FEW = 5


def free_symbols(grammar: Grammar) -> Iterator[Mistake]:
    users: dict[str, list[Statement]] = defaultdict(list)
    for statement in grammar:
        for name in dict.fromkeys(part.name for part in statement.lf.parts() if isinstance(part, Symbol)):
            users[name].append(statement)
    # In a grammar that writes its constants bare, only names that are elsewhere bound look like slips.
    bare = dict.fromkeys(statement for statements in users.values() for statement in statements)
    habitual = []
    if len(bare) > max(_FEW, _HABIT * len(grammar)):
        bound = {part.name for each in grammar for part in each.lf.parts() if isinstance(part, Lambda)}
        habitual = [name for name in users if name not in bound]
    for name, statements in users.items():
        if name not in habitual[1:]:
            spelt, first = written(name), statements[0]
            message = f"the LF of {name_of(first)} has the free symbol {spelt}{others_too(len(statements))}"
            like = (
                f"; likewise {_counted(len(habitual) - 1, 'other symbol')}" if name in habitual[:-1] else ""
            )
            yield Mistake(
                "free-symbol", f"{message}: bind it with a lambda, or write !{spelt}{like}", first.place
            )


def extra_lambdas(grammar: Grammar, elsewhere: Iterable[Category]) -> Iterator[Mistake]:
    """An atom may stand for a function, as `vp` often does. The rest of the grammar shows which do.

    An atom that a rule in `elsewhere` takes whole, such as `conj`, means whatever the rule wants.
    """
    extras: dict[str, list[tuple[Statement, int]]] = defaultdict(list)
    applied: dict[str, list[int]] = defaultdict(list)
    exempt = {each.name for each in elsewhere if isinstance(each, Atom)}.difference(_SATURATED)
    for statement in grammar:
        *functors, result = _category(statement).spine()
        lambdas, body = _opened(statement.lf)
        taken, fed = _uses(body)
        extra = lambdas - len(functors)
        # `\p\x.!every (p x)` binds a quantifier's variable, and takes no further argument.
        quantifies = extra > 0 and fed.issuperset(range(extra))
        if isinstance(result, Atom) and not result.is_meta and result.name not in exempt:
            extras[result.name].append((statement, 0 if quantifies else extra))
        for position, functor in enumerate(functors[:lambdas]):
            *inner, end = functor.argument.spine() if isinstance(functor, Functor) else [functor]
            if isinstance(end, Atom):
                applied[end.name].append(taken[lambdas - 1 - position] - len(inner))
    for name, found in extras.items():
        explained = max([int(name not in _SATURATED), *applied[name]])
        counts = Counter(extra for _, extra in found)
        for statement, extra in found:
            alike = sum(count for other, count in counts.items() if other >= extra) - 1
            if extra > explained and alike <= _HABIT * len(found):
                arity = _category(statement).arity
                message = f"the LF of {name_of(statement)} has {_counted(arity + extra, 'lambda')}"
                cause = f"its category takes {_counted(arity, 'argument')}"
                yield Mistake("extra-lambda", f"{message}, but {cause}", statement.place)


def _category(statement: Statement) -> Category:
    return statement.category if isinstance(statement, Entry) else statement.as_functor


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _opened(lf: Term) -> tuple[int, Term]:
    lambdas = 0
    while isinstance(lf, Lambda):
        lambdas, lf = lambdas + 1, lf.body
    return lambdas, lf


def _uses(body: Term) -> tuple[Counter[int], set[int]]:
    """Of the variables bound outside `body`: the most arguments each takes, and which are given to one."""
    most: Counter[int] = Counter()
    fed: set[int] = set()
    pending = [(body, 0)]
    while pending:
        part, depth = pending.pop()
        head, arguments = part.spine()
        pending += [(argument, depth) for argument in arguments]
        if isinstance(head, Lambda):
            pending.append((head.body, depth + 1))
        elif isinstance(head, Variable) and head.index >= depth:
            most[head.index - depth] = max(most[head.index - depth], len(arguments))
            fed.update(each.index - depth for each in arguments if isinstance(each, Variable))
    return most, fed
