"""Spells an LF in NLTK's logic syntax, so that `nltk.sem` reads it back with the same structure."""

from __future__ import annotations

import re

from ccglog.logic.term import Application, Constant, Lambda, Pieces, Scope, Symbol, Term, Variable, printed

_CONNECTIVES = {"AND": "&", "OR": "|", "IMP": "->", "IFF": "<->", "EQ": "="}
_QUANTIFIERS = {"ALL": "all", "EXISTS": "exists", "IOTA": "iota"}
_KEYWORDS = {"all", "forall", "some", "exist", "exists", "iota", "not", "and", "or", "implies", "iff"}
# What NLTK or the paper notation would take for a sign. One apostrophe may stay, before a letter.
_OPERATOR_LETTER = re.compile(
    r"""[-\\.(),!&^|=\s\[\]{};%"“”„′’ʹ´∀∃¬∧∨→↔⇒⇔⟶⊃≡≠…−℩]|^>|^$|^~|['~](?!\w)|'(?=.*')"""
    r"|[λι](?=[A-Za-z_]|\w?\d*$)"
)
# NLTK types a name by its spelling: x and x1 are individuals, which take no arguments, and P is a function.
_INDIVIDUAL = re.compile(r"[a-z]\d*")
_VARIABLE = re.compile(r"[A-Za-z]\d*")


class NltkName(str):
    """A constant's name from an NLTK lexicon. It is printed as its author wrote it, even `I` or `x`."""


def logic_text(term: Term) -> str:
    """`\\x.(cat(x) & -bark(x))`. A name that NLTK would misread gains underscores."""
    applied_names, applied_lambdas = _applied(term)
    spelling = _spellings(term, applied_names)
    applied = iter(applied_lambdas)

    def bind(binder: Lambda, scope: Scope) -> str:
        name = binder.name if _VARIABLE.fullmatch(binder.name) else binder.hint[0]
        return scope.enter(name.upper() if next(applied) else name)

    def layout(part: Term, scope: Scope) -> Pieces:
        variables = []
        while isinstance(part, Lambda):
            variables.append(bind(part, scope))
            part = part.body
        if variables:
            return f"\\{' '.join(variables)}.", part, *[None] * len(variables)
        if quantified := _quantified(part):
            quantifier, binder = quantified
            return f"{quantifier} {bind(binder, scope)}.", binder.body, None
        if isinstance(part, Application):
            return _application(part)
        return (scope.name(part) if isinstance(part, Variable) else spelling[part],)

    pieces = (each for name in spelling.values() for each in (name, *_could_be_variables(name)))
    return printed(term, layout, list(pieces))


def _could_be_variables(name: str) -> list[str]:
    """The parts of a name such as `don't` that the paper notation would read as variables, if bound."""
    if name.isalnum() or ":" in name:
        return []
    return [*re.split(r"\W+", name), *_VARIABLE.findall(name.partition("'")[2])]


def _quantified(term: Term) -> tuple[str, Lambda] | None:
    match term:
        case Application(function=Constant(name=name), argument=Lambda() as body) if name in _QUANTIFIERS:
            return _QUANTIFIERS[name], body
    return None


def _application(term: Application) -> Pieces:
    head, arguments = term.spine()
    name = head.name if isinstance(head, Constant) else ""
    if name == "NOT" and len(arguments) == 1:
        return ["-", arguments[0]]
    if name in _CONNECTIVES and len(arguments) == 2:
        left, right = arguments
        # A quantifier at the end of the left side would take in the '='.
        is_open = _is_prefixed(left) if name == "EQ" else _ends_in_lambda(left)
        enclosed: list[Term | str] = ["(", left, ")"] if is_open else [left]
        return ["(", *enclosed, f" {_CONNECTIVES[name]} ", right, ")"]
    pieces: list[Term | str] = ["(", head, ")("] if isinstance(head, Lambda) else [head, "("]
    for argument in arguments:
        pieces += (argument, ",")
    return [*pieces[:-1], ")"]


def _is_prefixed(term: Term) -> bool:
    negated = isinstance(term, Application) and term.function == Constant("NOT")
    return negated or isinstance(term, Lambda) or _quantified(term) is not None


def _ends_in_lambda(term: Term) -> bool:
    """In the paper notation, such a lambda would take in the connective after it."""
    while isinstance(term, Application) and _is_prefixed(term):
        term = quantified[1].body if (quantified := _quantified(term)) else term.argument
    return isinstance(term, Lambda)


def _applied(term: Term) -> tuple[set[Term], list[bool]]:
    """The names that take arguments, and for each lambda from the left whether its variable does."""
    names: set[Term] = set()
    lambdas: list[bool] = []
    around: list[int] = []
    pending: list[Term | None] = [term]
    while pending:
        part = pending.pop()
        if part is None:
            around.pop()
        elif isinstance(part, Lambda):
            around.append(len(lambdas))
            lambdas.append(False)
            pending += (None, part.body)
        elif isinstance(part, Application):
            head = part.function
            if isinstance(head, Constant | Symbol):
                names.add(head)
            elif isinstance(head, Variable) and head.index < len(around):
                lambdas[around[-1 - head.index]] = True
            pending += (part.argument, head)
    return names, lambdas


def _spellings(term: Term, applied: set[Term]) -> dict[Term, str]:
    """A different name for each constant and symbol. Constants that need no change choose first."""
    wanted: dict[Constant | Symbol, str] = {}
    for leaf in term.parts():
        if isinstance(leaf, Constant | Symbol) and leaf not in wanted:
            name = _OPERATOR_LETTER.sub("_", leaf.name)
            is_constant = isinstance(leaf, Constant) and not isinstance(leaf.name, NltkName)
            misread = name in _KEYWORDS or (leaf in applied and _INDIVIDUAL.fullmatch(name))
            misread = misread or (is_constant and _VARIABLE.fullmatch(name))
            wanted[leaf] = f"{name}_" if misread else name
    owners: dict[str, Term] = {}
    for leaf in sorted(wanted, key=lambda each: (wanted[each] != each.name, type(each) is Symbol, each.name)):
        name = wanted[leaf]
        while name in owners:
            name += "_"
        owners[name] = leaf
    return {leaf: name for name, leaf in owners.items()}
