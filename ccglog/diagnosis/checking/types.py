"""Entries, unary rules and postulates whose LFs do not have the types that they must."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ccglog.base.errors import Place
from ccglog.diagnosis.checking.mistakes import Mistake, others_too
from ccglog.diagnosis.wording import at, name_of
from ccglog.grammar import Entry, Grammar
from ccglog.grammar.category import Atom
from ccglog.grammar.semantics.declarations import Postulate
from ccglog.grammar.semantics.typing import GrammarTypes, Misfit, Owner
from ccglog.logic.types import type_texts


def misfits(types: GrammarTypes, grammar: Grammar) -> Iterator[Mistake]:
    """A line that yields many entries is reported once."""
    by_line: dict[object, list[Owner]] = defaultdict(list)
    for owner, misfit in types.misfits.items():
        by_line[(place.file, place.line, misfit) if (place := _place(owner)) else owner].append(owner)
    for owner, *alike in by_line.values():
        if isinstance(owner, Postulate):
            subject, needs = _name(owner), "a postulate"
        else:
            subject = f"the LF of {_name(owner)}"
            needs = str(owner.category) if isinstance(owner, Entry) else f"{owner.input} ⇒ {owner.output}"
        message = misfit_text(types.misfits[owner], subject, needs, types, grammar)
        yield Mistake("type", message + others_too(len(alike) + 1), _place(owner))


def misfit_text(misfit: Misfit, subject: str, needs: str, types: GrammarTypes, grammar: Grammar) -> str:
    other = f"{_name(misfit.other)}{at(_place(misfit.other))}" if misfit.other else ""
    if misfit.clash:
        return f"{subject} has no type: {misfit.clash}"
    if misfit.subject is None or isinstance(misfit.subject, Atom):
        message = f"{subject} has type {misfit.found}, but {needs} needs {misfit.expected}"
        if misfit.subject is None:
            return message
        return f"{message}, since {other} makes {misfit.subject} {type_texts(types.of(misfit.subject))[0]}"
    elsewhere = f"{other} uses it as" if other else "it is declared as"
    constant = format(misfit.subject, grammar.lf_notation)
    return f"{subject} uses {constant} as {misfit.found}, but {elsewhere} {misfit.expected}"


def idle_declarations(types: GrammarTypes, grammar: Grammar) -> Iterator[Mistake]:
    lfs = {each.lf for each in (*grammar, *types.postulates)} if types.declared else ()
    used = {part for lf in lfs for part in lf.parts() if part.size == 1}
    for subject, _, setting in types.declared:
        if not isinstance(subject, Atom) and subject not in used:
            name = getattr(subject, "name", "")
            yield Mistake(
                "type", f"{name} is declared, but no category or constant has that name", setting.place
            )


def _name(owner: Owner) -> str:
    return f"the postulate '{owner.name}'" if isinstance(owner, Postulate) else name_of(owner)


def _place(owner: Owner) -> Place | None:
    return owner.setting.place if isinstance(owner, Postulate) else owner.place
