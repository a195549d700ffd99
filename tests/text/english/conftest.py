import pytest

import ccglog


@pytest.fixture(scope="session")
def english():
    """With no WordNet, so that a test has the same result on every machine."""
    return ccglog.English(wordnet=False)


@pytest.fixture(scope="session")
def with_wordnet():
    found = ccglog.English()
    if not found.wordnet:
        pytest.skip("there is no WordNet")
    return found
