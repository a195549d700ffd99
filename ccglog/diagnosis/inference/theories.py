"""What a grammar gives to a proof: its postulates, and the types of its constants."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ccglog.base.errors import Error
from ccglog.base.limits import Limits
from ccglog.grammar.semantics.declarations import is_typed
from ccglog.grammar.semantics.typing import GrammarTypes, grammar_types
from ccglog.logic import Term, reading
from ccglog.logic.equivalence.comparison import FIRST_ORDER, Levels, check_level
from ccglog.logic.equivalence.logic import Connectives
from ccglog.logic.theory import Theory
from ccglog.logic.types import Type
from ccglog.logic.types.signature import signature
from ccglog.parsing.parser import Parser

Postulates = Mapping[str, str | Term] | Iterable[str | Term]
Declarations = Mapping[str, str | Type]


def types_of(parser: Parser) -> GrammarTypes:
    return parser.kept("types", lambda: grammar_types(parser.grammar, parser.limits))


def theory_of(
    parser: Parser | None, limits: Limits, more: Postulates = (), types: Declarations | None = None
) -> Theory:
    """The grammar's own theory, with `more` postulates and `types`."""
    own = Theory() if parser is None else parser.kept("theory", lambda: _own_theory(parser))
    if isinstance(more, str | Term) or not isinstance(more, Iterable):
        raise Error("the postulates are a list of LFs, or a mapping from their names to them")
    named = more.items() if isinstance(more, Mapping) else [(str(each), each) for each in more]
    read = {str(name): read_lf(each, parser, limits) for name, each in named}
    return Theory({**own.postulates, **read}, {**own.types, **signature(types)})


def _own_theory(parser: Parser) -> Theory:
    types = types_of(parser)
    # Only a grammar that keeps to its categories' types can be trusted to show those of its constants.
    trusted = is_typed(parser.grammar) or not types.misfits
    return Theory({each.name: each.lf for each in types.postulates}, types.signature() if trusted else {})


def read_lf(given: str | Term, parser: Parser | None, limits: Limits) -> Term:
    return reading.lf(given, limits, prefer="paper") if parser is None else parser.grammar.lf(given, limits)


def levels_for(parser: Parser, modulo: str, connectives: Connectives | None) -> Levels:
    check_level(modulo)
    return Levels(
        connectives, parser.limits, theory_of(parser, parser.limits) if modulo == FIRST_ORDER else None
    )
