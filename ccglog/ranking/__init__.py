"""Probabilistic CCG: ranking LFs and derivations, and training the weights."""

from ccglog.formats.supervision import load_pairs
from ccglog.formats.writing import save
from ccglog.ranking.evaluation import Evaluation, evaluate
from ccglog.ranking.features import RuleStep
from ccglog.ranking.model import RankingModel
from ccglog.ranking.ranking import Ranking, rank
from ccglog.ranking.symbolic import closed_form
from ccglog.ranking.training import Training, train

__all__ = [
    "Evaluation",
    "Ranking",
    "RankingModel",
    "RuleStep",
    "Training",
    "closed_form",
    "evaluate",
    "load_pairs",
    "rank",
    "save",
    "train",
]
