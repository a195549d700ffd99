"""Learning a lexicon from sentences paired with LFs."""

from ccglog.learning.lexicon.rounds import Learning, learn
