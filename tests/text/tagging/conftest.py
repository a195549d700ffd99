import pytest

from ccglog.base.files import Source
from ccglog.text.tagging import train_tagger
from ccglog.treebanks import read_treebank
from ccglog.treebanks.ud import convert_ud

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


@pytest.fixture(scope="session")
def ud_text(conllu):
    start = "The|DT|2|det {0}|NN|3|nsubj chased|VBD|0|root|chase "
    ends = ["{1}s|NNS|3|obj|{1} .|.|3|punct", "near|IN|5|case {1}s|NNS|3|obl|{1} .|.|3|punct"]
    sentences = [(start + end).format(a, b) for end in ends for a in NOUNS for b in NOUNS]
    return conllu(*sentences, "Otters|NNS|2|nsubj|otter dive|VBP|0|root at|IN|4|case dusk|NN|2|obl")


@pytest.fixture(scope="session")
def ud_bank(ud_text):
    return convert_ud(Source(ud_text))
