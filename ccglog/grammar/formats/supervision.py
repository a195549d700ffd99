"""Reads sentences paired with LFs: CCGlab's `.supervision` and `.sup`, `.spairs`, and SPF's data."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from ccglog.base import names
from ccglog.base.errors import MOST_PROBLEMS, Error, LimitError, Place, Problem, ReadError
from ccglog.base.files import FilePath, Source, bundled, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import Grammar, Sentence, Token, notation, tokenize
from ccglog.grammar.formats import spf
from ccglog.grammar.formats.compiled import Malformed, lisp_lf, lisp_name
from ccglog.grammar.formats.sexp import Form, Text, openings, read_forms
from ccglog.grammar.formats.statements import split_statements
from ccglog.logic import Term
from ccglog.logic.reading import read_any_lf

_FEW = 5
_COLON = re.compile(rf"{names.STRING}|(:)")
_LISP_START = re.compile(r"(?:\s|;[^\n]*\n)*'?\(")
_SPF_TERM = re.compile(r"\(.*:.*|[^\s:!]+:[^\s!;]+")


@dataclass(frozen=True)
class Pair:
    """A sentence with its gold LF."""

    tokens: tuple[Token, ...]
    lf: Term
    place: Place | None = None

    @property
    def sentence(self) -> str:
        return " ".join(map(str, self.tokens))

    def __str__(self) -> str:
        return f"{self.sentence} : {self.lf};"


Data = FilePath | Iterable[Pair | tuple[Sentence, str | Term]]
_Pending = Iterator[tuple[int, Callable[[], tuple[Sentence, Term]]]]
"""The offset of each pair, and the means to read it."""


def load_pairs(path: FilePath, limits: Limits = DEFAULT_LIMITS, *, prefer: str = "ccg") -> list[Pair]:
    """The pairs in a `.supervision`, `.sup` or SPF file. The content tells which it is.

    The name of a file that is bundled with the grammars will do too. `prefer` is as for `lf`.
    """
    source = read_source(find_data(path), limits)
    pairs: list[Pair] = []
    problems: list[Problem] = []
    for offset, read in _format_of(source, prefer)(source, limits):
        place = source.place(offset)
        try:
            sentence, lf = read()
            if not (tokens := tokenize(sentence, limits)):
                raise Malformed("expected some words before the logical form")
            pairs.append(Pair(tokens, lf, place))
        except ReadError as error:
            problems += error.problems
        except Malformed as error:
            problems.append(source.problem(offset, str(error)))
        except LimitError as error:
            raise error if str(error).startswith(source.name) else error.at(place) from None
        if len(problems) > MOST_PROBLEMS:
            break
    if len(problems) > _FEW and len(pairs) * 10 < len(problems):
        raise Error(
            f"{problems[0].place}: this is not training data: expected pairs of the form 'words : lf;'"
        )
    if problems:
        raise ReadError(problems)
    if not pairs:
        raise Error(f"{source.name}: there are no pairs")
    return pairs


def find_data(path: FilePath) -> str:
    """The file that `path` means. A file of the user's wins over a bundled one."""
    if not isinstance(path, str | os.PathLike):
        raise Error(f"expected the path of a file, not {type(path).__name__}")
    name = os.fspath(path)
    own = os.path.join(bundled("grammars"), name)
    return own if not os.path.exists(name) and not os.path.dirname(name) and os.path.isfile(own) else name


def pairs_of(data: Data, limits: Limits, grammar: Grammar | None = None) -> list[Pair]:
    """The pairs of a file, or of a list of (sentence, LF). Their LFs name the constants of `grammar`."""
    pairs = _listed_pairs(data, limits, "ccg" if grammar is None else grammar.lf_notation)
    return pairs if grammar is None else [replace(each, lf=grammar.lf(each.lf, limits)) for each in pairs]


def _listed_pairs(data: Data, limits: Limits, prefer: str) -> list[Pair]:
    if isinstance(data, str | os.PathLike):
        return load_pairs(data, limits, prefer=prefer)
    if not isinstance(data, Iterable):
        raise Error(f"expected a file or a list of (sentence, LF) pairs, not {type(data).__name__}")
    pairs = []
    for each in data:
        if isinstance(each, Pair):
            pairs.append(each)
        elif isinstance(each, tuple | list) and len(each) == 2:
            pairs.append(Pair(tokenize(each[0], limits), notation.lf(each[1], limits, prefer=prefer)))
        else:
            raise Error(f"expected a pair of a sentence and an LF, not {each!r:.60}")
    if not pairs:
        raise Error("there are no pairs")
    return pairs


def _format_of(source: Source, prefer: str) -> Callable[[Source, Limits], _Pending]:
    if _LISP_START.match(source.text):
        return _compiled_pairs
    first = [line for _, line in islice(spf.lines(source), 2)]
    is_spf = len(first) == 2 and not re.search("[:%;]", first[0]) and _SPF_TERM.fullmatch(first[1])
    return _spf_pairs if is_spf else partial(_written_pairs, prefer)


def _written_pairs(prefer: str, source: Source, limits: Limits) -> _Pending:
    def read(offset: int, text: str) -> tuple[Sentence, Term]:
        colons = [found.start() for found in _COLON.finditer(text) if found[1]]
        if not colons:
            raise Malformed("expected a pair: words : lf;")
        if text[colons[0] + 1 :].lstrip().startswith(("=", "- ")):
            raise Error(
                f"{source.place(offset)}: this is a grammar; expected pairs of the form 'words : lf;'"
            )
        if len(colons) > 1 and (end := text.rfind("\n", colons[0], colons[1])) > 0:
            raise source.error(offset + len(text[:end].rstrip()), "expected ';' at the end of the pair")
        after = colons[0] + 1
        return text[: colons[0]], read_any_lf(source, text[after:], offset + after, limits, None, prefer)[0]

    statements = list(split_statements(source))
    if len(statements) == 1 and not source.text.rstrip().endswith(";"):
        start, whole = statements[0]
        lines = [(start + found.start(), found[0].rstrip()) for found in re.finditer(r"\S.*", whole)]
        if all(":" in text for _, text in lines):  # TheBench's .spairs have a pair a line, and no ';'
            statements = lines
    return ((offset, partial(read, offset, text)) for offset, text in statements)


def _compiled_pairs(source: Source, limits: Limits) -> _Pending:
    def read(form: Any) -> tuple[Sentence, Term]:
        if type(form) is not Form or len(form) != 2 or type(form[0]) is not Form:
            raise Malformed("expected a pair: ((WORD ...) lf)")
        words = [Token(str(w), True) if type(w) is Text else Token(names.fold(lisp_name(w))) for w in form[0]]
        return words, lisp_lf(form[1], limits)

    forms = read_forms(source)
    if len(forms) != 1 or (forms[0] and type(forms[0][0]) is not Form):
        raise source.error(0, "expected one list of pairs: (((WORD ...) lf) ...)")
    offsets = openings(source)
    return ((offsets[min(getattr(f, "opening", 0), len(offsets) - 1)], partial(read, f)) for f in forms[0])


def _spf_pairs(source: Source, limits: Limits) -> _Pending:
    def read(sentence: str, term: tuple[int, str] | None) -> tuple[Sentence, Term]:
        if term is None:
            raise Malformed("expected a lambda term on the line after this sentence")
        return sentence, spf.read_term(source, term[1], term[0], limits)

    lines = list(spf.lines(source))[::-1]
    while lines:
        offset, sentence = lines.pop()
        yield offset, partial(read, sentence, lines.pop() if lines and ":" in lines[-1][1] else None)
