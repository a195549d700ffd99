"""Supertaggers: a distribution over categories for each token. numpy is imported only when a model is."""

from ccglog.tagging.evaluation import TaggerReport, evaluate_tagger
from ccglog.tagging.loading import load_tagger
from ccglog.tagging.tagger import Tagger, TaggerModel
from ccglog.tagging.tokenizer import tokenize
from ccglog.tagging.training import train_tagger

__all__ = [
    "Tagger",
    "TaggerModel",
    "TaggerReport",
    "evaluate_tagger",
    "load_tagger",
    "tokenize",
    "train_tagger",
]
