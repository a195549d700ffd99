"""The statements of the paper notation that are no entries or rules."""

from __future__ import annotations

import re
from collections.abc import Iterable
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING

from ccglog.base.names import is_plain
from ccglog.base.syntax import Mistake
from ccglog.grammar import Setting
from ccglog.grammar.paper.families import Family, Form
from ccglog.grammar.paper.lines import DEFINES, Span, statements
from ccglog.grammar.paper.meanings import OWN
from ccglog.grammar.paper.syntax import NAME, VALUE, Named, is_variable_name, plain_name

if TYPE_CHECKING:
    from ccglog.grammar.paper.reader import Finish, Reader

WORD = r"[^\W\d][\w-]*"
MOST_REPEATS = 10
_FORM = re.compile(rf"([\w+-]+)\s+([^\s~]*)~([^\s~]*?)\s*(?:{DEFINES})")
_FAMILY = re.compile(rf"({WORD})[ \t]*(?:\(\s*({WORD})\s*\)(?![/\\|$]))?[ \t]*(?:{DEFINES}|(?=\n)|$)")


def _names(reader: Reader, listed: Span | None, after: Span, example: str) -> list[str]:
    items = listed.items() if listed else []
    if not items:
        raise reader.source.error(after.end, f"expected some names, as in '{example}'")
    for each in items:
        if not re.fullmatch(VALUE, each.text) or each.text[0] in "?!#":
            raise reader.error(each, f"expected a name, as in '{example}', found '{each.text[:30]}'")
    return [plain_name(each.text) for each in items]


def feature(reader: Reader, span: Span) -> None:
    """`feature mood: ind subj`"""
    name, values = span.split(r":=?|=")
    example = "feature mood: ind subj"
    if not re.fullmatch(VALUE, name.text) or values is None:
        raise reader.error(span, f"expected a feature, a colon and its values, as in '{example}'")
    for value in _names(reader, values, span, example):
        reader.signature.features.note(name.text, value, declared=True)


def setting(name: str, reader: Reader, span: Span) -> None:
    """`type S = <v,t>`, which is short for `%ccglog type S = <v,t>` and may take several lines."""
    value = " ".join(line.strip() for line in span.text.splitlines())
    reader.grammar.settings.append(Setting(name, value, reader.source.place(span.offset)))


def hierarchy(reader: Reader, span: Span) -> None:
    """`non3s > 1s 2s pl`"""
    parent, *children = reader.names_in_hierarchy(span)
    for child in children:
        reader.signature.features.children[parent].append(child)
        reader.links.setdefault((parent, child), span.offset)


def names_in_hierarchy(reader: Reader, span: Span) -> list[str]:
    above, below = span.split(">")
    names = [plain_name(above.text), *_names(reader, below, span, "non3s > 1s 2s pl")]
    if variable := next(filter(is_variable_name, names), None):
        raise reader.error(span, f"{variable} is a category variable, so it cannot be in a hierarchy")
    if odd := next((name for name in names if not is_plain(name)), None):
        raise reader.error(span, f"'{odd}' cannot be in a hierarchy; give it a name of letters and digits")
    return names


def abbreviation(reader: Reader, span: Span) -> None:
    """`VP = S\\NP`"""
    left, written = span.split("=")
    name = plain_name(left.text)
    if written is None or written.split(":")[1] is not None:
        raise reader.source.error(
            left.end, "expected ':=' after the word; '=' defines an abbreviation, with no LF"
        )
    if not re.fullmatch(NAME, name):
        raise reader.error(left, "the name of an abbreviation has only letters, digits and primes")
    if name in reader.abbreviations:
        line = reader.source.place(reader.abbreviations[name][0].offset).line
        raise reader.error(left, f"{name} is already an abbreviation, by line {line}")
    reader.abbreviations[name] = written, reader.postfix(written)


def spelling(reader: Reader, span: Span) -> None:
    """`spelling y+s → ies, e+ed → ed`"""
    for rule in filter(None, span.items(r"[^,\n]+")):
        with reader.noting(rule):
            reader.spellings.add(rule.text)


def repeat(reader: Reader, span: Span) -> None:
    """`repeat geach 3`"""
    found = re.fullmatch(r"\(?([^\s()]+)\)?\s+([0-9]{1,9})", span.text)
    if not found or not 1 <= int(found[2]) <= MOST_REPEATS:
        raise reader.error(
            span, f"expected a rule's name and a number up to {MOST_REPEATS}, as in 'repeat geach 3'"
        )
    reader.repeats[found[1]] = int(found[2]), span.offset


def _lines(span: Span, start: int) -> list[Span]:
    """The statements of a block from `start` on, where the first may stand on the line of its heading."""
    first = span.cut(start, max(span.text.find("\n", start), 0) or None)
    rest = Span(span.offset + start, span.text[start:], span.plain[start:])
    if not first:
        return list(statements(rest))
    return [each for each in span.cut(start).items("[^;]+") if each]


def paradigm(reader: Reader, span: Span) -> Finish:
    """A heading, and a line for each form: `past ~ed := (S_dcl\\NP)$`."""
    heading = re.match(rf"({WORD})[ \t]*:?[ \t]*(?=\n)", span.plain)
    if not heading:
        raise reader.error(span, "expected the paradigm's name, and then its forms on indented lines")
    if heading[1] in reader.paradigms:
        raise reader.error(span, f"there is already a paradigm '{heading[1]}'")
    forms = reader.paradigms[heading[1]] = []
    begun = []
    for line in _lines(span, heading.end()):
        with reader.noting(line):
            if not (found := _FORM.match(line.text)):
                raise Mistake(
                    "expected a form's name, its spelling and its category, as in 'plural ~s := N_pl$'"
                )
            begun.append((line, found, reader.member(line.cut(found.end()), OWN)))

    def finish() -> None:
        for line, found, member in begun:
            with reader.noting(line):
                forms.append(
                    Form(found[1], found[2], found[3], member(), reader.source.place(line.offset).line)
                )

    return finish


def family(reader: Reader, span: Span) -> Finish:
    """`family transitive (verb) := (S\\NP)/NP : λx.λy.~′ x y`, or a heading and a line for each category."""
    heading = _FAMILY.match(span.plain)
    if not heading:
        raise reader.error(
            span, "expected a name, a paradigm if any, and a category: 'family noun (number) := N'"
        )
    name, inflection = heading.groups()
    if name in reader.families:
        raise reader.error(span, f"there is already a family '{name}'")
    own = reader.families[name] = Family(name, reader.limits)
    if inflection and inflection not in reader.paradigms:
        raise reader.error(span.cut(heading.start(2)), unknown("paradigm", inflection, reader.paradigms))
    own.forms = reader.paradigms.get(inflection, ())
    lines = _lines(span, heading.end())
    if not lines:
        raise reader.source.error(
            span.end, "expected the family's categories, after ':=' or on indented lines"
        )
    begun = []
    for line in lines:
        with reader.noting(line):
            begun.append((line, reader.member(line.split(f"^(?:{DEFINES})")[1] or line, OWN)))

    def finish() -> None:
        for line, member in begun:
            with reader.noting(line):
                own.add(member())

    return finish


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    names = list(known)
    near = get_close_matches(name, names, 1)
    advice = (
        f"; did you mean '{near[0]}'?" if near else f"; there are {', '.join(names[:12])}" if names else ""
    )
    return f"there is no {kind} '{name}'{advice}"


def settle(reader: Reader) -> None:
    """Closes the hierarchies and expands the abbreviations. Neither may have a cycle."""
    features = reader.signature.features
    if not (cycle := features.cycle()):
        features.settle()
        cycle = features.cycle()
    if cycle:
        offset = max(reader.links.get(link, 0) for link in pairwise(cycle))
        reader.problems.append(
            reader.source.problem(offset, f"the hierarchy has a cycle: {_cut(cycle, ' > ')}")
        )
    uses = {
        name: [part.name for part in postfix if isinstance(part, Named) and part.name in reader.abbreviations]
        for name, (_, postfix) in reader.abbreviations.items()
    }
    try:
        order = list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        cycle, order = error.args[1][::-1], []
        message = f"the abbreviation {cycle[0]} is defined by itself: {_cut(cycle, ' uses ')}"
        reader.problems.append(reader.source.problem(reader.abbreviations[cycle[0]][0].offset, message))
    for name in order:
        written, postfix = reader.abbreviations[name]
        with reader.noting(written):
            if name in features.tops:
                raise Mistake(f"{name} is in a hierarchy, so it cannot be an abbreviation too")
            reader.signature.define(name, written.text, postfix, reader.limits)


def _cut(names: list[str], between: str) -> str:
    return between.join(names if len(names) < 12 else [*names[:5], "...", *names[-5:]])
