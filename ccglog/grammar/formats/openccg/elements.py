"""Reads XML as data: no entity is expanded, and nothing that the file refers to is fetched."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.files import Source, clean, decode, read_bytes
from ccglog.base.limits import Limits, check_clock

_DEEPEST = 200
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)""", re.IGNORECASE)


class Element(NamedTuple):
    tag: str
    attributes: dict[str, str]
    children: list[Element]
    file: str
    line: int

    @property
    def place(self) -> Place:
        return Place(self.file, self.line)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def named(self, name: str) -> str:
        """An attribute that must be there. OpenCCG also takes some by their first letters."""
        if (value := self.attributes.get(name, self.attributes.get(name[0]))) is None:
            raise self.error(f"<{self.tag}> needs the attribute '{name}'")
        return value

    def only(self, *tags: str) -> list[Element]:
        """The children, each of which must have one of `tags`."""
        for child in self.children:
            if child.tag not in tags:
                expected = " or ".join(f"<{tag}>" for tag in tags if len(tag) > 2 or tag in ("fs", "lf"))
                raise child.error(
                    f"unknown element <{child.tag}> in <{self.tag}>; expected {expected or 'none'}"
                )
        return self.children

    def problem(self, message: str) -> Problem:
        return Problem(self.place, message)

    def error(self, message: str) -> ReadError:
        return ReadError([self.problem(message)])


def xml_source(name: str, limits: Limits) -> Source:
    """The file's text, in the encoding that it declares."""
    data = read_bytes(name, limits)
    if (declared := _DECLARED.match(data)) and not data.isascii():
        with suppress(LookupError, UnicodeDecodeError):
            return Source(clean(data.decode(declared[1].decode())), name)
    return Source(decode(data, name), name)


def read_xml(source: Source, *roots: str) -> Element:
    """The file's root element, which must be one of `roots`."""
    parser, name = expat.ParserCreate("utf-8"), source.name
    text = source.text.lstrip()
    skipped = source.text.count("\n", 0, len(source.text) - len(text))
    open_elements = [Element("", {}, [], name, 0)]

    def refuse(message: str) -> NoReturn:
        raise ReadError([Problem(Place(name, parser.CurrentLineNumber + skipped), message)])

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, [], name, parser.CurrentLineNumber + skipped)
        open_elements[-1].children.append(element)
        open_elements.append(element)
        if len(open_elements) > _DEEPEST:
            refuse(f"elements are nested more than {_DEEPEST} deep")

    def entity(entity: str, *_: object) -> None:
        refuse(f"the entity '{entity}' is not read: a grammar is data, so write its text in its place")

    parser.StartElementHandler, parser.EndElementHandler = start, lambda _: open_elements.pop()
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_NEVER)
    if not text:
        raise Error(f"{name}: the file is empty")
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
