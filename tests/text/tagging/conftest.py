import pytest

from ccglog.base.files import Source
from ccglog.text.tagging import train_tagger
from ccglog.treebanks import read_treebank

NOUNS = ["otter", "heron", "pike", "fish"]
PATTERNS = [
    r"The|NP/N {0}|N sees|(S[dcl]\NP)/NP a|NP/N {1}|N .|.",
    r"The|NP/N {0}|N sees|S[dcl]\NP .|.",
    r"A|NP/N {0}|N fish|S[dcl]\NP near|((S\NP)\(S\NP))/NP the|NP/N {1}|N .|.",
]


@pytest.fixture(scope="session")
def bank_text():
    """A bank in which `sees` and `fish` can be told only from their neighbours."""
    lines = [pattern.format(a, b) for pattern in PATTERNS for a in NOUNS for b in NOUNS]
    return "\n".join([*lines, "Ouch|S[intj]", ""])


@pytest.fixture(scope="session")
def bank(bank_text):
    return read_treebank(Source(bank_text))


@pytest.fixture(scope="session")
def model(bank):
    return train_tagger(bank, epochs=40)
