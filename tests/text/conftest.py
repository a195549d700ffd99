import json

import pytest

from ccglog.text.parser import AStarParser


@pytest.fixture(scope="session")
def astar():
    return AStarParser()


@pytest.fixture
def tagged(astar):
    """Parses a sentence written as `word|category`, each category being certain."""

    def parse(text, goal=None, parser=astar, **options):
        words, tags = zip(*(token.rsplit("|", 1) for token in text.split()), strict=True)
        return parser.parse(words, goal, supertags=[{tag: 1.0} for tag in tags], **options)

    return parse


@pytest.fixture
def textbook():
    """The table of Jurafsky and Martin's A* example."""
    return {
        "tokens": ["United", "serves", "Denver"],
        "supertags": [
            {"N/N": 0.4, "NP": 0.3, "S/S": 0.1, "S\\S": 0.05},
            {"(S\\NP)/NP": 0.8, "N": 0.1},
            {"NP": 0.9, "N/N": 0.05},
        ],
    }


@pytest.fixture
def textbook_file(textbook, write):
    return write("scores.jsonl", json.dumps(textbook))
