"""Supertaggers: a distribution over categories for each token. numpy is imported only when a model is."""

from ccglog.text.tagging.evaluation import TaggerReport, evaluate_tagger
from ccglog.text.tagging.loading import load_tagger
from ccglog.text.tagging.tagger import Annotation, Tagger, TaggerModel
from ccglog.text.tagging.training import train_tagger
from ccglog.text.tokenizer import tokenize

__all__ = [
    "Annotation",
    "Tagger",
    "TaggerModel",
    "TaggerReport",
    "evaluate_tagger",
    "load_tagger",
    "tokenize",
    "train_tagger",
]
