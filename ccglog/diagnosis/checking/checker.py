"""Runs every check on a grammar."""

from __future__ import annotations

from dataclasses import dataclass

from ccglog.base.errors import Error
from ccglog.base.limits import timed
from ccglog.base.names import fold
from ccglog.diagnosis.checking import meanings, spelling
from ccglog.diagnosis.checking.mistakes import Mistake
from ccglog.diagnosis.checking.supply import Supply, rule_clauses
from ccglog.grammar import Grammar
from ccglog.grammar.category import Atom
from ccglog.parsing.parser import Parser


@dataclass(frozen=True)
class Report:
    """It is true if no mistake was found."""

    size: dict[str, int]
    """How many `entries`, `words`, `unary_rules`, `categories`, `atoms` and `features` there are."""
    mistakes: list[Mistake]
    """In file order. Each has a `kind`, a `message` and a `place`."""

    def __bool__(self) -> bool:
        return not self.mistakes


def check(grammar: Grammar | Parser) -> Report:
    """The size of a grammar and its likely mistakes. Give a parser to take its rules into account."""
    if not isinstance(grammar, Grammar | Parser):
        raise Error(f"expected a Grammar or a Parser, not {type(grammar).__name__}; get one from ccglog.load")
    parser = grammar if isinstance(grammar, Parser) else Parser(grammar)
    grammar = parser.grammar
    with timed(parser.limits):
        clauses = rule_clauses(parser)
        supply = Supply(parser, clauses)
        elsewhere = [each for clause in clauses for each in (*clause.premises, clause.result)]
        mistakes = [
            *spelling.used_once(grammar, [*elsewhere, *(parser.goals(None) or [Atom("s")])]),
            *spelling.misspelt_values(grammar),
            *supply.unproduced_arguments(),
            *supply.dead_rules(),
            *spelling.shared_variables(grammar),
            *meanings.free_symbols(grammar),
            *meanings.extra_lambdas(grammar, elsewhere),
            *spelling.duplicates(grammar),
        ]
    mistakes.sort(
        key=lambda each: (each.place.file != grammar.name, each.place.line) if each.place else (0, 0)
    )
    return Report(_size(grammar), mistakes)


def _size(grammar: Grammar) -> dict[str, int]:
    categories = set(grammar.categories())
    atoms = [atom for category in categories for atom in category.atoms() if not atom.is_meta]
    return {
        "entries": len(grammar.entries),
        "words": len(
            {(each.word if each.quoted else fold(each.word), each.quoted) for each in grammar.entries}
        ),
        "unary_rules": len(grammar.rules),
        "categories": len(categories),
        "atoms": len({atom.name for atom in atoms}),
        "features": len({name for atom in atoms for name, _ in atom.features}),
    }
