"""Reads XML as data: no entity is expanded, and nothing that the file refers to is fetched."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.files import Source, clean, decode, read_bytes
from ccglog.base.limits import Limits, check_clock

_DEEPEST = 200
_KNOWN = {
    *(
        "lexicon",
        "morphology",
        "rules",
        "types",
        "tokenizer",
        "supertags",
        "LF-from-XML",
        "LF-to-XML",
        "transform",
    ),
    *(
        "family",
        "entry",
        "member",
        "distributive-features",
        "licensing-features",
        "relation-sorting",
        "macro",
    ),
    *("atomcat", "complexcat", "slash", "dollar", "setarg", "fs", "feat", "featvar", "type", "item"),
    *("lf", "satop", "diamond", "prop", "nomvar", "nom", "var", "op"),
    *("application", "composition", "substitution", "typeraising", "typechanging", "arg", "result"),
}
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)""", re.IGNORECASE)


class Element(NamedTuple):
    tag: str
    attributes: dict[str, str]
    children: list[Element]
    file: str
    line: int
    warnings: list[Problem]

    @property
    def place(self) -> Place:
        return Place(self.file, self.line)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def named(self, name: str) -> str:
        """An attribute that must be there. OpenCCG also takes some by their first letters."""
        if (value := self.attributes.get(name, self.attributes.get(name[0]))) is None:
            raise Malformed(self, f"<{self.tag}> needs the attribute '{name}'")
        return value

    def only(self, *tags: str) -> list[Element]:
        """The children that have one of `tags`. One that belongs elsewhere is left out, as by OpenCCG."""
        found = [child for child in self.children if child.tag in tags]
        for child in self.children if len(found) < len(self.children) else ():
            if child.tag not in _KNOWN and child.tag not in tags:
                expected = " or ".join(f"<{tag}>" for tag in tags if tag in _KNOWN) or "none"
                raise child.error(f"unknown element <{child.tag}> in <{self.tag}>; expected {expected}")
            if child.tag not in tags:
                self.warnings.append(
                    child.problem(f"<{child.tag}> does not belong in <{self.tag}>, and is left out")
                )
        return found

    def problem(self, message: str) -> Problem:
        return Problem(self.place, message)

    def error(self, message: str) -> ReadError:
        return ReadError([self.problem(message)])


class Malformed(Exception):
    """What makes OpenCCG leave a family, a macro or a rule out, and go on."""

    def __init__(self, element: Element, message: str) -> None:
        self.element, self.message = element, message

    def skipping(self, what: str) -> None:
        self.element.warnings.append(
            self.element.problem(f"{self.message}; so {what} is left out, as in OpenCCG")
        )


@contextmanager
def as_errors() -> Iterator[None]:
    """What is malformed, and is part of nothing that could be left out, is an error."""
    try:
        yield
    except Malformed as malformed:
        raise malformed.element.error(malformed.message) from None


def xml_source(name: str, limits: Limits) -> Source:
    """The file's text, in the encoding that it declares."""
    data = read_bytes(name, limits)
    if (declared := _DECLARED.match(data)) and not data.isascii():
        with suppress(LookupError, UnicodeDecodeError):
            return Source(clean(data.decode(declared[1].decode())), name)
    if not (text := decode(data, name)).strip():
        raise Error(f"{name}: the file is empty")
    return Source(text, name)


def read_xml(source: Source, warnings: list[Problem], *roots: str) -> Element:
    """The file's root element, which must be one of `roots`."""
    parser, name = expat.ParserCreate("utf-8"), source.name
    text = source.text.lstrip()
    skipped = source.text.count("\n", 0, len(source.text) - len(text))
    open_elements = [Element("", {}, [], name, 0, warnings)]

    def refuse(message: str) -> NoReturn:
        raise ReadError([Problem(Place(name, parser.CurrentLineNumber + skipped), message)])

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, [], name, parser.CurrentLineNumber + skipped, warnings)
        open_elements[-1].children.append(element)
        open_elements.append(element)
        if len(open_elements) > _DEEPEST:
            refuse(f"elements are nested more than {_DEEPEST} deep")

    def entity(entity: str, *_: object) -> None:
        refuse(f"the entity '{entity}' is not read: a grammar is data, so write its text in its place")

    parser.StartElementHandler, parser.EndElementHandler = start, lambda _: open_elements.pop()
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_NEVER)
    try:
        parser.Parse(text.encode(errors="replace"), True)
    except expat.ExpatError as error:
        place = Place(name, error.lineno + skipped, error.offset + 1)
        raise ReadError(
            [Problem(place, f"this is not well-formed XML: {expat.ErrorString(error.code)}")]
        ) from None
    check_clock()
    root = open_elements[0].children[0]
    if root.tag not in roots:
        raise root.error(f"unknown element <{root.tag}>; expected <{roots[0]}>")
    return root
