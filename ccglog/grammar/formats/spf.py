"""Reads the files of the Cornell Semantic Parsing Framework (SPF): typed terms, lexicons and types.

A constant keeps its type in its name, as `"near:<place,<place,t>>"`. The types of variables are dropped.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ccglog.base.errors import MOST_PROBLEMS, Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.syntax import Builder, Mistake, Stop, Syntax
from ccglog.grammar import Entry, Grammar, Setting
from ccglog.grammar.category import BARE_FEATURE, Atom, Category, Functor
from ccglog.logic import Constant, Lambda, Symbol, Term, apply, bind_names
from ccglog.logic.types import type_of

_LINE = re.compile(r"^[ \t]*(?!//)(\S.*)", re.MULTILINE)
_COMMENT = re.compile(r"\s//\s")
_VARIABLE_ATTRIBUTE = "x"


class _Values(Builder):
    def name(self, parts: list[Any]) -> Term:
        return Symbol(str(parts[0])) if parts[0].startswith("$") else Constant(str(parts[0]))

    def abstraction(self, parts: list[Any]) -> Term:
        return Lambda(parts[1], parts[0].partition(":")[0])

    def application(self, parts: list[Any]) -> Term:
        return apply(*parts)

    def atom(self, parts: list[Any]) -> Category:
        if parts[1] is None:
            return Atom(str(parts[0]))
        value = parts[1][1:-1]
        return Atom(str(parts[0]), {BARE_FEATURE: "?x" if value == _VARIABLE_ATTRIBUTE else value})

    def functor(self, parts: list[Any]) -> Category:
        result, slash, argument = parts
        if slash == "|":  # in SPF it neither applies nor composes, so the whole is as good as an atom
            return Atom(
                f"({result})¦({argument})" if result.depth + argument.depth else f"{result}¦{argument}"
            )
        return Functor(result, "/" if slash == "/" else "\\", argument)

    def declaration(self, parts: list[Any]) -> list[str]:
        return [str(part) for part in parts if part]

    def hierarchy(self, parts: list[Any]) -> dict[str, str]:
        return dict(pair for pair in parts if len(pair) == 2)


def _mistake(stop: Stop) -> Mistake:
    if stop.start == "category":
        return stop.expected(
            stop.first_of({"LABEL": "a category", "RPAR": "')'"}) or "a slash, or ':' and a term"
        )
    wanted = "a lambda term" if stop.start == "term" else "a list of (subtype type)"
    message = f"this cannot stand here in {wanted}" if stop.found else f"expected ')' to close {wanted}"
    return Mistake(message, stop.offset)


_SYNTAX = Syntax(
    [Path(__file__).with_name("spf.lark")], _Values(), _mistake, ["term", "hierarchy", "category"]
)


def read_term(source: Source, text: str, offset: int, limits: Limits) -> Term:
    """Reads `text`, a term that stands at `offset` in `source`."""
    limits.check("term_size", text.count("("), str(source.place(offset)))
    term = bind_names(_SYNTAX.read(source, text, offset))
    for part in term.parts():
        if isinstance(part, Symbol):
            raise source.error(offset + text.find(part.name), f"no lambda binds {part.name}")
        if isinstance(part, Constant) and ('"' in part.name or type_of(part.name) is None):
            message = f"expected a constant and its type, such as near:<e,<e,t>>, found {part.name}"
            raise source.error(offset + text.find(part.name), message)
    return term


def lines(source: Source) -> Iterator[tuple[int, str]]:
    """The offset and text of each line that is not blank or a comment."""
    return (
        (found.start(1), _COMMENT.split(found[1], 1)[0].rstrip()) for found in _LINE.finditer(source.text)
    )


def read_spf_lexicon(source: Source, limits: Limits) -> Grammar:
    """Lines of `some words :- category : term`. Several words are one entry, and need no quotes.

    An entry with no term means its words, as a constant.
    """
    grammar = Grammar(settings=[Setting("quotes", "optional")], name=source.name)
    grammar.notation = "spf"
    problems: list[Problem] = []
    for offset, line in lines(source):
        # SPF lets the last parentheses of an entry go unwritten, and its own seed lexicon relies on that.
        term = line.partition(":-")[2].partition(":")[2]
        if (missing := term.count("(") - term.count(")")) > 0:
            grammar.warnings.append(
                source.problem(offset + len(line), "a missing ')' is taken to stand here")
            )
        try:
            grammar.append(_entry(source, line + ")" * missing, offset, limits))
        except ReadError as error:
            problems += error.problems
        if len(problems) > MOST_PROBLEMS:
            break
    if problems:
        raise ReadError(problems)
    return grammar


def _entry(source: Source, line: str, offset: int, limits: Limits) -> Entry:
    before, _, rest = line.partition(":-")
    written, colon, term = rest.partition(":")
    if not (before.strip() and written.strip()) or (colon and not term.strip()):
        raise source.error(offset, "expected an entry: words :- category : term")
    place = source.place(offset)
    limits.check("category_depth", len(re.findall(r"[/\\|]", written)), str(place))
    category = _SYNTAX.read(source, written, offset + len(line) - len(rest), "category")
    words = " ".join(before.split())
    lf = read_term(source, term, offset + len(line) - len(term), limits) if colon else Constant(words)
    return Entry(words, category, lf, quoted=" " in words, place=place)


def read_types(source: Source) -> dict[str, str]:
    """The parent of each basic type, from `( (subtype type) ... )`."""
    text = re.sub(r"//[^\n]*", lambda found: " " * len(found[0]), source.text)
    parents: dict[str, str] = _SYNTAX.read(source, text, start="hierarchy")
    return parents
