"""The bundled grammars, each with the rule files that stand beside it under its name."""

import ccglog
from ccglog.grammar.formats.loading import bundled_grammars

GRAMMARS = bundled_grammars()


def parser_for(name):
    grammar = ccglog.load(name)
    named = [setting.value for setting in grammar.settings if setting.name == "rule-file"]
    beside = [GRAMMARS[name].with_suffix(suffix) for suffix in (".meta", ".pl")]
    return ccglog.Parser(
        grammar, rule_files=[path for path in beside if path.exists() and path.name not in named]
    )


def suite_of(name):
    return GRAMMARS[name].with_suffix(".suite")
