"""Writes the entries and rules of a grammar in hybrid logic, with all their variables."""

from __future__ import annotations

import re

from ccglog.grammar import DEFAULT_WEIGHT, Entry, UnaryRule
from ccglog.grammar.category import Category
from ccglog.grammar.hybrid.signature import HybridSignature
from ccglog.grammar.paper import spelling
from ccglog.grammar.paper.writing import written_word
from ccglog.logic import Term
from ccglog.logic.hybrid.predications import SORT, meaning_of, variable
from ccglog.logic.hybrid.text import constant_text, nested_text


def statement_line(statement: Entry | UnaryRule, signature: HybridSignature) -> str:
    weight = "" if statement.weight == DEFAULT_WEIGHT else f" {{{statement.weight!r}}}"
    meaning = f" : {text}" if (text := lf_text(statement.lf)) else ""
    if isinstance(statement, Entry):
        return f"{written_word(statement)} := {whole_text(statement.category, signature)}{meaning}{weight}"
    name = re.sub(r"[\s()%;|]", "_", statement.name)
    taken, made = (whole_text(each, signature) for each in (statement.input, statement.output))
    return f"({name}) {taken} ⇒ {made}{meaning}{weight}"


def whole_text(category: Category, signature: HybridSignature) -> str:
    return spelling.category_text(category, signature, whole=True)


def lf_text(lf: Term) -> str:
    """An entry's LF. Its category has the sorts of its indices."""
    meaning, names = meaning_of(lf)
    indices = set(map(variable, range(meaning.arity)))
    said = [each for each in meaning.predications if each[1] != SORT or each[0] not in indices]
    spoken_of = {each[0] for each in said}
    shown = {variable(number): name for number, name in enumerate(names)}
    # A nominal of which nothing is said would read as a constant.
    said += [(key, SORT, "top") for key in shown.keys() - indices - spoken_of if shown[key][0] != "?"]
    said = [(a, r, _sort_text(b) if r == SORT else b) for a, r, b in said]
    return nested_text(said, shown, constant=constant_text, between=" ∧ ")


def _sort_text(name: str) -> str:
    return constant_text(name).removesuffix("′")
