from ccglog.base.errors import EngineError, Error, LimitError, ReadError
from ccglog.base.limits import Limits
from ccglog.categories import Category
from ccglog.conversion import convert_treebank, raising_rules
from ccglog.diagnosis import Explanation, Verification, check, explain, run_suite, verify
from ccglog.equivalence import Equivalence, compare, equivalent, reduction_steps
from ccglog.forest import Chart, Derivation, Forest, Reading
from ccglog.formats import load, loads
from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.learning import Learning, learn
from ccglog.notation import category, lf
from ccglog.parsing import Parser
from ccglog.ranking import (
    Evaluation,
    Ranking,
    RankingModel,
    RuleStep,
    Training,
    closed_form,
    evaluate,
    load_pairs,
    rank,
    save,
    train,
)
from ccglog.render.documents import to_html, to_latex, to_svg
from ccglog.rules import active_rules, combine
from ccglog.search import AStarParser, Parse, Parses
from ccglog.tagging import (
    Tagger,
    TaggerModel,
    TaggerReport,
    evaluate_tagger,
    load_tagger,
    tokenize,
    train_tagger,
)
from ccglog.terms import Term, normalize

__version__: str
__all__ = [
    "AStarParser",
    "Category",
    "Chart",
    "Derivation",
    "EngineError",
    "Entry",
    "Equivalence",
    "Error",
    "Evaluation",
    "Explanation",
    "Forest",
    "Grammar",
    "Learning",
    "LimitError",
    "Limits",
    "Parse",
    "Parser",
    "Parses",
    "Ranking",
    "RankingModel",
    "ReadError",
    "Reading",
    "RuleStep",
    "Tagger",
    "TaggerModel",
    "TaggerReport",
    "Term",
    "Training",
    "UnaryRule",
    "Verification",
    "active_rules",
    "category",
    "check",
    "closed_form",
    "combine",
    "compare",
    "convert_treebank",
    "equivalent",
    "evaluate",
    "evaluate_tagger",
    "explain",
    "learn",
    "lf",
    "load",
    "load_pairs",
    "load_tagger",
    "loads",
    "normalize",
    "raising_rules",
    "rank",
    "reduction_steps",
    "run_suite",
    "save",
    "to_html",
    "to_latex",
    "to_svg",
    "tokenize",
    "train",
    "train_tagger",
    "verify",
]
