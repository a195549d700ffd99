"""Reads rule files. The engine gets their text, never their path."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.files import FilePath, Source, bundled, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import Grammar, Setting
from ccglog.grammar.formats.given import GrammarLike, grammar_of
from ccglog.parsing.manners import BaseParser
from ccglog.parsing.rules.paper_names import warn_of_paper_names
from ccglog.parsing.rules.rulebook import Rulebook

T = TypeVar("T")
_DATA = (".meta", ".arules")
_METARULE_START = re.compile(r"^[ \t]*TYPE[ \t]*=", re.MULTILINE)
# A quotation in curly quotes, after the places where Prolog takes them as they are.
_QUOTATION = re.compile(
    r"""%.*|/\*(?s:.*?)(?:\*/|\Z)|\b0'\\?.|'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?"""
    r"""|[‘’](?P<atom>[^'‘’\n]*)['‘’]|[“”„](?P<string>[^"“”\n]*)["“”]"""
)


def open_rulebook(
    grammar: GrammarLike | None, rules: str | None, rule_files: Iterable[FilePath], limits: Limits
) -> Rulebook:
    """The rules of a parser that need have no grammar. Those of a given parser are the defaults."""
    rules = getattr(grammar, "rules", None) if rules is None and isinstance(grammar, BaseParser) else rules
    files = [*getattr(grammar, "rule_files", ()), *_listed(rule_files)]
    own = None if grammar is None else grammar_of(grammar, limits)
    return Rulebook(own, chosen_rules(rules, own), read_rule_files(files, limits, own), limits=limits)


def chosen_rules(rules: str | None, grammar: Grammar | None, preset: str = "basic") -> str:
    """`rules` if they are given, or else the grammar's setting, or else `preset`."""
    if not isinstance(rules, str | None):
        raise Error(f"the rules are one string, such as '{preset},+T', not {type(rules).__name__}")
    setting = grammar.setting("rules") if rules is None and grammar is not None else None
    return setting.value if setting else rules or preset


def read_rule_files(
    paths: FilePath | Iterable[FilePath | Source],
    limits: Limits = DEFAULT_LIMITS,
    grammar: Grammar | None = None,
) -> list[Source]:
    """The Prolog text of the files that `grammar` names, then of `paths`. Metarules are compiled.

    The name of a bundled file will do for its path.
    """
    listed = _listed(paths)
    settings = [each for each in grammar.settings if each.name == "rule-file"] if grammar else []
    named = [_named_by(each, limits) for each in settings]
    own = [each if isinstance(each, Source) else _read(_find(each), limits) for each in listed]
    if grammar is not None:
        for source in own:
            warn_of_paper_names(source, grammar)
    return named + own


def rule_file_settings(paths: FilePath | Iterable[FilePath]) -> list[Setting]:
    """The settings by which a grammar would name these files. A user's own `.pl` file has none."""
    settings = []
    for path in (Path(_find(each)) for each in _listed(paths)):
        if path == _bundled(path.name):
            settings.append(Setting("rule-file", path.name))
        elif path.suffix.lower() in _DATA:
            settings.append(Setting("rule-file", path.resolve().as_posix()))
    return settings


def _listed(paths: FilePath | Iterable[T]) -> list[FilePath | T]:
    if not isinstance(paths, str | os.PathLike | Iterable):
        raise Error(f"expected a list of rule files, not {type(paths).__name__}")
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def bundled_rule_files() -> dict[str, Path]:
    files = sorted(path for path in bundled("grammars").iterdir() if path.suffix in (".pl", ".meta"))
    return {path.name: path for path in files}


def _bundled(name: str) -> Path | None:
    return next((path for path in bundled_rule_files().values() if name in (path.name, path.stem)), None)


def _find(path: FilePath) -> FilePath:
    if not isinstance(path, str | os.PathLike):
        raise Error(f"expected the path of a rule file, not {type(path).__name__}")
    if os.path.isfile(path):
        return path
    if example := _bundled(os.fspath(path)):
        return example
    if os.path.exists(path):
        return path
    known = ", ".join(bundled_rule_files())
    raise Error(f"{os.fspath(path)}: no such file, and no bundled rule file of that name ({known})")


def _named_by(setting: Setting, limits: Limits) -> Source:
    """Loading a grammar must run nobody's code, so it can name only metarules and bundled files."""
    place = setting.place or Place("<grammar>")
    beside = Path(place.file).parent / setting.value
    if beside.suffix.lower() in _DATA and os.path.isfile(beside):
        return _read(beside, limits)
    if example := _bundled(setting.value):
        return _read(example, limits)
    message = (
        f"'{setting.value}' is neither a .meta or .arules file beside the grammar nor a bundled rule file; "
        "a .pl file of your own is code, so give it with --rule-file"
    )
    raise ReadError([Problem(place, message)])


def _read(path: FilePath, limits: Limits) -> Source:
    source = read_source(path, limits)
    suffix = Path(path).suffix.lower()
    if suffix == ".arules":
        return _unary_clauses(source, limits)
    if suffix == ".meta" or (suffix != ".pl" and _METARULE_START.search(source.text)):
        from ccglog.parsing.rules.meta import compile_metarules

        return compile_metarules(source, limits)
    if suffix != ".pl" and "==>" not in source.text:
        raise Error(f"{source.name}: this is not a rule file: expected clauses with ==>, or TYPE = metarules")
    return Source(_QUOTATION.sub(_straightened, source.text), source.name)


def _unary_clauses(source: Source, limits: Limits) -> Source:
    """TheBench's rules of case, as clauses. The file is data."""
    from ccglog.grammar.formats.prolog import unary_clause
    from ccglog.grammar.formats.thebench import read_thebench

    read = read_thebench(source, limits)
    if read.entries:
        raise Error(f"{read.entries[0].place}: an .arules file holds only rules, as in '#name ... --> ...'")
    return Source("".join(map(unary_clause, read.rules)), source.name)


def _straightened(found: re.Match[str]) -> str:
    if found.lastgroup is None:
        return found[0]
    quote = "'" if found.lastgroup == "atom" else '"'
    return f"{quote}{found[found.lastgroup]}{quote}"
