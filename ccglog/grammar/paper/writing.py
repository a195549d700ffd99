"""Writes a grammar in the paper notation, whatever it was read from."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace

from ccglog.base.names import STRING, fold
from ccglog.grammar import DEFAULT_WEIGHT, Entry, Grammar, UnaryRule
from ccglog.grammar.category import (
    Atom,
    Category,
    CategoryVariable,
    Functor,
    is_variable,
)
from ccglog.grammar.paper.signature import Signature
from ccglog.grammar.paper.syntax import VALUE
from ccglog.logic import Constant, Lambda, Symbol, map_leaves

_SPELT_OUT = ("paradigm", "family", "spelling")
"""The declarations that have done their work once the entries are listed."""


def paper_grammar(grammar: Grammar) -> str:
    """One line for each entry. Families are spelt out."""
    signature = grammar.signature or _signature_for(grammar)
    declared = [each.text for each in grammar.declarations if each.keyword not in _SPELT_OUT]
    repeated = {f"repeat {rule.name} {rule.times}" for rule in grammar.rules if rule.times > 1}
    declared += [] if any(each.keyword == "repeat" for each in grammar.declarations) else sorted(repeated)
    statements = [_adopted(each, signature) for each in grammar]
    blocks = [map(str, grammar.settings), [*_features(signature), *declared], map(statement_line, statements)]
    return "\n".join(filter(None, ("".join(f"{line}\n" for line in block) for block in blocks)))


def _signature_for(grammar: Grammar) -> Signature:
    """For a grammar from another notation. A value that has only one feature is written bare."""
    signature = Signature()
    features = signature.features
    pairs = dict.fromkeys(
        pair for each in grammar.categories() for atom in each.atoms() for pair in atom.features
    )
    for name, value in pairs:
        features.note(name, value)
    for name, value in pairs:
        if (
            features.written[value] == [name]
            and re.fullmatch(r"[^\W_]+", value)
            and re.fullmatch(VALUE, name)
        ):
            signature.bare_values.add(value)
    features.settle()
    return signature


def _features(signature: Signature) -> list[str]:
    """A declaration for each bare value that only its place under a feature declared."""
    features, plain = signature.features, Signature().features
    plain.names = features.names
    values: dict[str, list[str]] = defaultdict(list)
    for value in features.written:
        homes = features.homes(value)
        is_new = value in signature.bare_values and not features.declared.get(value) and len(homes) == 1
        if is_new and not is_variable(value) and plain.of_bare(value) != [(homes[0], value)]:
            values[homes[0]].append(value)
    return [f"feature {name}: {' '.join(listed)}" for name, listed in values.items()]


def _adopted(statement: Entry | UnaryRule, signature: Signature) -> Entry | UnaryRule:
    def own(category: Category) -> Category:
        if category.signature is signature:
            return category

        def leaf(part: Category) -> Category:
            if isinstance(part, CategoryVariable):
                return CategoryVariable(part.name, signature)
            return Atom(part.name, part.features, signature) if isinstance(part, Atom) else part

        return category.fold(leaf, Functor.rebuilt)

    if isinstance(statement, Entry):
        return replace(statement, category=own(statement.category))
    return replace(statement, input=own(statement.input), output=own(statement.output))


def statement_line(statement: Entry | UnaryRule) -> str:
    weight = "" if statement.weight == DEFAULT_WEIGHT else f" {{{statement.weight!r}}}"
    # This notation has no free symbols.
    lf = map_leaves(statement.lf, lambda leaf, _: Constant(leaf.name) if isinstance(leaf, Symbol) else leaf)
    if isinstance(statement, Entry):
        meaning = "" if lf == Constant(fold(statement.word)) else f" : {lf:paper}"
        return f"{_word(statement)} := {statement.category}{meaning}{weight}"
    name = re.sub(r"[\s()%;|]", "_", statement.name)
    text = format(lf, "paper")
    if isinstance(lf, Lambda) and (found := re.match(r"λ(\w+)\.(.*)", text, re.DOTALL)):
        return f"({name}) {statement.input} : {found[1]} ⇒ {statement.output} : {found[2]}{weight}"
    return f"({name}) {statement.input} ⇒ {statement.output} : {text}{weight}"


def _word(entry: Entry) -> str:
    if entry.quoted and re.fullmatch(STRING, f'"{entry.word}"'):
        return f'"{entry.word}"'
    return f"|{entry.word}|" if re.search(r"""[,;%:=()\[\]{}"“”„⊢]""", entry.word) else entry.word
