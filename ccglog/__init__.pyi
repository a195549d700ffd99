from ccglog import treebanks as treebanks
from ccglog.base.errors import EngineError, Error, LimitError, ReadError
from ccglog.base.limits import Limits
from ccglog.diagnosis import Explanation, Verification, check, explain, run_suite, verify
from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.grammar.category import Atom, Category, Functor, Open, Singleton
from ccglog.grammar.formats import load, loads
from ccglog.grammar.formats.writing import dumps
from ccglog.grammar.notation import category, lf
from ccglog.learning.lexicon import Learning, learn
from ccglog.learning.ranking import (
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
from ccglog.logic import Application, Constant, Lambda, Symbol, Term, Variable
from ccglog.logic.equivalence import Equivalence, compare, equivalent, reduction_steps
from ccglog.logic.normal_form import normalize
from ccglog.parsing.forest import Chart, Derivation, Forest, Reading
from ccglog.parsing.parser import Parser
from ccglog.parsing.rules.combining import combine
from ccglog.parsing.rules.listing import active_rules
from ccglog.parsing.rules.raising import raising_rules
from ccglog.render.documents import to_html, to_latex, to_svg
from ccglog.render.report import SentenceReport
from ccglog.render.reporting import report
from ccglog.text.parser import AStarParser
from ccglog.text.results import Parse, Parses
from ccglog.text.tagging import (
    Tagger,
    TaggerModel,
    TaggerReport,
    evaluate_tagger,
    load_tagger,
    tokenize,
    train_tagger,
)
from ccglog.treebanks.conversion import convert_treebank
from ccglog.workbench.serving import serve

__version__: str
__all__ = [
    "AStarParser",
    "Application",
    "Atom",
    "Category",
    "Chart",
    "Constant",
    "Derivation",
    "EngineError",
    "Entry",
    "Equivalence",
    "Error",
    "Evaluation",
    "Explanation",
    "Forest",
    "Functor",
    "Grammar",
    "Lambda",
    "Learning",
    "LimitError",
    "Limits",
    "Open",
    "Parse",
    "Parser",
    "Parses",
    "Ranking",
    "RankingModel",
    "ReadError",
    "Reading",
    "RuleStep",
    "SentenceReport",
    "Singleton",
    "Symbol",
    "Tagger",
    "TaggerModel",
    "TaggerReport",
    "Term",
    "Training",
    "UnaryRule",
    "Variable",
    "Verification",
    "active_rules",
    "category",
    "check",
    "closed_form",
    "combine",
    "compare",
    "convert_treebank",
    "dumps",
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
    "report",
    "run_suite",
    "save",
    "serve",
    "to_html",
    "to_latex",
    "to_svg",
    "tokenize",
    "train",
    "train_tagger",
    "verify",
]
