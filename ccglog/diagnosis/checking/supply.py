"""Arguments that nothing produces, and rules that can never fire.

A category gives its results and seeks its arguments. Inside an argument the roles change places:
`s/(s\\np)` seeks a functor, and gives it an `np`. Every atom that is sought must be given somewhere, and
so must every slash with its atomic argument. The engine says what matches.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ccglog.base.errors import Place
from ccglog.diagnosis.checking.mistakes import Mistake, Statement, others_too
from ccglog.diagnosis.wording import name_of
from ccglog.grammar import Entry, UnaryRule
from ccglog.grammar.category import Atom, Category, Direction, Functor, Open
from ccglog.parsing.forest.graph import engine_category
from ccglog.parsing.parser import Parser


class Clause(NamedTuple):
    """A clause of a rule that is on, other than the grammar's own."""

    name: str
    place: Place
    premises: list[Category]
    result: Category


def rule_clauses(parser: Parser) -> list[Clause]:
    own = {
        (rule.place.file, rule.place.line) if rule.place else ("<grammar>", 0)
        for rule in parser.grammar.rules
    }
    return [
        Clause(name, Place(file, line), list(map(engine_category, premises)), engine_category(result))
        for name, file, line, premises, result in parser.rulebook.ask("diagnosis", "rule_patterns")
        if (file, line) not in own
    ]


def _directions(functor: Functor, is_given: bool) -> list[Direction]:
    """A `|` gives both directions, and seeks neither."""
    return [functor.direction] if functor.direction != "|" else ["/", "\\"] if is_given else []


def _roles(category: Category, given: bool) -> Iterator[tuple[Category, bool, Category]]:
    """Each atom and each slash with its atomic argument, whether it is given, and the argument it is in."""
    pending = [(category, given, category)]
    while pending:
        part, is_given, within = pending.pop()
        if isinstance(part, Functor):
            if isinstance(part.argument, Atom) and not part.argument.is_meta:
                for direction in _directions(part, is_given):
                    yield Functor(Open(), direction, part.argument), is_given, within
            pending += [
                (part.argument, not is_given, part.argument if is_given else within),
                (part.result, is_given, within),
            ]
        elif isinstance(part, Atom) and not part.is_meta:
            yield part, is_given, within


class Supply:
    def __init__(self, parser: Parser, clauses: Sequence[Clause]) -> None:
        self._parser, self._clauses = parser, clauses
        grammar = parser.instances()
        self._made = [*dict.fromkeys(entry.category for entry in grammar.entries)]
        self._made += [clause.result for clause in clauses if not isinstance(clause.result, Open)]
        made = [*self._made, *(rule.output for rule in grammar.rules)]
        taken = [*(rule.input for rule in grammar.rules), *(p for clause in clauses for p in clause.premises)]
        roles = [role for each in made for role in _roles(each, True)]
        roles += [role for each in taken for role in _roles(each, False)]
        sought = [part for part, given, _ in roles if not given]
        self._lacking = self._unmatched(sought, [part for part, given, _ in roles if given])

    def _unmatched(self, sought: Iterable[Category], given: Iterable[Category]) -> set[Category]:
        distinct = list(dict.fromkeys(sought))
        offered = dict.fromkeys(each.code for each in given)
        answers = self._parser.rulebook.ask("diagnosis", "matched", [each.code for each in distinct], offered)
        return {category for category, found in zip(distinct, answers, strict=True) if not found}

    def _unmet(self, category: Category, given: bool) -> list[Category]:
        """The arguments within `category` that nothing can be."""
        roles = _roles(category, given)
        return [within for part, is_given, within in roles if not is_given and part in self._lacking]

    def unproduced_arguments(self) -> Iterator[Mistake]:
        seekers: dict[Category, list[Statement]] = defaultdict(list)
        unmet: dict[Category, list[Category]] = {}
        for statement in self._parser.grammar:
            category = statement.category if isinstance(statement, Entry) else statement.output
            if category not in unmet:
                unmet[category] = list(dict.fromkeys(self._unmet(category, True)))
            for argument in unmet[category]:
                seekers[argument].append(statement)
        for argument, (first, *rest) in seekers.items():
            message = (
                f"nothing produces the argument {argument} of {name_of(first)}{others_too(1 + len(rest))}"
            )
            yield Mistake("unproduced-argument", message, first.place)

    def dead_rules(self) -> Iterator[Mistake]:
        for position, rule in enumerate(self._parser.grammar.rules):
            if cause := self._why_dead(position, rule):
                yield Mistake("dead-rule", f"{name_of(rule)} can never fire: {cause}", rule.place)
        files = {source.name for source in self._parser.rule_sources}
        causes: dict[str, list[tuple[Place, list[Category]]]] = defaultdict(list)
        for name, place, premises, _ in self._clauses:
            if place.file in files:
                causes[name].append((place, [each for each in premises if self._unmet(each, False)]))
        for name, clauses in causes.items():
            if all(premises for _, premises in clauses):
                message = f"the rule {name} can never fire: nothing produces {clauses[0][1][0]}"
                yield Mistake("dead-rule", message, clauses[0][0])

    def _why_dead(self, position: int, rule: UnaryRule) -> str | None:
        if self._unmet(rule.input, False):
            return f"nothing produces {rule.input}"
        if not isinstance(rule.input, Atom):
            return None  # composition may build a functor that no entry has
        # A rule sees the outputs of earlier rules, and what is left of any output once it has its arguments.
        rules = self._parser.grammar.rules
        if self._parser.grammar.is_hybrid or any(each.output.is_schema for each in rules):
            return None
        outputs = [each.output for number, each in enumerate(rules) if number < position or each.output.arity]
        ends = {[*each.spine()][-1] for each in (*self._made, *outputs)} - {Open()}
        if not self._unmatched([rule.input], ends):
            return None
        later = [each for each in rules[position + 1 :] if isinstance(each.output, Atom)]
        maker = next((each for each in later if not self._unmatched([rule.input], [each.output])), None)
        if maker:
            return f"only {name_of(maker)} produces {rule.input}, and rules run in file order; move it below"
        return f"no phrase can be {rule.input}"
