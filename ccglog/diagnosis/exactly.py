"""The test that an LF has exactly these sentences."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ccglog.grammar import Token
from ccglog.logic import Term
from ccglog.parsing.generation.generation import generate
from ccglog.parsing.generation.lf_target import SEARCHED_LEVELS
from ccglog.parsing.parser import Goal, Parser

_MOST_SHOWN = 5


def _words(tokens: Iterable[Token]) -> tuple[str, ...]:
    return tuple(word for token in tokens for word in token.words)


def differences(
    parser: Parser, lf: Term, sentences: Sequence[str], goal: Goal, modulo: str, max_words: int | None
) -> list[str]:
    """How the sentences that have the LF differ from those given. A search that was cut counts as one."""
    expected = {_words(parser.grammar.tokenize(each, parser.limits)): each for each in sentences}
    level = modulo if modulo in ("alpha", *SEARCHED_LEVELS) else "order"
    limit = len(expected) + _MOST_SHOWN
    found = generate(parser, lf, goal=goal, modulo=level, max_words=max_words, limit=limit)
    said = {_words(each.tokens): each.sentence for each in found}
    lines = [f"'{text}' has this meaning too" for words, text in said.items() if words not in expected]
    if not found.complete:
        notes = [note.replace("--max-words", "'%ccglog max-words N'") for note in found.notes]
        return [*lines, *notes]
    within = f" in at most {max_words} words" if max_words else ""
    lines += [f"'{text}' does not say this{within}" for words, text in expected.items() if words not in said]
    return [*lines, *found.reasons] if lines else []
