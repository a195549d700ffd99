"""A rule file has no subscripts and no abbreviations, so `np_nom` or `vp` in it would match nothing."""

from __future__ import annotations

import re

from ccglog.base.errors import Error, warn
from ccglog.base.files import Source
from ccglog.grammar import Grammar

_NAME = re.compile(r"%.*|/\*(?s:.*?)\*/|(?<![\w@?])(?P<name>[^\W\d_]\w*)(?![\w(@^]|'?\s*::)")


def warn_of_paper_names(source: Source, grammar: Grammar) -> None:
    if (signature := grammar.signature) is None:
        return
    atoms = {atom.name for category in grammar.categories() for atom in category.atoms()}
    # A name with a capital is a Prolog variable, and `VP` is a good name for one.
    abbreviations = {name.lower(): name for name in signature.abbreviations if name.lower() not in atoms}
    for found in _NAME.finditer(source.text):
        name = found["name"] or ""
        stem, _, value = name.partition("_")
        own = signature.atom_names.written(stem.lower())
        meant = f"{own}_{value}" if own and value in signature.bare_values else abbreviations.get(name)
        try:
            code = meant and grammar.category(meant).code
        except Error:
            continue
        if code:
            spelt = code.replace("\\", "\\\\")
            advice = f'write cat("{spelt}")'
            warn(source.place(found.start()), f"in a rule, {name} is not the grammar's {meant}; {advice}")
