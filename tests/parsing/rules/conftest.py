import pytest

import ccglog


@pytest.fixture
def made(write):
    """What the rules in some text make of some categories, as a set of (rule, category) strings."""

    def combine(text, *categories, name="rules.meta", rules="none", **options):
        found = ccglog.combine(*categories, rules=rules, rule_files=[write(name, text)], **options)
        return {(rule, str(category)) for rule, category in found}

    return combine


@pytest.fixture
def parser_with(write):
    """A parser for the text of a grammar and that of a rule file."""

    def build(grammar, text, rules="none", name="rules.pl", **options):
        return ccglog.Parser(ccglog.loads(grammar), rules, [write(name, text)], **options)

    return build


@pytest.fixture
def joined(parser_with):
    """The readings of a row of words that have these categories and the LFs !f, !g and !h."""

    def readings(text, *categories, name="rules.meta", rules="none"):
        words = "fgh"[: len(categories)]
        grammar = "".join(f"{w} x := {c} : !{w};" for w, c in zip(words, categories, strict=True))
        forest = parser_with(grammar, text, rules, name).parse(list(words))
        return {(r.derivation.rule, r.category, r.lf) for r in forest.readings() if r.derivation.rule}

    return readings
