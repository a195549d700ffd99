import random

import pytest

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
        ("  ", ""),
    ],
)
def test_tokens(text, tokens):
    assert tokenize(text) == tokens.split()


def test_no_character_is_lost():
    chance = random.Random(0)
    for _ in range(500):
        text = "".join(chance.choices([*"aB1 .,'-~é$", "n't", "'s", "Mr.", "-based"], k=12))
        tokens = tokenize(text)
        assert all(tokens)
        assert "".join(tokens) == text.replace(" ", "")
