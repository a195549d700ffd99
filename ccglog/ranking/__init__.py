"""Probabilistic CCG: ranking LFs and derivations, and training the weights."""

from ccglog.ranking.features import RuleStep
from ccglog.ranking.model import RankingModel
from ccglog.ranking.ranking import RankedDerivation, RankedLF, Ranking, rank

__all__ = ["RankedDerivation", "RankedLF", "Ranking", "RankingModel", "RuleStep", "rank"]
