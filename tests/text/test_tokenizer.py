import random

import pytest

import ccglog
from ccglog.text.tagging import tokenize


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Otters don't bark, and they won’t.", "Otters do n't bark , and they wo n’t ."),
        (
            "I'm sure Ann's otters' den shouldn't've flooded!",
            "I 'm sure Ann 's otters ' den should n't 've flooded !",
        ),
        ("We cannot row", "We can not row"),
        ('"Why?" (He left...)', '" Why ? " ( He left ... )'),
        (
            "Dr. J. Weir paid $1,200.50, or 3.5%, at 6:15 p.m.",
            "Dr. J. Weir paid $ 1,200.50 , or 3.5 % , at 6:15 p.m.",
        ),
        ("The U.S. sued Weir Corp.", "The U.S. sued Weir Corp ."),
        ("So did I.", "So did I ."),
        ("A well-fed six-year-old O'Hara", "A well-fed six - year - old O'Hara"),
        ("Mt.~Etna is no ice~rink", "Mt.~Etna is no ice~rink"),
        ("See https://example.org/a?b=1.", "See https://example.org/a?b=1 ."),
        ("L'acqua è dell'isola", "L' acqua è dell' isola"),
        ("It 's split and does n't change .", "It 's split and does n't change ."),
        ("They said 'no'.", "They said ' no ' ."),
        ("Kim didn 't see it , and I can ’t .", "Kim didn 't see it , and I can ’t ."),
        ("`` No '' -LRB- twice -RRB-", "`` No '' -LRB- twice -RRB-"),
        ("A plain 't' is a letter", "A plain ' t ' is a letter"),
        ("  ", ""),
    ],
)
def test_tokens(text, tokens):
    assert tokenize(text) == tokens.split()
    assert tokenize(tokens) == tokens.split()


def test_text_that_another_tool_split_means_what_the_raw_text_does():
    parser = ccglog.AStarParser()
    for split, raw in [
        ("Kim didn 't see it", "Kim didn't see it"),
        ("I can 't say `` no ''", 'I can\'t say "no"'),
    ]:
        ours, theirs = parser.parse(raw), parser.parse(split)
        assert theirs.tokens == tuple(split.split())
        assert (theirs[0].supertags, theirs[0].lf) == (ours[0].supertags, ours[0].lf)


def test_no_character_is_lost():
    chance = random.Random(0)
    for _ in range(500):
        text = "".join(chance.choices([*"aB1 .,'-~é$", "n't", "'s", "Mr.", "-based"], k=12))
        tokens = tokenize(text)
        assert all(tokens)
        assert "".join(tokens) == text.replace(" ", "")
