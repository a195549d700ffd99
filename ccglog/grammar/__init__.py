"""Grammars in memory, and the tokens that find their entries."""

from ccglog.grammar.entries import DEFAULT_WEIGHT, Entry, UnaryRule
from ccglog.grammar.grammar import (
    Declaration,
    Grammar,
    Layout,
    Seed,
    Setting,
    given_category,
    has_open_part,
    uncovered,
)
from ccglog.grammar.tokens import Sentence, Token, tokenize
