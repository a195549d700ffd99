"""Type raising, written out as a grammar's own unary rules."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count

from ccglog.base.errors import Error
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.base.names import fold
from ccglog.grammar import Entry, Grammar, UnaryRule, notation
from ccglog.grammar.category import Functor
from ccglog.grammar.formats.given import GrammarLike, grammar_of
from ccglog.logic import Lambda, Term
from ccglog.parsing.forest.graph import engine_category, grammar_text
from ccglog.parsing.rules.rulebook import Rulebook


def raising_rules(
    grammar: GrammarLike, tags: str | Iterable[str] | None = None, *, limits: Limits = DEFAULT_LIMITS
) -> list[UnaryRule]:
    """What `+T` does for the entries that have one of `tags`, or for all of them.

    A rule that the grammar has already is left out. Add the others with `grammar.append`.
    """
    grammar = grammar_of(grammar, limits)
    if grammar.is_hybrid:
        raise Error(
            f"{grammar.name}: with meanings in hybrid logic, raising is already written as unary rules"
        )
    with timed(limits):
        rulebook = Rulebook(grammar.with_statements(_tagged(grammar, tags)), "none,+T", limits=limits)
        instances = rulebook.ask("raising", "instances")
    known = {(Functor(rule.output, "/", rule.input), rule.lf) for rule in grammar.rules}
    taken = {fold(rule.name) for rule in grammar.rules}
    names = (name for number in count(1) if (name := f"raise{number}") not in taken)
    rules = []
    for text, meaning in instances:
        pair, lf = engine_category(grammar_text(text, grammar.signature)), notation.lf(meaning)
        if isinstance(pair, Functor) and (pair, lf) not in known:
            rules.append(UnaryRule(next(names), pair.argument, pair.result, _renamed(lf)))
    return rules


def _renamed(lf: Term) -> Term:
    """The engine's `\\p1\\x.x p1` as a linguist writes it: `\\a\\p.p a`."""
    if isinstance(lf, Lambda) and isinstance(lf.body, Lambda):
        return Lambda(Lambda(lf.body.body, "p"), "a")
    return lf


def _tagged(grammar: Grammar, tags: str | Iterable[str] | None) -> list[Entry]:
    if tags is None:
        return grammar.entries
    listed = [tags] if isinstance(tags, str) else tags
    wanted = {fold(tag) for each in listed for tag in each.replace(",", " ").split()}
    known = {fold(entry.tag) for entry in grammar.entries}
    if not wanted or not wanted <= known:
        missing = min(wanted - known, default="")
        raise Error(
            f"{grammar.name}: no entry has the tag '{missing}'; the tags are {', '.join(sorted(known))}"
        )
    return [entry for entry in grammar.entries if fold(entry.tag) in wanted]
