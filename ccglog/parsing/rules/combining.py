"""Running the rules on bare categories, forwards or backwards."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.grammar import given_category
from ccglog.grammar.category import Category
from ccglog.grammar.formats.given import GrammarLike
from ccglog.parsing.forest.graph import Step, engine_category, grammar_text
from ccglog.parsing.rules.loading import open_rulebook
from ccglog.parsing.rules.rulebook import Rulebook

MISSING = "?"


class Combination(NamedTuple):
    rule: str
    category: Category

    def to_json(self) -> dict[str, str]:
        return {"rule": self.rule, "category": str(self.category)}


def combine(
    *categories: str | Category,
    result: str | Category | None = None,
    rules: str | None = None,
    rule_files: Iterable[FilePath] = (),
    grammar: GrammarLike | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> list[Combination]:
    """What each rule makes of one, two or three categories. `*` is an open category.

    With `"?"` for one of them and a `result`, gives the categories that could stand in its place.
    `grammar` adds its unary rules, and fills the open categories of type raising.
    """
    with timed(limits):
        rulebook = open_rulebook(grammar, rules, rule_files, limits)
        given = [each for each in (*categories, result) if isinstance(each, str)]
        # With no grammar, only a sign that CCGlab's notation lacks shows that these are a paper's categories.
        if grammar is None and any(re.search(r"[A-Z]_|\[[-+]|[${]", each) for each in given):
            from ccglog.grammar.paper.signature import Signature

            rulebook.signature = Signature()

        def read(text: str | Category) -> Category:
            category = given_category(text, rulebook.signature, limits)
            if category.is_schema:
                raise Error(f"{category} stands for several categories; combine one of them, or '*' for any")
            return category

        operands = [None if _is_missing(each) else read(each) for each in categories]
        return combine_with(rulebook, operands, None if result is None else read(result))


def combine_with(
    rulebook: Rulebook, operands: Sequence[Category | None], result: Category | None = None
) -> list[Combination]:
    """As `combine`, with None for the missing operand."""
    found = steps_with(rulebook, operands, result)
    return list({(step.name, str(each)): Combination(step.name, each) for step, each in found}.values())


def steps_with(
    rulebook: Rulebook, operands: Sequence[Category | None], result: Category | None = None
) -> list[tuple[Step, Category]]:
    """As `combine_with`, with each rule's LF as well as its name."""
    missing = [position for position, operand in enumerate(operands) if operand is None]
    if not 1 <= len(operands) <= 3:
        raise Error(f"a rule takes one, two or three categories, not {len(operands)}")
    if len(missing) != (result is not None):
        raise Error(
            f"inverse combination needs a result, and '{MISSING}' in the place of exactly one category"
        )
    texts = [operand.code if operand else "" for operand in operands]
    if missing and result:
        reply = rulebook.ask(
            "combining", "backwards", texts[: missing[0]], texts[missing[0] + 1 :], result.code
        )
    else:
        reply = rulebook.ask("combining", "forwards", texts)
    return [
        (Step(rule, meaning), engine_category(grammar_text(text, rulebook.signature)))
        for rule, meaning, text in reply
    ]


def _is_missing(operand: object) -> bool:
    return isinstance(operand, str) and operand.strip() == MISSING
