"""Names that look like slips of the pen, and entries that are written twice."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from difflib import get_close_matches

from ccglog.base.names import fold, written
from ccglog.diagnosis.checking.mistakes import Mistake, Statement, categories_of, others_too
from ccglog.diagnosis.wording import listed, name_of
from ccglog.grammar import Entry, Grammar
from ccglog.grammar.category import BARE_FEATURE, REQUIRED, Category, is_variable


def _spelt(grammar: Grammar, kind: str, code: str) -> str:
    """The name of an atom, a feature or a value, in the grammar's own letter case."""
    names = grammar.signature and getattr(grammar.signature, f"{kind}_names")
    return (names and names.written(code)) or written(code)


def used_once(grammar: Grammar, elsewhere: Iterable[Category]) -> Iterator[Mistake]:
    """Atoms and feature names that occur once. `elsewhere` are the categories of goals and other rules."""
    counts: dict[str, Counter[str]] = {"atom": Counter(), "feature": Counter()}
    users: dict[tuple[str, str], Statement | None] = {}
    own = ((statement, category) for statement in grammar for category in categories_of(statement))
    for statement, category in (*own, *((None, category) for category in elsewhere)):
        for atom in category.atoms():
            features = [n for n, value in atom.features if n != BARE_FEATURE and value != REQUIRED]
            for kind, names in (("atom", [] if atom.is_meta else [atom.name]), ("feature", features)):
                counts[kind].update(names)
                users.update({(kind, name): statement for name in names})
    for (kind, name), statement in users.items():
        if statement and counts[kind][name] == 1:
            common = [other for other, count in counts[kind].items() if count > 1]
            near = get_close_matches(name, common, 1, 0.5 if len(name) == 2 else 0.65)
            hint = f"; did you mean '{_spelt(grammar, kind, near[0])}'?" if near else ""
            message = (
                f"the {kind} '{_spelt(grammar, kind, name)}' is used only once, in {name_of(statement)}{hint}"
            )
            yield Mistake(f"{kind}-used-once", message, statement.place)


def misspelt_values(grammar: Grammar) -> Iterator[Mistake]:
    """Many a value is rightly used once, so only one that is spelt nearly like a common one is reported."""
    users: dict[str, dict[str, list[Statement]]] = defaultdict(lambda: defaultdict(list))
    for statement in grammar:
        for atom in (atom for category in categories_of(statement) for atom in category.atoms()):
            for name, value in atom.features:
                if not is_variable(value):
                    users[name][value].append(statement)
    for name, values in users.items():
        common = [value for value, statements in values.items() if len(statements) > 1]
        for value, (statement, *others) in values.items():
            if not others and (near := get_close_matches(value, common, 1, 0.8)):
                rare, usual = (_spelt(grammar, "value", each) for each in (value, near[0]))
                message = f"the value '{rare}' of {_spelt(grammar, 'feature', name)} is used only once"
                hint = f"in {name_of(statement)}; did you mean '{usual}'?"
                yield Mistake("value-used-once", f"{message}, {hint}", statement.place)


def shared_variables(grammar: Grammar) -> Iterator[Mistake]:
    users: dict[tuple[str, tuple[str, ...]], list[Statement]] = defaultdict(list)
    for statement in grammar:
        features: dict[str, set[str]] = defaultdict(set)
        for atom in (atom for category in categories_of(statement) for atom in category.atoms()):
            for name, value in atom.features:
                if is_variable(value):
                    features[value].add(name)
        for variable, names in features.items():
            if len(names) > 1:
                users[variable, tuple(sorted(names))].append(statement)
    for (variable, shared), statements in users.items():
        message = f"{variable} stands under {listed(shared, 'and')} in {name_of(statements[0])}"
        rule = "a variable is local to its feature, so these are not linked"
        yield Mistake(
            "shared-variable", f"{message}{others_too(len(statements))}: {rule}", statements[0].place
        )


def duplicates(grammar: Grammar) -> Iterator[Mistake]:
    firsts: dict[Hashable, Statement] = {}
    for statement in grammar:
        if isinstance(statement, Entry):
            word = statement.word if statement.quoted else fold(statement.word)
            key: Hashable = (word, statement.quoted, statement.category, statement.lf)
        else:
            key = (statement.as_functor, statement.lf)
        first = firsts.setdefault(key, statement)
        if first is not statement:
            where = f"line {first.place.line}" if first.place else "an earlier one"
            message = f"{name_of(statement)} is a duplicate of {where}, so its derivations count twice"
            yield Mistake("duplicate", message, statement.place)
