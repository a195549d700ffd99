"""Reads CCGlab's compiled grammars (`.ccg.lisp`, `.ded`, `.ind`) as data."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import Any

from ccglog.base.errors import MOST_PROBLEMS, LimitError, Place, Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits, check_clock
from ccglog.base.names import fold
from ccglog.grammar import DEFAULT_WEIGHT, Entry, Grammar, UnaryRule
from ccglog.grammar.category import Atom, Category, Direction, Functor, Mode, Singleton
from ccglog.grammar.formats.sexp import Form, Text, is_symbol, openings, read_forms
from ccglog.grammar.formats.statements import read_settings
from ccglog.logic import IDENTITY, Application, Constant, Lambda, Term
from ccglog.logic.reading import CaseBinders

DIRECTIONS: dict[str, Direction] = {"FS": "/", "BS": "\\"}
MODALITIES: dict[str, Mode] = {"ALL": "default", "HARMONIC": "harmonic", "CROSS": "crossing", "STAR": "star"}


class Malformed(Exception):
    """A form that is not what its place in the file calls for."""


def read_compiled(source: Source, limits: Limits) -> Grammar:
    grammar = Grammar(settings=read_settings(source), name=source.name)
    forms = _entry_forms(source)
    offsets = openings(source)
    problems: list[Problem] = []
    for form in forms:
        check_clock()
        offset = offsets[min(getattr(form, "opening", 0), len(offsets) - 1)]
        place = source.place(offset)
        try:
            grammar.append(_statement(form, place, limits))
        except Malformed as error:
            problems.append(source.problem(offset, str(error)))
            if len(problems) > MOST_PROBLEMS:
                break
        except LimitError as error:
            raise error.at(place) from None
    if problems:
        raise ReadError(problems)
    return grammar


def _entry_forms(source: Source) -> list[Any]:
    match read_forms(source):
        case [[_, _, [quote, entries]]] if is_symbol(quote, "QUOTE"):
            if isinstance(entries, Form) or is_symbol(entries, "NIL"):
                return _listed(entries)
    raise source.error(0, "expected one form, (DEFPARAMETER *CCG-GRAMMAR* '(entry ...))")


def _statement(form: Any, place: Place, limits: Limits) -> Entry | UnaryRule:
    fields = _fields(form)

    def field(name: str) -> Any:
        if name not in fields:
            raise Malformed(f"expected ({name} ...) in this entry")
        return fields[name]

    weight = _number(fields["PARAM"]) if "PARAM" in fields else DEFAULT_WEIGHT
    if "INSYN" in fields:
        categories = _category(field("INSYN"), limits), _category(field("OUTSYN"), limits)
        lf, placeholder = lisp_lf(field("OUTSEM"), limits), lisp_lf(fields.get("INSEM", "LF"), limits)
        return UnaryRule(fold(lisp_name(field("INDEX"))), *categories, lf, weight, placeholder, place)
    quoted = isinstance(field("PHON"), Text)
    word = str(fields["PHON"]) if quoted else fold(lisp_name(fields["PHON"]))
    category, lf = _category(field("SYN"), limits), lisp_lf(field("SEM"), limits)
    return Entry(word, category, lf, fold(lisp_name(fields.get("MORPH", "X"))), weight, quoted, place)


def _listed(value: Any) -> list[Any]:
    if isinstance(value, Form):
        return value
    if is_symbol(value, "NIL"):
        return []
    raise Malformed(f"expected a list, found {value}")


def _fields(form: Any) -> dict[str, Any]:
    fields = {}
    for pair in _listed(form):
        if type(pair) is Form and len(pair) == 2 and type(pair[0]) is str:
            fields[pair[0].upper()] = pair[1]
        elif not is_symbol(pair, "NIL"):
            raise Malformed("expected pairs of the form (NAME value)")
    return fields


def _number(value: Any) -> float:
    try:
        number = float(re.sub("[dfslDFSL]", "e", value))
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise Malformed("expected a number after PARAM")
    return number


def _is_quoted(value: Any) -> bool:
    return type(value) is Form and len(value) == 2 and is_symbol(value[0], "QUOTE") and type(value[1]) is str


def lisp_name(value: Any) -> str:
    """A symbol, number or string as text. `(QUOTE S)` is `'S`."""
    if isinstance(value, str) and value.strip():
        return str(value)
    if _is_quoted(value):
        return f"'{value[1]}"
    raise Malformed("expected a name")


def _category(form: Any, limits: Limits) -> Category:
    done: list[Category] = []
    pending: list[Any] = [form]
    while pending:
        part = pending.pop()
        if type(part) is tuple:
            argument = done.pop()
            done.append(Functor(done.pop(), part[0], argument, part[1]))
            limits.check("category_depth", done[-1].depth)
            limits.check("category_size", len(str(done[-1])))
        elif len(_listed(part)) >= 4 and type(part[1]) is Form and part[1] and is_symbol(part[1][0], "DIR"):
            pending += (_slash(_fields(Form(part[1:-1]))), part[-1], part[0])
        else:
            done.append(_basic(_fields(part)))
    return done[0]


def _slash(fields: dict[str, Any]) -> tuple[Direction, Mode]:
    direction = DIRECTIONS.get(lisp_name(fields.get("DIR")).upper())
    mode = MODALITIES.get(lisp_name(fields.get("MODAL", "ALL")).upper())
    if direction is None or mode is None:
        raise Malformed("expected (DIR FS|BS) and (MODAL ALL|HARMONIC|CROSS|STAR)")
    return direction, "double" if is_symbol(fields.get("LEX"), "T") else mode


def _basic(fields: dict[str, Any]) -> Category:
    if "BCAT" not in fields:
        raise Malformed("expected (BCAT ...) in a category")
    name, features = fields["BCAT"], _fields(fields.get("FEATS", "NIL"))
    if is_symbol(features.pop("BCONST", None), "T") or is_symbol(fields.get("BCONST"), "T"):
        words = name if isinstance(name, Form) and name else [name]
        return Singleton(" ".join(map(lisp_name, words)).split())
    return _atom(lisp_name(name), *[(feature, lisp_name(value)) for feature, value in features.items()])


@lru_cache(maxsize=4096)
def _atom(name: str, *features: tuple[str, str]) -> Atom:
    return Atom(name, features)


def lisp_lf(form: Any, limits: Limits) -> Term:
    """The LF written `symbol`, `"string"`, `(LAM var body)` or `(function argument)`."""
    binders = CaseBinders()
    done: list[Term] = []
    pending: list[tuple[Any, int]] = [(form, 0)]
    while pending:
        part, depth = pending.pop()
        if part is Lambda:
            done.append(Lambda(done.pop(), binders.leave()))
        elif part is Application:
            argument = done.pop()
            done.append(Application(done.pop(), argument))
        elif type(part) is Text:
            done.append(Constant(str(part)))
        elif type(part) is str or _is_quoted(part):
            name = lisp_name(part)
            done.append(IDENTITY if name in ("&i", "&I") else binders.meaning(name))
        elif depth >= limits.lf_depth:
            raise limits.exceeded("lf_depth")
        elif len(part) == 3 and is_symbol(part[0], "LAM"):
            binders.enter(lisp_name(part[1]))
            pending += ((Lambda, depth), (part[2], depth + 1))
        elif part:
            for argument in reversed(part[1:]):
                pending += ((Application, depth), (argument, depth + 1))
            pending.append((part[0], depth + 1))
        else:
            raise Malformed("expected a logical form, found ()")
    return done[0]
