"""A parser's rules inside the engine."""

from __future__ import annotations

import weakref
from collections import deque
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from typing import Any

from ccglog.base.errors import Place
from ccglog.base.files import Source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.quoting import Value, Written, atom, compound, term
from ccglog.grammar import Grammar, Seed, Token, UnaryRule
from ccglog.grammar.category import Category, Singleton
from ccglog.parsing.engine.worker import ask

PRESETS = ("none", "app", "simple", "basic", "exp", "nltk", "treebank")
"""The names in `prolog/rulebook/selection.pl`, for help that is shown before the engine starts."""

_MOST_WIDENED = 16

# The collector may run on any thread, the engine's too, so dropping a rulebook only leaves a note.
_dropped: deque[int] = deque()


class Rulebook:
    """The rules that `spec` switches on, with those of `rule_files` and of `grammar`.

    Without a grammar, rules that consult the lexicon leave their categories open.
    """

    def __init__(
        self,
        grammar: Grammar | None,
        spec: str = "basic",
        rule_files: Sequence[Source] = (),
        normal_form: bool = False,
        limits: Limits = DEFAULT_LIMITS,
        derived: Sequence[str] = (),
    ) -> None:
        _release_dropped()
        self.open_rules: list[Written] = []
        """The schemas of the unary rules whose outputs have variables of their own."""
        self.limits = limits
        self.unary_rules: Sequence[UnaryRule] = tuple(grammar.rules) if grammar else ()
        options = [
            compound("rules", spec),
            compound("normal_form", bool(normal_form)),
            compound("files", [compound("file", source.name, source.text) for source in rule_files]),
            compound("unary", map(_unary, self.unary_rules)),
            compound("singletons", _singleton_words(grammar.categories() if grammar else [])),
        ]
        if grammar is not None and grammar.is_hybrid:
            options.append(_hybrid_option(grammar))
        elif grammar is not None and (grammar.has_schemas or grammar.signature):
            options += _instances().grammar_options(grammar, derived, limits)
            self.open_rules = [] if derived else _instances().open_rules(grammar)
            self._widened = lru_cache(_MOST_WIDENED)(
                partial(Rulebook, grammar, spec, rule_files, normal_form, limits)
            )
        self.signature = None if grammar is None else grammar.signature
        created = ask("rulebooks", "create", options, limits=limits)
        self._number, self._needs_words, needs_functors, needs_types = created
        weakref.finalize(self, _dropped.append, self._number)
        if needs_functors and grammar is not None:
            codes: Iterable[str] = (entry.category.code for entry in grammar.entries)
            if grammar.has_schemas:
                codes = _instances().Instances(self, grammar).functors(grammar)
            self.ask("rulebooks", "supply_functors", dict.fromkeys(codes))
        if needs_types and grammar is not None:
            from ccglog.grammar.semantics.conjunction import predicate_atoms

            self.ask(
                "rulebooks", "supply_arities", [[a.code, n] for a, n in predicate_atoms(grammar, limits)]
            )

    def ask(self, file: str, goal: str, *arguments: Value) -> Any:
        """Calls a goal in `prolog/requests/` whose first argument is the rulebook."""
        return ask(file, goal, self._number, *arguments, limits=self.limits)

    def switches(self) -> list[tuple[str, str, bool]]:
        """Each rule's name, its family (empty for a grammar's own rule), and whether it is on."""
        return [(name, family, status == "on") for name, family, status in self.ask("rulebooks", "switches")]

    def deduce(
        self, goal: str, tokens: Sequence[Token], seeds: Sequence[Seed], goals: Sequence[Category]
    ) -> Any:
        """Asks one of the questions in `prolog/requests/parsing.pl`."""
        rulebook, codes = self.for_sentence(tokens, seeds), [each.code for each in goals]
        return rulebook.ask("parsing", goal, len(tokens), self._seeds(tokens, seeds), codes)

    def for_sentence(self, tokens: Sequence[Token], seeds: Sequence[Seed]) -> Rulebook:
        """The same rules, where a variable of an output may also stand for what this sentence derives."""
        if not self.open_rules:
            return self
        derived = self.ask("instances", "for_rules", len(tokens), self._seeds(tokens, seeds), self.open_rules)
        return self.widened(derived)

    def widened(self, derived: Sequence[str]) -> Rulebook:
        """The same rules, where a variable of an output may also stand for these categories."""
        return self._widened(tuple(derived)) if derived else self

    def _seeds(self, tokens: Sequence[Token], seeds: Sequence[Seed]) -> Written:
        written = [
            f"seed({start},{end},{category_atom(entry.category.code)},{self.words(tokens[start:end])})"
            for start, end, entry in seeds
        ]
        return Written(f"[{','.join(written)}]")

    def words(self, tokens: Sequence[Token]) -> str:
        """The words of a seed as Prolog text. They are left out if no rule asks for any."""
        return term(word for token in tokens for word in token.words) if self._needs_words else "[]"


category_atom = lru_cache(maxsize=1 << 14)(atom)


def _unary(rule: UnaryRule) -> Written:
    place = rule.place or Place("<grammar>")
    rest: list[Value] = [compound(":", place.file, place.line), *([rule.times] if rule.times > 1 else [])]
    if rule.input.signature and rule.input.signature.is_hybrid:
        return compound("hybrid", rule.name, rule.as_functor.code, *rest)
    if rule.input.is_schema or rule.output.is_schema:
        return compound("schema", rule.name, _instances().schema_text(rule.as_functor), *rest)
    return compound("unary", rule.name, rule.input.code, rule.output.code, *rest)


def _hybrid_option(grammar: Grammar) -> Written:
    from ccglog.grammar.hybrid.signature import HybridSignature

    assert isinstance(grammar.signature, HybridSignature)
    distributed = grammar.distributed_features
    return compound(
        "hybrid", grammar.signature.sort_codes(), map(grammar.signature.feature_code, distributed)
    )


def _instances() -> Any:
    """Most grammars have no use for this module."""
    from ccglog.parsing.rules import instances

    return instances


def _singleton_words(categories: Iterable[Category]) -> Iterable[tuple[str, ...]]:
    quoting = (category for category in categories if '"' in category.code)
    return dict.fromkeys(
        p.words for category in quoting for p in category.parts() if isinstance(p, Singleton)
    )


def _release_dropped() -> None:
    numbers = []
    try:
        while True:
            numbers.append(_dropped.popleft())
    except IndexError:
        if numbers:
            ask("rulebooks", "release", numbers)
