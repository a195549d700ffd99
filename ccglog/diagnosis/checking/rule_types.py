"""Combinators whose LFs do not have the types that their categories demand.

A rule is checked as a schema, in which a variable stands for any type unless the rule's body names it.
A user's rule that has a body is also checked on what it makes of the grammar's own categories.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from ccglog.base.errors import LimitError, ReadError
from ccglog.base.limits import check_clock
from ccglog.base.syntax import Builder, Syntax
from ccglog.base.syntax import Mistake as Unread
from ccglog.diagnosis.checking.mistakes import Mistake
from ccglog.diagnosis.checking.types import misfit_text
from ccglog.diagnosis.wording import listed
from ccglog.grammar import Entry, Seed, Token, notation
from ccglog.grammar.category import Atom, Category, Functor, Singleton
from ccglog.grammar.semantics.typing import GrammarTypes, Misfit
from ccglog.logic import IDENTITY, Lambda, Term, bind_names
from ccglog.logic.reading import lf as read_lf
from ccglog.logic.types import Unknown
from ccglog.logic.types.unification import undo
from ccglog.logic.types.values import Open, function
from ccglog.parsing.forest.graph import Step
from ccglog.parsing.parser import Parser
from ccglog.parsing.rules.listing import Rule, known_rules

_MOST_CATEGORIES = 150
_BLANKS = count()
_VARIABLE = re.compile(r"@?[A-Z_]\w*")


class _Schemas(Builder):
    """A variable becomes a singleton, a leaf that keeps its name and has no type of its own."""

    def functor(self, parts: list[Any]) -> Category:
        return Functor(parts[0], "/", parts[1])

    def leaf(self, parts: list[Any]) -> Category:
        name = parts[0].partition("[")[0]
        if _VARIABLE.fullmatch(name) or name[0] == '"':
            return Singleton([f"_{next(_BLANKS)}" if name == "_" else name.replace('"', "'")])
        with suppress(ReadError):
            return notation.category(re.sub(r"\[.*\?.*", "", parts[0]))
        return Atom(name)


_SYNTAX = Syntax(
    [Path(__file__).with_name("schema.lark")],
    _Schemas(),
    lambda stop: stop.expected("a category"),
    ["category"],
)


def ill_typed_rules(parser: Parser, types: GrammarTypes) -> Iterator[Mistake]:
    own = {(rule.place.file, rule.place.line) for rule in parser.grammar.rules if rule.place}
    own |= {("<grammar>", 0)}
    rules = [r for r in known_rules(parser.rulebook) if r.on and (r.place.file, r.place.line) not in own]
    faults = {rule: text for rule in rules if (text := _as_schema(rule, types, parser))}
    users = {source.name for source in parser.rule_sources}
    doubtful = [each for each in rules if each.condition and each.place.file in users and each not in faults]
    if doubtful:
        faults |= _in_use(doubtful, types, parser)
    reported = set()
    for rule, text in faults.items():
        if rule.place not in reported:  # a mirror image has the place of its original
            reported.add(rule.place)
            yield Mistake("type", text, rule.place)


def _as_schema(rule: Rule, types: GrammarTypes, parser: Parser) -> str | None:
    try:
        categories = [_SYNTAX.parse(each) for each in (*rule.premises, rule.result)]
    except Unread:  # it has a $, and so a body
        return None
    named = set(_VARIABLE.findall(rule.condition))
    variables = set(
        _VARIABLE.findall(re.sub(r'"[^"]*"|\[[^\]]*\]', "", " ".join((*rule.premises, rule.result))))
    )
    fixed = {str(Singleton([name])): name for name in variables - named if name[0] not in "_@"}
    lf = read_lf(rule.lf, parser.limits, notation="ccg")
    if named & {each.name.capitalize() for each in lf.parts() if isinstance(each, Lambda)}:
        fixed = {}  # the body says how many arguments there are
    for name in reversed(rule.premise_lfs):
        lf = Lambda(lf, name)
    # An atom that the lexicon does not have is no concern of this grammar's.
    atoms = {atom.name for each in parser.grammar.categories() for atom in each.atoms()}
    known = [
        each.map_atoms(lambda a: a if a.name in atoms else Singleton([f"atom {a.name}"]))
        for each in categories
    ]
    misfit = _misfit(bind_names(lf), [types.of(each, fixed) for each in known], types, parser)
    return misfit and misfit_text(
        misfit, _called(rule), rule.schema.replace("  ", " "), types, parser.grammar
    )


def _in_use(rules: Sequence[Rule], types: GrammarTypes, parser: Parser) -> dict[Rule, str]:
    """Parses a few tokens that each have all the grammar's categories, and those categories' results."""
    parts = (part for each in parser.instances().categories() for part in each.spine())
    categories = sorted(dict.fromkeys(parts), key=lambda each: len(str(each)))[:_MOST_CATEGORIES]
    entries = [Entry("word", category, IDENTITY) for category in categories]
    length = max(len(rule.premises) for rule in rules)
    seeds = [Seed(position, position + 1, entry) for position in range(length) for entry in entries]
    try:
        chart = parser.deduce("whole_chart", [Token("word")] * length, seeds, [])
        _, nodes = chart.unpack([item for end in range(1, length + 1) for item in chart.items(0, end)])
    except LimitError:
        check_clock()
        return {}
    waiting, faults = {rule.name: rule for rule in reversed(rules)}, {}
    for node in nodes:
        for step, children in node.edges:
            if isinstance(step, Step) and step.source is None and step.name in waiting:
                given = [each.category for each in children]
                if misfit := _misfit(
                    step.lf, [types.of(each) for each in (*given, node.category)], types, parser
                ):
                    rule = waiting.pop(step.name)
                    use = f"making {node.category} of {listed(given, 'and')}"
                    faults[rule] = misfit_text(misfit, _called(rule), use, types, parser.grammar)
    return faults


def _misfit(lf: Term, parts: Sequence[Open], types: GrammarTypes, parser: Parser) -> Misfit | None:
    trail: list[Unknown] = []
    misfit = types.misfit(parser.grammar.lf(lf, parser.limits), function(*parts), trail)
    undo(trail)
    return misfit


def _called(rule: Rule) -> str:
    return f"the LF of the rule {rule.name}"
