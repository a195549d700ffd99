"""Reads the XML of a category and its LF, as it stands before macros and inheritance."""

from __future__ import annotations

from typing import Any, NamedTuple

from ccglog.grammar.category import Mode
from ccglog.grammar.formats.openccg.elements import Element, Malformed
from ccglog.grammar.hybrid import values
from ccglog.grammar.hybrid.signs import Said
from ccglog.grammar.hybrid.values import Value
from ccglog.logic.hybrid.sorts import TOP

CATEGORIES = ("atomcat", "complexcat", "ac", "cc")
_SLASHES = ("slash", "sl")
_TERMS = {
    "nomvar": values.INDEX,
    "var": values.ANY_PROPOSITION,
    "nom": values.NOMINAL,
    "prop": values.PROPOSITION,
}
_FORMULAS = ("satop", "diamond", "d", "op", "lf", *_TERMS)
_MODES: dict[str, tuple[Mode, str]] = {
    "*": ("star", ""),
    "^": ("harmonic", ""),
    "x": ("crossing", ""),
    "x>": ("crossing", ">"),
    "<x": ("crossing", "<"),
    ">": ("default", ">"),
    "<": ("default", "<"),
}


class Structure(NamedTuple):
    """An atom with its feature structure. A number that is 0 is none."""

    name: str
    features: dict[str, Value]
    number: int = 0
    inherits_from: int = 0


class Slash(NamedTuple):
    direction: str = "|"
    mode: Mode = "default"
    joined: bool = False
    marks: str = ""


class DollarSign(NamedTuple):
    """OpenCCG tells an entry's `$`s apart by their slashes, and not by their names."""

    slash: Slash


Postfix = list[Structure | Slash | DollarSign]


def read_category(element: Element) -> tuple[Postfix, list[Said]]:
    """The category and its predications. As in OpenCCG, only the LF of the whole counts."""
    lfs = [each for each in element.children if each.tag == "lf"]
    return _postfix(element), read_formula(lfs[0], None) if lfs else []


def only_category(element: Element) -> Element:
    if not (found := element.only(*CATEGORIES)):
        raise Malformed(element, f"<{element.tag}> has no category")
    return found[0]


def _postfix(element: Element) -> Postfix:
    if element.tag in ("atomcat", "ac"):
        structures = [each for each in element.only("fs", "lf") if each.tag == "fs"]
        name = element.named("type")
        return [read_structure(structures[0], name) if structures else Structure(name, {})]
    parts = iter(
        each for each in element.only(*CATEGORIES, *_SLASHES, "dollar", "setarg", "lf") if each.tag != "lf"
    )
    if (target := next(parts, element)).tag not in ("atomcat", "ac"):
        raise Malformed(target, "a <complexcat> starts with an <atomcat>")
    postfix = _postfix(target)
    for part in parts:
        if part.tag == "setarg":
            listed = part.only(*CATEGORIES, *_SLASHES)
            members = [
                _argument(slash, listed[n + 1 : n + 2]) for n, slash in enumerate(listed) if n % 2 == 0
            ]
            for number, (member, slash) in enumerate(reversed(members)):
                postfix += (*member, slash._replace(joined=number > 0))
        else:
            argument, slash = _argument(part, [] if part.tag == "dollar" else [next(parts, part)])
            postfix += (*argument, slash)
    return postfix


def _argument(element: Element, following: list[Element]) -> tuple[Postfix, Slash]:
    if element.tag == "dollar":
        return [DollarSign(Slash())], Slash()
    if element.tag not in _SLASHES or not following or following[0].tag not in (*CATEGORIES, "dollar"):
        raise Malformed(element, "expected a <slash>, and then a category")
    element.only()
    get: Any = element.attributes.get
    direction, written = get("dir", get("d", "|"))[:1], get("mode", get("m"))
    mode, marks = _MODES.get(written, ("default", ""))
    if written is None and (variable := get("varmodality", get("varModality"))):
        marks = f"?{values.variable_name(variable)}"
    marks += {"inert": "!", "active": "@"}.get(get("ability"), "")
    slash = Slash(direction if direction in ("/", "\\") else "|", mode, False, marks)
    return [DollarSign(slash)] if following[0].tag == "dollar" else _postfix(following[0]), slash


def read_structure(element: Element, name: str = "") -> Structure:
    features = {}
    for each in element.only("feat", "f") or [element]:
        if attribute := each.get("attr") or each.get("a"):
            features[attribute] = _value(each)
    numbers = [element.get(each, "0").strip() for each in ("id", "inheritsFrom")]
    if not all(each.isascii() and each.isdigit() and len(each) < 10 for each in numbers):
        raise Malformed(element, "the id and inheritsFrom of an <fs> are numbers")
    return Structure(name, features, *map(int, numbers))


def _value(feature: Element) -> Value:
    if (name := feature.attributes.get("val", feature.attributes.get("v"))) is not None:
        return Value(values.SORT, name)
    inner = feature.only("featvar", "fvar", "lf", *_TERMS)
    if inner and inner[0].tag == "lf":
        inner = inner[0].only(*_FORMULAS)
    if len(inner) != 1 or inner[0].tag not in ("featvar", "fvar", *_TERMS):
        raise Malformed(feature, "a feature's value is a name, a variable, a nominal or a proposition")
    return _term(_TERMS.get(inner[0].tag, values.ANY_VALUE), inner[0].named("name"))


def _term(kind: str, written: str) -> Value:
    if kind == values.PROPOSITION:
        return Value(kind, written)
    name, _, sort = written.partition(":")
    return Value(kind, name, sort or TOP)


def read_formula(element: Element, nominal: Value | None) -> list[Said]:
    """The predications that `element` makes of `nominal`."""
    if element.tag in ("nomvar", "var"):
        return []
    if element.tag == "satop":
        kind = "nom" if "nom" in element.attributes else "nomvar"
        nominal = _term(_TERMS[kind], element.named(kind))
    if element.tag in ("satop", "lf", "op"):
        if not element.children:
            raise Malformed(element, f"this <{element.tag}> is empty")
        return [each for part in element.only(*_FORMULAS) for each in read_formula(part, nominal)]
    if nominal is None or element.tag == "nom":
        raise Malformed(element, f"<{element.tag}> cannot stand here; a predication starts with a <satop>")
    if element.tag == "prop":
        return [(nominal, "", _term(values.PROPOSITION, element.named("name")))]
    parts = element.only("mode", *_FORMULAS)
    relation = parts[0].named("name") if parts and parts[0].tag == "mode" else element.named("mode")
    parts = [each for each in parts if each.tag != "mode"]
    while len(parts) == 1 and parts[0].tag in ("op", "lf"):
        parts = parts[0].only(*_FORMULAS)
    if not parts or parts[0].tag not in (("nomvar", "nom") if parts[1:] else _TERMS):
        raise Malformed(element, "a <diamond> holds a proposition, or a nominal and then what is said of it")
    value = _term(_TERMS[parts[0].tag], parts[0].named("name"))
    return [
        (nominal, relation or "_", value),
        *(each for part in parts[1:] for each in read_formula(part, value)),
    ]
