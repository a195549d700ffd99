"""Runs every check on a grammar."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from ccglog.base.errors import Error
from ccglog.base.limits import timed
from ccglog.base.names import fold
from ccglog.base.wording import counted
from ccglog.diagnosis.checking import meanings, spelling
from ccglog.diagnosis.checking.mistakes import Mistake
from ccglog.diagnosis.checking.postulates import postulate_mistakes
from ccglog.diagnosis.checking.rule_types import ill_typed_rules
from ccglog.diagnosis.checking.supply import Supply, rule_clauses
from ccglog.diagnosis.checking.types import idle_declarations, misfits
from ccglog.diagnosis.inference.theories import types_of
from ccglog.grammar import Grammar
from ccglog.grammar.category import Atom, Category
from ccglog.grammar.formats.given import GrammarLike
from ccglog.grammar.semantics.declarations import is_typed
from ccglog.parsing.parser import Parser, parser_of

_SINGULARS = {"entries": "entry", "categories": "category"}


@dataclass(frozen=True)
class Report:
    """It is true if no mistake was found."""

    size: dict[str, int]
    """How many `entries`, `words`, `unary_rules`, `categories`, `atoms` and `features` there are."""
    mistakes: list[Mistake]
    """In file order. Each has a `kind`, a `message` and a `place`."""
    name: str

    def __bool__(self) -> bool:
        return not self.mistakes

    def to_json(self) -> dict[str, object]:
        """The record of `ccglog check`."""
        mistakes = [
            {
                "kind": each.kind,
                "file": each.place and each.place.file,
                "line": each.place and each.place.line,
                "message": each.message,
            }
            for each in self.mistakes
        ]
        return {"grammar": self.name, **self.size, "mistakes": mistakes}

    def to_text(self, limit: int = 5) -> str:
        """The size, and at most `limit` mistakes of each kind."""
        names = {key: key if n != 1 else _SINGULARS.get(key, key[:-1]) for key, n in self.size.items()}
        lines = [", ".join(f"{count} {names[key].replace('_', ' ')}" for key, count in self.size.items())]
        seen: Counter[str] = Counter()
        for mistake in self.mistakes:
            seen[mistake.kind] += 1
            lines += [str(mistake)] if seen[mistake.kind] <= limit else []
        total = counted(len(self.mistakes), "likely mistake") if self.mistakes else "no likely mistakes"
        hidden = [f"{count - limit} {kind}" for kind, count in seen.items() if count > limit]
        return "\n".join(
            [*lines, f"{total}; not shown (see --limit): {', '.join(hidden)}" if hidden else total]
        )

    def __str__(self) -> str:
        return self.to_text()


def check(grammar: GrammarLike, *, types: bool | None = None) -> Report:
    """The size of a grammar and its likely mistakes. Give a parser to take its rules into account.

    `types` checks that LFs have the types of their categories. That is the default for a grammar in the
    paper notation, or one that declares a type.
    """
    parser = parser_of(grammar)
    grammar = parser.grammar
    typed = is_typed(grammar) if types is None else types
    if types and grammar.is_hybrid:
        raise Error(f"{grammar.name}: meanings in hybrid logic have no types to check")
    with timed(parser.limits):
        clauses = rule_clauses(parser)
        supply = Supply(parser, clauses)
        elsewhere = [each for clause in clauses for each in (*clause.premises, clause.result)]
        mistakes = [
            *spelling.used_once(grammar, [*elsewhere, *(parser.goals(None) or [Atom("s")])]),
            *spelling.misspelt_values(grammar),
            *supply.unproduced_arguments(),
            *supply.dead_rules(),
            *([] if grammar.is_hybrid else _lambda_mistakes(parser, typed, elsewhere)),
            *postulate_mistakes(parser),
            *spelling.duplicates(grammar),
        ]
    mistakes.sort(
        key=lambda each: (each.place.file != grammar.name, each.place.line) if each.place else (0, 0)
    )
    return Report(_size(grammar), mistakes, grammar.name)


def _lambda_mistakes(parser: Parser, typed: bool, elsewhere: list[Category]) -> list[Mistake]:
    grammar = parser.grammar
    return [
        *spelling.shared_variables(grammar),
        *meanings.free_symbols(grammar),
        *(_type_mistakes(parser) if typed else meanings.extra_lambdas(grammar, elsewhere)),
    ]


def _type_mistakes(parser: Parser) -> list[Mistake]:
    types, grammar = types_of(parser), parser.grammar
    return [*idle_declarations(types, grammar), *misfits(types, grammar), *ill_typed_rules(parser, types)]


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
        "features": len({name for atom in atoms for name, _ in atom.features} - {"##"}),
    }
