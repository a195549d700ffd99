"""A grammar as Prolog facts, for `prolog/ccglog.pl`. Categories and LFs are in the notation of rule files."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress

from ccglog.base.errors import ReadError
from ccglog.base.names import fold
from ccglog.base.quoting import atom
from ccglog.grammar import Entry, Grammar, Setting, UnaryRule, notation
from ccglog.grammar.category import Atom, Category, Functor, Singleton
from ccglog.logic import Application, Constant, Lambda, Symbol, Term, Variable, normalize
from ccglog.logic.term import spell_constant

_HEADER = r"""% A CCG lexicon. Load it beside ccglog.pl:  swipl ccglog.pl THIS-FILE
%
%   ccg_word(Word, Tag, Category, LF, Weight)
%   ccg_unary(Name, Input, Output, LF, Weight)
%   ccg_repeat(NumberOfUnaryRule, Times)
%   ccg_setting(Name, Value)

:- encoding(utf8).
:- op(400, yfx, [\, /^, \^, /+, \+]).
:- op(150, yfx, @).
:- style_check(-singleton).
:- discontiguous ccg_word/5, ccg_unary/5.

"""
_BARE = re.compile(r"[a-z][a-z0-9]*")
_OPERATORS = re.compile(
    "as|discontiguous|div|divmod|dynamic|initialization|is|mod|multifile|public|rdiv|rem|table|tdiv|tnot"
    "|volatile|xor"
)


def lexicon_facts(grammar: Grammar) -> str:
    """The text of a Prolog file with one fact for each setting, word and unary rule."""
    settings = [f"ccg_setting({_name(s.name)}, {atom(_value(s, grammar))}).\n" for s in grammar.settings]
    repeats = [
        f"ccg_repeat({n}, {rule.times}).\n" for n, rule in enumerate(grammar.rules, 1) if rule.times > 1
    ]
    return "".join([_HEADER, *settings, *map(_fact, grammar), *repeats])


def _value(setting: Setting, grammar: Grammar) -> str:
    """A goal is written as a parser seeks it. One that cannot be read is left for the prompt to refuse."""
    if setting.name == "goal":
        with suppress(ReadError):
            return str(grammar.as_sought(notation.category(setting.value)))
    return setting.value


def _fact(statement: Entry | UnaryRule) -> str:
    if isinstance(statement, Entry):
        word = _string(" ".join(statement.word.split())) if statement.quoted else _name(fold(statement.word))
        start = f"ccg_word({word}, {_name(statement.tag)}, {_category(statement.category)}"
    else:
        start = (
            f"ccg_unary({_name(statement.name)}, {_category(statement.input)}, {_category(statement.output)}"
        )
    weight = re.sub(r"^(-?\d+)e", r"\1.0e", repr(float(statement.weight)))
    return f"{start}, {lf_notation(statement.lf)}, {weight}).\n"


def unary_clause(rule: UnaryRule) -> str:
    """A grammar's unary rule as a rule file has it."""
    place = f":- written_at({atom(rule.place.file)}, {rule.place.line}).\n" if rule.place else ""
    taken, made = (f"cat({_string(each.code)})" for each in (rule.input, rule.output))
    lf = lf_notation(normalize(Application(rule.lf, Symbol("lf"))), {"lf": "A"})
    return f"{place}{atom(rule.name)} :: {taken} : A ==> {made} : {lf}.\n"


def _name(text: str) -> str:
    if _OPERATORS.fullmatch(text):
        return f"({text})"
    return text if _BARE.fullmatch(text) else atom(text)


def _string(text: str) -> str:
    return '"' + atom(text)[1:-1].replace('"', '\\"') + '"'


def _category(category: Category) -> str:
    def leaf(part: Category) -> str:
        if isinstance(part, Singleton):
            return f"words([{', '.join(map(_name, part.words))}])"
        plain = isinstance(part, Atom) and _BARE.fullmatch(str(part))
        return _name(str(part)) if plain else f"cat({_string(str(part))})"

    def functor(part: Functor, result: str, argument: str) -> str:
        if part.mode in ("star", "double"):
            return f"slash({part.direction}, {part.mode}, {result}, {argument})"
        result = f"({result})" if isinstance(part.result, Functor) else result
        argument = f"({argument})" if isinstance(part.argument, Functor) else argument
        return f"{result}{part.slash}{argument}"

    return category.fold(leaf, functor)


def lf_notation(term: Term, symbols: Mapping[str, str] | None = None) -> str:
    """The term as a rule file writes it. `symbols` has the Prolog text that stands for a free name."""
    pieces: list[str] = []
    pending: list[tuple[Term, int] | str] = [(term, 0)]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
            continue
        part, depth = item
        if isinstance(part, Application):
            function, argument = (part.function, depth), (part.argument, depth)
            pending += (")", argument, "@(") if part.argument.size > 1 else (argument, "@")
            pending += (")", function, "(") if isinstance(part.function, Lambda) else (function,)
        elif isinstance(part, Lambda):
            pieces.append(f"{_variable(depth)}^")
            pending.append((part.body, depth + 1))
        elif isinstance(part, Variable):
            pieces.append(_variable(depth - 1 - part.index))
        elif isinstance(part, Constant):
            plain = spell_constant(part.name) == f"!{part.name.lower()}"
            pieces.append(_name(part.name.lower()) if plain else _string(part.name))
        elif isinstance(part, Symbol):
            pieces.append((symbols or {}).get(part.name) or f"symbol({_name(part.name)})")
    return "".join(pieces)


def _variable(depth: int) -> str:
    """Never a name that a metarule's pattern could have, such as X1."""
    return "XYZWVU"[depth] if depth < 6 else f"Var{depth + 1}"
