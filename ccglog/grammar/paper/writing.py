"""Writes a grammar in the paper notation, whatever it was read from."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace

from ccglog.base.names import BARRED, STRING, fold
from ccglog.grammar import DEFAULT_WEIGHT, Entry, Grammar, Setting, UnaryRule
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

_SPELT_OUT = ("paradigm", "family", "spelling", "type", "postulate")
"""The declarations that have done their work once the entries and settings are listed."""


def paper_grammar(grammar: Grammar) -> str:
    """One line for each entry. Families are spelt out."""
    signature = grammar.signature or _signature_for(grammar)
    declared = [each.text for each in grammar.declarations if each.keyword not in _SPELT_OUT]
    repeated = {f"repeat {rule.name} {rule.times}" for rule in grammar.rules if rule.times > 1}
    declared += [] if any(each.keyword == "repeat" for each in grammar.declarations) else sorted(repeated)
    statements = [_adopted(each, signature) for each in grammar]
    lines = list(map(signature.line, statements))
    heading, lines = (
        _with_comments(grammar, lines) if grammar.layout and not grammar.signature else ([], lines)
    )
    settings = [str(_respelt(each, grammar, signature)) for each in grammar.settings]
    blocks = [heading, settings, [*([] if signature.is_hybrid else _features(signature)), *declared], lines]
    return "\n".join(filter(None, ("".join(f"{line}\n" for line in block) for block in blocks)))


def _with_comments(grammar: Grammar, lines: list[str]) -> tuple[list[str], list[str]]:
    """The comments above a CCGlab file's first statement, and the `lines` with its other comments."""
    assert grammar.layout
    source = grammar.layout.source
    text = re.sub(f"{STRING}|{BARRED}|(%.*)|[^\\n]", lambda found: found[1] or " ", source.text).split("\n")
    comments = ["" if each.lstrip().startswith("%ccglog") else each.strip() for each in text]
    ends = [source.place(end).line for _, end in grammar.layout.weight_ranges]
    firsts = [each.place.line if each.place else end for each, end in zip(grammar, ends, strict=True)]
    written: list[str] = []
    done = firsts[0] - 1
    for line, first, last in zip(lines, firsts, ends, strict=True):
        written += comments[done : first - 1]
        written.append("  ".join(filter(None, (line, *comments[max(done, first - 1) : last]))))
        done = max(done, last)
    return list(filter(None, comments[: firsts[0] - 1])), [*written, *filter(None, comments[done:])]


def _respelt(setting: Setting, grammar: Grammar, signature: Signature) -> Setting:
    if setting.name != "goal" or grammar.signature:
        return setting
    goal = grammar.as_sought(grammar.category(setting.value))
    return replace(setting, value=str(goal.map_atoms(lambda atom: Atom(atom.name, atom.features, signature))))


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
            if not isinstance(part, Atom):
                return part
            # In CCGlab's notation, these too are names of variables.
            named = [(name, re.sub(r"^\?(?=_|$)", "?any", value)) for name, value in part.features]
            return Atom(part.name, named, signature)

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
        return f"{written_word(statement)} := {statement.category}{meaning}{weight}"
    name = re.sub(r"[\s()%;|]", "_", statement.name)
    text = format(lf, "paper")
    if isinstance(lf, Lambda) and (found := re.match(r"λ(\w+)\.(.*)", text, re.DOTALL)):
        return f"({name}) {statement.input} : {found[1]} ⇒ {statement.output} : {found[2]}{weight}"
    return f"({name}) {statement.input} ⇒ {statement.output} : {text}{weight}"


def written_word(entry: Entry) -> str:
    if entry.quoted and re.fullmatch(STRING, f'"{entry.word}"'):
        return f'"{entry.word}"'
    return f"|{entry.word}|" if re.search(r"""[,;%:=()\[\]{}"“”„⊢]""", entry.word) else entry.word
