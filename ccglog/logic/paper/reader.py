"""Reads an LF in the paper notation."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any, NamedTuple

from lark import Token

from ccglog.base import names
from ccglog.base.files import Source
from ccglog.base.limits import Limits
from ccglog.base.syntax import Mistake, Stop, Syntax, deepest
from ccglog.logic.connectives import ConnectiveBuilder
from ccglog.logic.paper import signs
from ccglog.logic.paper.binding import Binder, Name, Remarks, Run, resolve
from ccglog.logic.term import Constant, Symbol, Term, apply, in_paper

_QUANTIFIERS = {
    **dict.fromkeys(["∀", "all", "forall"], "ALL"),
    **dict.fromkeys(["∃", "exists", "exist", "some"], "EXISTS"),
    **dict.fromkeys(["ι", "℩", "iota"], "IOTA"),
}
_PRIME = re.compile(f"(?<=.){signs.PRIME}")


class _Item(NamedTuple):
    """Something that stands in a row of arguments. A bracket with commas has several terms."""

    terms: list[Term]
    start: int
    end: int
    kind: str = "other"


def _item(token: Token, term: Term, kind: str = "other") -> _Item:
    return _Item([term], token.start_pos or 0, token.end_pos or 0, kind)


def _term(part: _Item | Term) -> Term:
    if isinstance(part, Term):
        return part
    if len(part.terms) > 1:
        raise Mistake("expected a function before this list of arguments", part.start)
    return part.terms[0]


class _Values(ConnectiveBuilder):
    def word(self, parts: list[Any]) -> _Item:
        (token,) = parts
        *primed, rest = _PRIME.split(token)
        if not primed:
            return _item(token, Name(rest, token.start_pos), "name")
        terms: list[Term] = [Constant(name) for name in primed]
        if not rest:
            return _Item(terms, token.start_pos, token.end_pos, "name" if len(terms) == 1 else "other")
        run = Run(rest, token.end_pos - len(rest))
        if len(primed) == 1 and token[len(primed[0])] in "'’":
            # Only the binders tell like'xy from o'clock.
            run.before = primed[0]
            return _item(token, run, "name")
        return _Item([*terms, run], token.start_pos, token.end_pos)

    def string(self, parts: list[Any]) -> _Item:
        return _item(parts[0], Constant(re.sub(f"{signs.PRIME}$", "", parts[0])[1:-1]), "name")

    def dots(self, parts: list[Any]) -> _Item:
        return _item(parts[0], Name(signs.DOTS + signs.dots_label(parts[0]), parts[0].start_pos))

    def stem(self, parts: list[Any]) -> _Item:
        return _item(parts[0], Symbol(signs.STEM), "name")

    def group(self, parts: list[Any]) -> _Item:
        return _Item(parts[1:-1], parts[0].start_pos, parts[-1].end_pos, "bracket")

    def phrase(self, parts: list[Any]) -> Term:
        row: list[Term] = []
        call_ends = None
        for part in parts:
            if isinstance(part, Term):
                row.append(part)
            elif part.kind == "bracket" and part.start == call_ends:  # f(x) binds tighter than f x
                row[-1], call_ends = apply(row[-1], *part.terms), part.end
            else:
                row += [_term(part)] if part.kind == "bracket" and not row else part.terms
                call_ends = part.end if part.kind == "name" else None
        for each in row[1:]:
            if isinstance(each, Name) and re.fullmatch("[<>≤≥+*/×∈∉⊂⊆∩∪≈⊕⊻⊢⊨]+", each.name):
                message = f"'{each.name}' is not a connective; write a constant first, as in less′ x y"
                raise Mistake(message, each.offset)
        return apply(*row)

    def members(self, parts: list[Any]) -> list[Token]:
        return parts

    def variables(self, parts: list[Any]) -> list[Any]:
        return parts

    def binder(self, parts: list[Any]) -> list[Any]:
        return parts

    def bound(self, parts: list[Any]) -> Term | _Item:
        (sign, variables), inside = parts
        body, quantifier = _term(inside), _QUANTIFIERS.get(sign)
        for variable in reversed(variables):
            members = variable if isinstance(variable, list) else [variable]
            if quantifier and (members is variable or variable.type == "DOTS"):
                raise Mistake("only λ binds a set or '…'", members[0].start_pos)
            for each in reversed(members):
                name = signs.DOTS + signs.dots_label(each) if each.type == "DOTS" else str(each)
                body = Binder(body, name, each.start_pos, quantifier)
                body.splits = members is not variable and sign.type != "KEYWORD"
                body.mark = signs.SET_MARKS[each is not members[0]] if members is variable else ""
            if members is variable:
                assert isinstance(body, Binder)
                body.members = len(members)
        return body if isinstance(inside, Term) else _Item([body], sign.start_pos, inside.end)


def _mistake(stop: Stop) -> Mistake:
    found, before = stop.found, stop.before
    if found in ('"', "“", "”", "„"):
        return Mistake("expected a closing quote on this line", stop.offset)
    if found in ("~", "!"):
        return Mistake(f"negation is written ¬ or -, not '{found}'", stop.offset)
    if re.match(signs.PRIME, found):
        return Mistake("a prime stands straight after a constant, and a variable has none", stop.offset)
    if "VARIABLE" in stop.accepted:
        return stop.expected("'.' after the variables" if "DOT" in stop.accepted else "a variable")
    if "RBRACE" in stop.accepted:
        return stop.expected("',' or '}' in the set")
    if "IFF" not in stop.accepted:
        return stop.expected("a logical form")
    if found in (")", "]") and len(re.findall(r"[(\[]", before)) <= len(re.findall(r"[)\]]", before)):
        return Mistake(f"expected no '{found}' here: it closes nothing", stop.offset)
    if found in ("¬", "-"):
        return Mistake("a negation that is an argument needs parentheses", stop.offset)
    return stop.expected(stop.first_of({"CLOSE": "')'", "CLOSE_SQUARE": "']'"}) or "nothing more")


_SYNTAX = Syntax(
    [Path(__file__).with_name("lf.lark")],
    _Values(),
    _mistake,
    ["lf"],
    {
        "LAMBDA.3": rf"\\|{signs.LAMBDA}",
        "QUANTIFIER.3": f"[∀∃℩]|{signs.IOTA}",
        "STRING.5": rf'(?:{names.STRING}){signs.PRIME}?|\|[^|\s]*"[^|\s]*\|{signs.PRIME}',
        "VARIABLE.2": signs.VARIABLE,
        "WORD": f"{signs.NAME}(?:{signs.PRIME}{signs.NAME})*{signs.PRIME}?",
    },
)


def read_paper_lf(
    source: Source, text: str, offset: int, limits: Limits, remarks: Remarks | None = None, bound: str = ""
) -> Term:
    """Reads `text`, which stands at `offset` in `source`. With `bound`, it is the body of that variable.

    Only a grammar's reader passes `remarks`, and only then may the LF have `…` or `~′`.
    """
    if len(text) > limits.lf_depth:
        plain = re.sub(names.STRING, "", text).replace("[", "(").replace("]", ")")
        limits.check("lf_depth", deepest(plain, "\\λ∀∃¬"), str(source.place(offset)))
    term = _SYNTAX.read(source, text, offset)
    if bound:
        term = Binder(term, bound, 0, None)
    try:
        return in_paper(resolve(term, remarks))
    except Mistake as mistake:
        raise source.error(offset + mistake.offset, str(mistake)) from None
