"""Asks the engine for the instances of a grammar's schemas, and makes entries of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, Any

from ccglog.base.limits import Limits
from ccglog.base.names import written
from ccglog.base.quoting import Written, atom, compound
from ccglog.grammar import Entry, Grammar, Seed, Token, UnaryRule, has_open_part
from ccglog.grammar.category import REQUIRED, Atom, Category, CategoryVariable, Functor
from ccglog.grammar.schemas import has_free_variable, has_variable, instance_lf, schema_term
from ccglog.grammar.semantics.conjunction import Lifter
from ccglog.logic.types.lifting import lifted, only_connects
from ccglog.parsing.forest.graph import engine_category

if TYPE_CHECKING:
    from ccglog.parsing.rules.rulebook import Rulebook

_REMEMBERED = 1 << 15


@lru_cache(maxsize=1 << 12)
def _text(code: str, category: Category) -> Written:
    """Equal categories may name their variables differently, so the `code` is part of the key."""
    return atom(schema_term(category))


def schema_text(category: Category) -> Written:
    return _text(category.code, category)


def open_rules(grammar: Grammar) -> list[Written]:
    """The schemas of the rules whose outputs have variables of their own."""
    return [
        schema_text(rule.as_functor) for rule in grammar.rules if has_free_variable(rule.output, rule.input)
    ]


def _type_arities(grammar: Grammar, limits: Limits) -> dict[str, int]:
    """How many arguments the type of each atom takes. One statement of each category is enough to tell."""
    examples = {(each.category if isinstance(each, Entry) else each.as_functor): each for each in grammar}
    leaves = (part for category in examples if category.is_schema for part in category.parts())
    if grammar.signature is None or not any(isinstance(part, CategoryVariable) for part in leaves):
        return {}
    from ccglog.grammar.semantics.typing import GrammarTypes
    from ccglog.logic.types import FunctionType
    from ccglog.logic.types.values import resolved

    types, arities = GrammarTypes(grammar.with_statements(examples.values()), limits), {}
    for name in {each.name for category in examples for each in category.atoms()}:
        arities[name], type_ = 0, resolved(types.of(Atom(name)))
        while isinstance(type_, FunctionType):
            arities[name], type_ = arities[name] + 1, resolved(type_.result)
    return arities


def grammar_options(grammar: Grammar, derived: Sequence[str], limits: Limits) -> list[Written]:
    """What the engine must know of a grammar that has schemas or hierarchies.

    Its rules take the categories `derived` as if the lexicon had them.
    """
    signature = grammar.signature
    if not grammar.has_schemas and not (signature and signature.features.tops):
        return []
    categories = grammar.categories()
    features: dict[str, set[str]] = defaultdict(set)
    demanded: set[str] = set()
    for each in {each.code: each for category in categories for each in category.atoms()}.values():
        features[each.name].update(name for name, _ in each.features)
        demanded.update(name for name, value in each.features if value == REQUIRED)
    arities = _type_arities(grammar, limits)
    listed = [
        (written(name), sorted(map(written, own - demanded)), arities.get(name, 0))
        for name, own in features.items()
    ]
    lexicon = [*categories, *map(engine_category, derived)] if open_rules(grammar) else []
    options = [compound("schemas", listed, map(schema_text, lexicon))]
    if signature:
        values, atoms = signature.hierarchies()
        options += [compound("subtypes", values), compound("sorted_atoms", atoms)]
    return options


class Instances:
    """The same instance is the same entry each time."""

    def __init__(self, rulebook: Rulebook, grammar: Grammar) -> None:
        self._ask, self._words = rulebook.ask, rulebook.words
        self._signature = grammar.signature
        self._lifter = cache(partial(Lifter, grammar, rulebook.limits))
        self._made: dict[tuple[Entry, str, str], Entry] = {}

    def in_sentence(
        self, tokens: Sequence[Token], seeds: Sequence[Seed], goals: Iterable[Category]
    ) -> list[Seed]:
        """The seeds, with its instances in the place of each schema."""
        listed = [
            f"seed({start},{end},{schema_text(entry.category)},{self._words(tokens[start:end])})"
            for start, end, entry in seeds
        ]
        parts = [schema_text(goal) for goal in goals if not has_open_part(goal)]
        found = _grouped(
            self._ask("instances", "in_sentence", len(tokens), Written(f"[{','.join(listed)}]"), parts)
        )
        return [
            Seed(start, end, each)
            for number, (start, end, entry) in enumerate(seeds)
            for each in (self._entries(entry, found[number]) if entry.category.is_schema else [entry])
        ]

    def functors(self, grammar: Grammar) -> list[str]:
        """The categories that type raising looks at: those of the entries that have no variable."""
        entries = [entry for entry in grammar.entries if not has_variable(entry.category)]
        return [entry.category.code for entry in self.in_lexicon(Grammar(entries)).entries]

    def in_lexicon(self, grammar: Grammar) -> Grammar:
        """The grammar with the instances that its own categories give in the place of each schema."""
        categories = [each.category if isinstance(each, Entry) else each.as_functor for each in grammar]
        schemas = {each.code: each for each in categories if each.is_schema}
        lexicon = map(schema_text, grammar.categories())
        reply = _grouped(self._ask("instances", "in_lexicon", lexicon, map(schema_text, schemas.values())))
        found = {code: reply[number] for number, code in enumerate(schemas)}
        statements: list[Entry | UnaryRule] = []
        for statement, category in zip(grammar, categories, strict=True):
            if not category.is_schema:
                statements.append(statement)
            elif isinstance(statement, Entry):
                statements += self._entries(statement, found[category.code])
            else:
                statements += (self._rule(statement, *each) for each in found[category.code])
        return grammar.with_statements(statements)

    def offered(
        self, schemas: Sequence[Entry], categories: Iterable[Category], derived: Iterable[str]
    ) -> list[Entry]:
        """The instances whose variables stand for parts of `categories`, or of the `derived` texts."""
        lexicon = [schema_text(each) for each in categories if not has_open_part(each)]
        lexicon += [atom(compound("cat", text)) for text in derived]
        distinct = {entry.category.code: entry.category for entry in schemas}
        reply = _grouped(self._ask("instances", "in_lexicon", lexicon, map(schema_text, distinct.values())))
        found = {code: reply[number] for number, code in enumerate(distinct)}
        return [each for entry in schemas for each in self._entries(entry, found[entry.category.code])]

    def _category(self, text: str) -> Category:
        category = engine_category(text)
        return self._signature.shown(category) if self._signature else category

    def _entries(self, schema: Entry, found: Iterable[tuple[str, str]]) -> list[Entry]:
        if len(self._made) > _REMEMBERED:
            self._made = {}
        made, entries = self._made, []
        for text, plan in found:
            if (key := (schema, text, plan)) not in made:
                category, lf = self._category(text), instance_lf(schema.category, schema.lf, plan)
                if only_connects(lf) and has_variable(schema.category):
                    lf = lifted(lf, self._lifter().arity(category))
                made[key] = replace(schema, category=category, lf=lf, schema=schema)
            entries.append(made[key])
        return entries

    def _rule(self, schema: UnaryRule, text: str, plan: str) -> UnaryRule:
        pair = self._category(text)
        assert isinstance(pair, Functor), "a rule is sent as one functor"
        lf = instance_lf(schema.as_functor, schema.lf, plan)
        return replace(schema, input=pair.argument, output=pair.result, lf=lf)


def _grouped(reply: Iterable[Sequence[Any]]) -> dict[int, list[tuple[str, str]]]:
    found = defaultdict(list)
    for number, text, plan in reply:
        found[number].append((text, plan))
    return found
