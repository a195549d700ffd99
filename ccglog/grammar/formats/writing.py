"""Writes a grammar as `.ccg` in either notation, in CCGlab's compiled form, or as Prolog facts."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import zip_longest

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, check_output, write_file
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.names import STRING, fold
from ccglog.grammar import Entry, Grammar, UnaryRule
from ccglog.grammar.category import REQUIRED, Atom, Category, Functor, Singleton
from ccglog.grammar.formats.compiled import DIRECTIONS, MODALITIES
from ccglog.grammar.formats.editing import edited_text
from ccglog.grammar.formats.given import GrammarLike, grammar_of
from ccglog.grammar.formats.loading import loads
from ccglog.grammar.formats.prolog import lexicon_facts
from ccglog.logic.notations import lisp_string, lisp_symbol, lisp_text

_ENDINGS = {".lisp": "compiled", ".ded": "compiled", ".ind": "compiled", ".pl": "prolog"}
_COMMENT = re.compile(rf"{STRING}|(%(?!ccglog))")
_DIRECTIONS = {direction: name for name, direction in DIRECTIONS.items()}
_MODALITIES = {mode: f"(MODAL {name})" for name, mode in MODALITIES.items()} | {
    "double": "(MODAL STAR) (LEX T)"
}
_MOST_LOSSES = 10


def save(
    grammar: GrammarLike,
    path: FilePath,
    format: str | None = None,
    *,
    inputs: Iterable[FilePath] = (),
    limits: Limits = DEFAULT_LIMITS,
) -> list[str]:
    """Writes the grammar, and returns a warning for whatever the file cannot keep.

    `format` is `paper`, `ccg` (CCGlab's notation), `compiled` or `prolog`. By default `.lisp`, `.ded` and
    `.ind` are compiled, `.pl` is Prolog, and any other name has the grammar's own notation. Neither the
    grammar's own file nor one of `inputs` is written over.
    """
    if not isinstance(path, str | os.PathLike):
        raise Error("save takes a Grammar and then the path of a file")
    grammar = grammar_of(grammar, limits)
    protected = [grammar.name, *grammar.files, *inputs]
    check_output(path, protected)
    text, warnings = grammar_text(grammar, format or format_of(path), limits)
    write_file(path, text, protected)
    return warnings


def dumps(grammar: GrammarLike, format: str | None = None, *, limits: Limits = DEFAULT_LIMITS) -> str:
    """The text that `save` would write."""
    return grammar_text(grammar_of(grammar, limits), format, limits)[0]


def format_of(path: FilePath) -> str | None:
    return _ENDINGS.get(os.path.splitext(path)[1].lower())


def grammar_text(
    grammar: Grammar, format: str | None, limits: Limits = DEFAULT_LIMITS
) -> tuple[str, list[str]]:
    """The text of the file, and the warnings."""
    own = "paper" if grammar.signature or grammar.has_schemas else "ccg"
    format = own if format is None else format
    if format not in WRITERS:
        raise Error(f"the format is one of {', '.join(WRITERS)}, not {format!r}")
    if not grammar:
        raise Error(f"{grammar.name}: the grammar has no entries")
    if grammar.is_hybrid and format != "paper":
        raise Error(f"{grammar.name}: only the paper notation can hold meanings in hybrid logic")
    layout, warnings = grammar.layout, []
    if layout and format not in (own, "paper") and any(_COMMENT.findall(layout.source.text)):
        kept = "the paper notation" if own == "paper" else ".ccg files"
        warnings.append(f"comments are kept only in {kept}")
    if layout and format == own:
        return edited_text(grammar, layout), warnings
    if format != "paper" and own == "paper":
        grammar, warnings = _in_ccglab_terms(grammar, format, warnings)
    text = WRITERS[format](grammar)
    if format == "compiled":
        warnings += _unknown_to_ccglab(grammar)
    if format != "prolog":
        warnings += _losses(grammar, text, limits, format != "paper")
    return text, warnings


def _paper(grammar: Grammar) -> str:
    from ccglog.grammar.paper.writing import paper_grammar

    return paper_grammar(grammar)


def _in_ccglab_terms(grammar: Grammar, format: str, warnings: list[str]) -> tuple[Grammar, list[str]]:
    """A grammar of the paper notation with the categories that the engine has."""

    def plain(category: Category, statement: Entry | UnaryRule) -> Category:
        if category.is_schema or (format != "prolog" and getattr(statement, "times", 1) > 1):
            what = (
                f"{category}, with its variable, $, | or set" if category.is_schema else "a rule that repeats"
            )
            raise Error(f"{statement.place or grammar.name}: only the paper notation can hold {what}")
        return category.map_atoms(lambda atom: Atom(atom.name, atom.features))

    statements = [
        replace(each, category=plain(each.category, each))
        if isinstance(each, Entry)
        else replace(each, input=plain(each.input, each), output=plain(each.output, each))
        for each in grammar
    ]
    settings = [
        replace(each, value=grammar.category(each.value).code) if each.name == "goal" else each
        for each in grammar.settings
    ]
    if format != "prolog" and grammar.signature and grammar.signature.features.tops:
        warnings = [*warnings, "a value with subtypes is written ?<a|b>, which CCGlab takes for any value"]
    return Grammar(statements, settings, grammar.name), warnings


def _compiled(grammar: Grammar) -> str:
    settings = "".join(f";{setting}\n" for setting in grammar.settings)
    forms = "\n    ".join(_form(key, statement) for key, statement in enumerate(grammar, 1))
    return f"{settings}(DEFPARAMETER *CCG-GRAMMAR*\n  '({forms}))\n"


def _form(key: int, statement: Entry | UnaryRule) -> str:
    if isinstance(statement, Entry):
        word = lisp_string(statement.word) if statement.quoted else _word(fold(statement.word))
        fields = [
            f"(PHON {word}) (MORPH {lisp_symbol(fold(statement.tag))})",
            f"(SYN {_category(statement.category)})",
            f"(SEM {lisp_text(statement.lf)})",
        ]
    else:
        fields = [
            f"(INSYN {_category(statement.input)}) (INSEM {lisp_text(statement.input_lf)})",
            f"(OUTSYN {_category(statement.output)})",
            f"(OUTSEM {lisp_text(statement.lf)}) (INDEX {lisp_symbol(fold(statement.name))})",
        ]
    lines = "\n     ".join(fields)
    return f"((KEY {key}) {lines} (PARAM {float(statement.weight)!r}))"


def _word(word: str) -> str:
    # Lisp reads the 's of a sentence as (QUOTE S), so that is what CCGlab looks up.
    return (
        f"(QUOTE {lisp_symbol(word[1:])})"
        if word.startswith("'") and word[1:].isalpha()
        else lisp_symbol(word)
    )


def _category(category: Category) -> str:
    def leaf(part: Category) -> str:
        if isinstance(part, Singleton):
            return f"((BCAT ({' '.join(map(_word, part.words))})) (BCONST T) (FEATS NIL))"
        assert isinstance(part, Atom), "a grammar holds no open category"
        features = " ".join(f"({lisp_symbol(name)} {lisp_symbol(value)})" for name, value in part.features)
        return f"((BCAT {lisp_symbol(part.name)}) (FEATS {f'({features})' if features else 'NIL'}))"

    def functor(part: Functor, result: str, argument: str) -> str:
        return f"({result} (DIR {_DIRECTIONS[part.direction]}) {_MODALITIES[part.mode]} {argument})"

    return category.fold(leaf, functor)


WRITERS: dict[str, Callable[[Grammar], str]] = {
    "paper": _paper,
    "ccg": str,
    "compiled": _compiled,
    "prolog": lexicon_facts,
}


def _unknown_to_ccglab(grammar: Grammar) -> list[str]:
    warnings = []
    if grammar.settings:
        names = ", ".join(dict.fromkeys(setting.name for setting in grammar.settings))
        warnings.append(
            f"the settings ({names}) are written as comments, which ccglog reads and CCGlab ignores"
        )
    atoms = (atom for category in grammar.categories() for atom in category.atoms())
    if any(value == REQUIRED for atom in atoms for _, value in atom.features):
        warnings.append("CCGlab has no required features such as np[!sg], and will accept more sentences")
    return warnings


def _losses(grammar: Grammar, text: str, limits: Limits, with_tags: bool) -> list[str]:
    """Reads the text back, and names each statement that is not what it was."""
    try:
        again = loads(text, replace(limits, file_size=len(text)), name="<output>")
    except Error as error:
        raise Error(f"{grammar.name}: this format cannot hold the grammar:\n{error}") from None

    def content(statement: Entry | UnaryRule | None) -> tuple[object, ...]:
        if isinstance(statement, Entry) and not with_tags:
            statement = replace(statement, tag="x")
        return statement_content(statement)

    losses = [
        f"{old} is read back as {new}"
        for old, new in zip_longest(grammar, again)
        if content(old) != content(new)
    ]
    more = [f"and {len(losses) - _MOST_LOSSES} more statements change"] if len(losses) > _MOST_LOSSES else []
    return losses[:_MOST_LOSSES] + more


def _meaning(statement: Entry | UnaryRule) -> object:
    signature = (statement.category if isinstance(statement, Entry) else statement.input).signature
    return signature.meaning(statement.lf) if signature else statement.lf


def statement_content(statement: Entry | UnaryRule | None) -> tuple[object, ...]:
    """All that a statement means, whatever its spelling."""
    if isinstance(statement, Entry):
        word = statement.word if statement.quoted else fold(statement.word)
        quoted = statement.quoted and '"' not in word  # such a word is written in bars
        return word, quoted, fold(statement.tag), statement.category, _meaning(statement), statement.weight
    if isinstance(statement, UnaryRule):
        return fold(statement.name), statement.input, statement.output, _meaning(statement), statement.weight
    return ()
