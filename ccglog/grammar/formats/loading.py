"""Finds a grammar by path or bundled name, and tells its format by its content."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from ccglog.base.collector import collector_paused
from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.files import FilePath, Source, bundled, clean, decode, read_bytes, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import Entry, Grammar
from ccglog.grammar.category import Category
from ccglog.grammar.formats.ccg import read_ccg
from ccglog.grammar.formats.kinds import (
    is_compiled,
    is_nltk,
    is_openccg,
    is_paper,
    is_spf_lexicon,
    is_thebench,
    refuse_openccg_text,
    refuse_other_kinds,
)

SETTINGS = (
    "goal",
    "rules",
    "rule-file",
    "quotes",
    "features",
    "feature-weight",
    "type",
    "types",
    "postulate",
    "skip-cost",
    "equivalence",
    "logic",
    "distribute",
    "letter-case",
)
_ONLY_VALUES = {"logic": "hybrid", "letter-case": "exact"}


def load(path: FilePath, limits: Limits = DEFAULT_LIMITS) -> Grammar:
    """Reads a grammar file, or the bundled grammar of that name."""
    name = find_grammar(path)
    if name.lower().endswith(".lex") and is_blank(name, limits):
        return Grammar(name=name)
    source = _openccg_source(name, limits) if name.lower().endswith(".xml") else read_source(name, limits)
    if is_openccg(source):
        from ccglog.grammar.formats.openccg.reader import read_openccg

        with collector_paused():
            return read_openccg(source, limits)
    return _read(source, limits)


def _openccg_source(name: str, limits: Limits) -> Source:
    from ccglog.grammar.formats.openccg.elements import xml_source

    return xml_source(name, limits)


def is_blank(name: str, limits: Limits) -> bool:
    """Whether the file has only white space. A pipe is not opened, since it can be read only once."""
    return (
        os.path.isfile(name)
        and os.path.getsize(name) < 1000
        and not decode(read_bytes(name, limits), name).strip()
    )


def loads(text: str, limits: Limits = DEFAULT_LIMITS, *, name: str = "<grammar>") -> Grammar:
    """Reads a grammar from a string. `name` stands for the file in messages."""
    if not isinstance(text, str):
        raise Error(f"expected the text of a grammar, not {type(text).__name__}")
    limits.check("file_size", len(text), name)
    return _read(Source(clean(text), name), limits)


def bundled_grammars() -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled("grammars").glob("*.ccg"))}


def find_grammar(path: FilePath) -> str:
    """The file that `path` means. A file of the user's wins over a bundled grammar."""
    if not isinstance(path, str | os.PathLike):
        raise Error(f"expected the path or name of a grammar, not {type(path).__name__}")
    name = os.fspath(path)
    if os.path.exists(name) and not os.path.isdir(name):
        return name
    known = bundled_grammars()
    if name in known:
        return str(known[name])
    if os.path.isdir(name):
        return inside if os.path.isfile(inside := os.path.join(name, "grammar.xml")) else name
    if ":=" in name:
        raise Error("this is the text of a grammar, not a file's name; read it with ccglog.loads")
    raise Error(f"{name}: no such file, and no bundled grammar of that name ({', '.join(known)})")


def _read(source: Source, limits: Limits) -> Grammar:
    refuse_openccg_text(source)
    try:
        with collector_paused():
            grammar = _reader(source)(source, limits)
    except ReadError:
        refuse_other_kinds(source)
        raise
    if not grammar and not is_spf_lexicon(source):  # a learner may start from an empty one
        raise Error(f"{source.name}: the grammar has no entries")
    grammar.warnings += _unknown_settings(grammar) + _mixed_meta_categories(grammar)
    return grammar


def _reader(source: Source) -> Callable[[Source, Limits], Grammar]:
    """Only the reader that is needed is imported, since every command waits for it."""
    if is_compiled(source):
        from ccglog.grammar.formats.compiled import read_compiled

        return read_compiled
    if is_thebench(source):
        from ccglog.grammar.formats.thebench import read_thebench

        return read_thebench
    if is_spf_lexicon(source):
        from ccglog.grammar.formats.spf import read_spf_lexicon

        return read_spf_lexicon
    if is_paper(source):
        from ccglog.grammar.paper.reader import read_paper

        return read_paper
    if is_nltk(source):
        from ccglog.grammar.formats.nltk import read_nltk

        return read_nltk
    return read_ccg


def _unknown_settings(grammar: Grammar) -> list[Problem]:
    problems = []
    for setting in grammar.settings:
        if setting.name not in SETTINGS:
            from difflib import get_close_matches

            near = "".join(
                f"; did you mean '{name}'?" for name in get_close_matches(setting.name, SETTINGS, 1)
            )
            message = f"the setting '{setting.name}' is not known, and is ignored{near}"
            problems.append(Problem(setting.place or Place(grammar.name), message))
        elif (only := _ONLY_VALUES.get(setting.name, setting.value)) != setting.value:
            message = f"the setting '{setting.name}' can only be '{only}', and is ignored"
            problems.append(Problem(setting.place or Place(grammar.name), message))
        elif setting.name in ("logic", "distribute") and not grammar.is_hybrid:
            message = (
                f"the setting '{setting.name}' is for hybrid logic in the paper notation, and is ignored"
            )
            problems.append(Problem(setting.place or Place(grammar.name), message))
    return problems


def _mixed_meta_categories(grammar: Grammar) -> list[Problem]:
    return [
        Problem(statement.place or Place(grammar.name), f"{category} mixes @ atoms with plain ones")
        for statement in grammar
        if _is_mixed(category := statement.category if isinstance(statement, Entry) else statement.output)
    ]


def _is_mixed(category: Category) -> bool:
    return "@" in category.code and len({atom.is_meta for atom in category.atoms()}) > 1
