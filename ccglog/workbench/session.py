"""The grammars, parsers and answers behind the page. The last few of each are kept between keystrokes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache

from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.limits import Limits
from ccglog.grammar import Grammar
from ccglog.grammar.formats import loads
from ccglog.parsing.parser import Parser
from ccglog.parsing.rules.loading import bundled_rule_files
from ccglog.render.report import SentenceReport
from ccglog.text.english.inference import English
from ccglog.text.parser import AStarParser
from ccglog.workbench.answers import ranked_answers, span_answers, wide_answers
from ccglog.workbench.documents import Documents
from ccglog.workbench.query import Query, Setup

_KEPT = 4


class Session:
    """`rules`, `rule_files` and `normal_form` come from the command line."""

    def __init__(
        self,
        grammar: str | None,
        limits: Limits,
        rules: str | None = None,
        rule_files: Sequence[str] = (),
        normal_form: bool = False,
    ) -> None:
        self.documents = Documents(grammar, limits)
        self.limits, self.normal_form = limits, normal_form
        self._rules, self._rule_files = rules, rule_files
        self.grammar = lru_cache(_KEPT)(self._grammar)
        self.parser = lru_cache(_KEPT)(self._parser)
        self.answers = lru_cache(_KEPT)(self._answers)

    def _grammar(self, id: str, text: str) -> Grammar:
        document = self.documents[id]
        grammar = loads(
            text, self.limits, name=str(document.path) if document.writable else document.path.name
        )
        # The text comes from the page, so it must not be able to name a file of its own choosing.
        bundled = {name for path in bundled_rule_files().values() for name in (path.name, path.stem)}
        allowed = bundled | (self.documents.rule_files if document.writable else set())
        for setting in grammar.settings:
            if setting.name == "rule-file" and setting.value not in allowed:
                message = (
                    "the page cannot name a new rule file; save the grammar, and start ccglog serve again"
                )
                raise ReadError([Problem(setting.place or Place(grammar.name), message)])
        return grammar

    def _parser(self, setup: Setup) -> Parser:
        # The command line's rules were chosen for the grammar that it named.
        own = setup.document == self.documents.first.id
        parser = Parser(
            self.grammar(setup.document, setup.grammar),
            setup.preset or (self._rules if own else None),
            self._rule_files if own else (),
            setup.normal_form,
            unknown_words=setup.unknown_words,
            limits=self.limits,
        )
        changes = _changes(parser.rulebook.switches(), dict(setup.changes))
        return parser.varied(rules=",".join([parser.rules, *changes])) if changes else parser

    @cached_property
    def _wide_parser(self) -> AStarParser:
        return AStarParser(limits=self.limits)

    @cached_property
    def _first_order_parser(self) -> AStarParser:
        return self._wide_parser.varied(semantics="first-order")

    @cached_property
    def english(self) -> English:
        return English(limits=self.limits)

    def parser_for(self, query: Query) -> Parser:
        if query.setup is None:
            raise Error("this needs a grammar")
        return self.parser(query.setup)

    def _answers(self, query: Query) -> SentenceReport:
        if not query.sentence:
            return SentenceReport("")
        if query.setup is None:
            return wide_answers(self._first_order_parser if query.first_order else self._wide_parser, query)
        if query.span:
            return span_answers(self.parser(query.setup), query, *query.span)
        return ranked_answers(self.parser(query.setup), query)


def _changes(switches: Sequence[tuple[str, str, bool]], wanted: dict[str, bool]) -> list[str]:
    """The shortest way to say `wanted` in `--rules`. A rule that an edit has removed is passed over."""
    families: dict[str, dict[str, bool]] = {}
    for name, family, on in switches:
        families.setdefault(family or name, {})[name] = on
    changes = []
    for family, rules in families.items():
        changed = [name for name, on in rules.items() if wanted.get(name, on) != on]
        states = {wanted.get(name, on) for name, on in rules.items()}
        if len(changed) > 1 and len(states) == 1:
            changes.append(("+" if states.pop() else "-") + family)
        else:
            changes += [("+" if wanted[name] else "-") + name for name in changed]
    return changes
