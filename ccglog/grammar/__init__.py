"""Grammars in memory, and the tokens that find their entries."""

from ccglog.grammar.entries import DEFAULT_WEIGHT, Entry, UnaryRule
from ccglog.grammar.grammar import Grammar, Layout, Seed, Setting, has_open_part, uncovered
from ccglog.grammar.tokens import Sentence, Token, tokenize

__all__ = [
    "DEFAULT_WEIGHT",
    "Entry",
    "Grammar",
    "Layout",
    "Seed",
    "Sentence",
    "Setting",
    "Token",
    "UnaryRule",
    "has_open_part",
    "tokenize",
    "uncovered",
]
