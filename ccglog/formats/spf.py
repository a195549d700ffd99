"""Reads the files of the Cornell Semantic Parsing Framework (SPF): typed terms, lexicons and types.

A constant keeps its type in its name, as `"near:<place,<place,t>>"`. The types of variables are dropped.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple, cast

from lark import Lark, Token, Transformer, UnexpectedInput

from ccglog import notation
from ccglog.base.errors import MOST_PROBLEMS, LimitError, Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.grammar import Entry, Grammar, Setting, has_open_part
from ccglog.terms import Constant, Lambda, Symbol, Term, apply, bind_names

_LINE = re.compile(r"^[ \t]*(?!//)(\S.*)", re.MULTILINE)
_COMMENT = re.compile(r"\s//\s")
_LOOKS_LIKE_ENTRY = re.compile(r"[^%;#][^%]*\s:-\s+[^:\s]+\s+:\s")


class FunctionType(NamedTuple):
    """`<argument,result>`. If `repeated`, as in `<t*,t>`, it takes any number of such arguments."""

    argument: Type
    result: Type
    repeated: bool = False


Type = str | FunctionType


class _Values(Transformer[Token, Any]):
    def name(self, parts: list[Any]) -> Term:
        return Symbol(str(parts[0])) if parts[0].startswith("$") else Constant(str(parts[0]))

    def abstraction(self, parts: list[Any]) -> Term:
        return Lambda(parts[1], parts[0].partition(":")[0])

    def application(self, parts: list[Any]) -> Term:
        return apply(*parts)

    def basic(self, parts: list[Any]) -> Type:
        return str(parts[0])

    def function(self, parts: list[Any]) -> Type:
        return FunctionType(parts[0], parts[2], parts[1] is not None)

    def declaration(self, parts: list[Any]) -> list[str]:
        return [str(part) for part in parts if part]

    def hierarchy(self, parts: list[Any]) -> dict[str, str]:
        return dict(pair for pair in parts if len(pair) == 2)


@cache
def _parser() -> Lark:
    rules = Path(__file__).with_name("spf.lark").read_text(encoding="utf-8")
    return Lark(rules, parser="lalr", start=["term", "type", "hierarchy"], transformer=_Values())


def _read(start: str, source: Source, text: str, offset: int, wanted: str) -> Any:
    try:
        return _parser().parse(text, start=start)
    except UnexpectedInput as mistake:
        ended = getattr(getattr(mistake, "token", None), "type", "") == "$END"
        position = len(text.rstrip()) if ended else mistake.pos_in_stream or 0
        message = f"expected ')' to close {wanted}" if ended else f"this cannot stand here in {wanted}"
        raise source.error(offset + position, message) from None


def constant_type(name: str) -> Type | None:
    """The type after the last colon of a constant's name, if there is one."""
    _, colon, written = name.rpartition(":")
    try:
        found: Any = _parser().parse(written, start="type") if colon and len(written) < 500 else None
    except UnexpectedInput:
        return None
    return cast("Type | None", found)


def read_term(source: Source, text: str, offset: int, limits: Limits) -> Term:
    """Reads `text`, a term that stands at `offset` in `source`."""
    try:
        limits.check("term_size", text.count("("))
    except LimitError as error:
        raise error.at(source.place(offset)) from None
    term = bind_names(_read("term", source, text, offset, "a lambda term"))
    for part in term.parts():
        if isinstance(part, Symbol):
            raise source.error(offset + text.find(part.name), f"no lambda binds {part.name}")
        if isinstance(part, Constant) and ('"' in part.name or _lacks_type(part.name)):
            message = f"expected a constant and its type, such as near:<e,<e,t>>, found {part.name}"
            raise source.error(offset + text.find(part.name), message)
    return term


@lru_cache(maxsize=1 << 14)
def _lacks_type(name: str) -> bool:
    return constant_type(name) is None


def lines(source: Source) -> Iterator[tuple[int, str]]:
    """The offset and text of each line that is not blank or a comment."""
    return (
        (found.start(1), _COMMENT.split(found[1], 1)[0].rstrip()) for found in _LINE.finditer(source.text)
    )


def is_spf_lexicon(source: Source) -> bool:
    return _LOOKS_LIKE_ENTRY.match(next(lines(source), (0, ""))[1][:500]) is not None


def read_spf_lexicon(source: Source, limits: Limits) -> Grammar:
    """Lines of `some words :- category : term`. Several words are one entry, and need no quotes."""
    grammar = Grammar(settings=[Setting("quotes", "optional")], name=source.name)
    problems: list[Problem] = []
    for offset, line in lines(source):
        # SPF lets the last parentheses of an entry go unwritten, and its own seed lexicon relies on that.
        term = line.partition(" : ")[2]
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
    written, _, term = rest.partition(":")
    if not (before.strip() and written.strip() and term.strip()) or '"' in before:
        raise source.error(offset, "expected an entry: words :- category : term")
    category_offset = offset + len(line) - len(rest.lstrip())
    try:
        category = notation.category(written, limits)
    except ReadError as error:
        raise source.error(category_offset, error.problems[0].message) from None
    if has_open_part(category):
        raise source.error(category_offset, "expected a category, found '*'")
    words = before.split()
    lf = read_term(source, term, offset + len(line) - len(term), limits)
    return Entry(" ".join(words), category, lf, quoted=len(words) > 1, place=source.place(offset))


def read_types(source: Source) -> dict[str, str]:
    """The parent of each basic type, from `( (subtype type) ... )`."""
    text = re.sub(r"//[^\n]*", lambda found: " " * len(found[0]), source.text)
    parents: dict[str, str] = _read("hierarchy", source, text, 0, "a list of (subtype type)")
    return parents
