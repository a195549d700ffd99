"""Treebanks and score files: other tools' categories, derivations and supertags, read and written as data."""

from ccglog.treebanks.auto import write_auto
from ccglog.treebanks.boxer import write_boxer
from ccglog.treebanks.jigg import write_jigg
from ccglog.treebanks.reading import read_treebank
from ccglog.treebanks.scores import Scores, read_scores
from ccglog.treebanks.spelling import read_category, spell
from ccglog.treebanks.tree import Sentence, Tree, Word

__all__ = [
    "Scores",
    "Sentence",
    "Tree",
    "Word",
    "read_category",
    "read_scores",
    "read_treebank",
    "spell",
    "write_auto",
    "write_boxer",
    "write_jigg",
]
