"""The notations in which an LF can be shown."""

from __future__ import annotations

from collections.abc import Callable

from ccglog.base.errors import Error
from ccglog.logic.nltk_text import logic_text
from ccglog.logic.term import (
    Application,
    Constant,
    Lambda,
    Node,
    Pieces,
    Scope,
    Term,
    Variable,
    printed,
    spell,
    spell_constant,
)


def unicode_text(term: Term) -> str:
    """As papers set it: `λx.like′ x john′`."""
    return spell(term, "λ", _primed)


def _paper_text(term: Term) -> str:
    from ccglog.logic.paper.printer import paper_text

    return paper_text(term)


def _primed(name: str) -> str:
    return f"{spell_constant(name).removeprefix('!')}′"


def lisp_text(term: Term) -> str:
    """As CCGlab's compiled files have it: `(LAM X (("LIKE" X) "JOHN"))`."""
    return printed(term, _lisp_layout)


def _lisp_layout(part: Node, scope: Scope) -> Pieces:
    if isinstance(part, Application):
        return "(", part.function, " ", part.argument, ")"
    if isinstance(part, Lambda):
        return f"(LAM {lisp_symbol(scope.enter(part.hint))} ", part.body, None, ")"
    if isinstance(part, Constant):
        return (lisp_string(part.name),)
    return (lisp_symbol(scope.name(part) if isinstance(part, Variable) else part.name),)


def lisp_string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def lisp_symbol(name: str) -> str:
    # Only letters that come back the same when their case is ignored may be raised.
    raised = "".join(letter.upper() if letter.upper().lower() == letter else letter for letter in name)
    if raised and all(letter.isalnum() or letter in "-_?@&<>+*=~$" for letter in raised):
        return raised
    return "|" + raised.replace("\\", "\\\\").replace("|", "\\|") + "|"


NOTATIONS: dict[str, Callable[[Term], str]] = {
    "ccg": spell,
    "paper": _paper_text,
    "logic": logic_text,
    "unicode": unicode_text,
    "lisp": lisp_text,
}


def speller(notation: str) -> Callable[[Term], str]:
    """With no `notation`, each term is spelt in its own."""
    if not notation:
        return str
    if notation not in NOTATIONS:
        raise Error(f"the notation is one of {', '.join(NOTATIONS)}, not {notation!r}")
    return NOTATIONS[notation]
