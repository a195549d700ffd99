"""Probabilistic CCG: ranking LFs and derivations, and training the weights."""

from ccglog.grammar.formats.supervision import load_pairs
from ccglog.grammar.formats.writing import save
from ccglog.learning.ranking.evaluation import Evaluation, evaluate
from ccglog.learning.ranking.features import RuleStep
from ccglog.learning.ranking.model import RankingModel
from ccglog.learning.ranking.ranking import Ranking, rank
from ccglog.learning.ranking.symbolic import closed_form
from ccglog.learning.ranking.training import Training, train
