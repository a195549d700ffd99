"""A Combinatory Categorial Grammar parser built as logic.

    grammar = ccglog.load("english")
    forest = ccglog.Parser(grammar).parse("United serves Miami")

The names here and in `ccglog.treebanks` are the public surface. Each is imported at its first use, so that
a program pays only for what it needs. `__init__.pyi` lists them again for type checkers.
"""

import importlib

__version__ = "0.1.0"

_EXPORTS = {
    "base.errors": "EngineError Error LimitError ReadError",
    "base.limits": "Limits",
    "logic": "Application Constant Lambda Symbol Term Variable",
    "logic.normal_form": "normalize",
    "logic.reading": "lf",
    "logic.equivalence": "Equivalence compare equivalent reduction_steps",
    "grammar": "Entry Grammar UnaryRule",
    "grammar.category": "Atom Category Functor Open Singleton",
    "grammar.notation": "category",
    "grammar.formats": "load loads",
    "grammar.formats.writing": "dumps",
    "parsing.forest": "Chart Derivation Forest Reading",
    "parsing.rules.combining": "combine",
    "parsing.rules.listing": "active_rules",
    "parsing.rules.raising": "raising_rules",
    "parsing.parser": "Parser",
    "diagnosis": "Explanation Verification check explain run_suite verify",
    "learning.ranking": "Evaluation Ranking RankingModel RuleStep Training closed_form "
    "evaluate load_pairs rank save train",
    "learning.lexicon": "Learning learn",
    "treebanks.conversion": "convert_treebank",
    "text.tagging": "Tagger TaggerModel TaggerReport evaluate_tagger load_tagger tokenize train_tagger",
    "text.parser": "AStarParser",
    "text.results": "Parse Parses",
    "render.documents": "to_html to_latex to_svg",
    "render.report": "SentenceReport",
    "render.reporting": "report",
    "workbench.serving": "serve",
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names.split()}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> object:
    if name == "treebanks":
        return importlib.import_module("ccglog.treebanks")
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'ccglog' has no attribute {name!r}")
    value = globals()[name] = getattr(importlib.import_module(f"ccglog.{_MODULE_OF[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__", "treebanks"]
