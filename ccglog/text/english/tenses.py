"""Formulas have no tense. So a proof counts only if the hypothesis keeps to the tenses of the premises."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ccglog.text.english.context import Context

Tenses = dict[str, set[str]]
"""The tenses of each finite clause's predicate, by its lemma, and those of all events and all states."""

_EVENTS, _STATES = "a verb", "a copula"
_AUXILIARY_FORMS = frozenset({"b", "ng", "pt", "pss", "adj", "to"})


def tenses_of(context: Context) -> Tenses:
    found: Tenses = {}
    for position, shape in context.shapes.items():
        if shape.marks & {"dcl", "q"} and shape.arguments and context.pos[position][:1] in ("V", "M"):
            chain = _chain(context, position)
            forms = {mark for at in chain for mark in context.shapes[at].marks}
            if context.lemmas[position] in ("will", "shall", "'ll"):
                tense = "future"
            elif (
                context.pos[position] in ("VBD", "VBN")
                or "pt" in forms
                or _is_small_clause(context, position)
            ):
                # Who was building a house may never have built one.
                tense = "past progressive" if "ng" in forms and context.lemmas[position] == "be" else "past"
            else:
                tense = "present"
            for at in chain:
                if context.lemmas[at] not in ("be", "do", "to", "will") and context.pos[at] != "MD":
                    found.setdefault(context.lemmas[at], set()).add(tense)
            is_state = context.lemmas[chain[-1]] == "be" or not context.pos[chain[-1]].startswith("V")
            found.setdefault(_STATES if is_state else _EVENTS, set()).add(tense)
    return found


def _is_small_clause(context: Context, position: int) -> bool:
    """In `saw Lee leave`, the tagger may take `leave` for a present."""
    return context.pos[position] in ("VB", "VBP") and "saw" in context.forms[:position]


def _chain(context: Context, position: int) -> list[int]:
    """The finite verb and the verbs that it governs, and after a copula the head of its complement."""
    chain = [position]
    for at in range(position + 1, max(context.shapes) + 1):
        taken, shape = context.shapes[chain[-1]].arguments, context.shapes[at]
        wanted = {mark for each in taken for mark in each.marks} & _AUXILIARY_FORMS
        if wanted:
            chain += [at] * bool(shape.marks & wanted and not (shape.is_modifier and "adj" in shape.marks))
        elif context.lemmas[chain[-1]] != "be":
            break
        elif shape.atom in ("n", "pp") and not shape.is_modifier:
            return [*chain, at]
    return chain


def tense_shift(premises: Sequence[Tenses], hypothesis: Tenses) -> str:
    """Why the hypothesis may speak of another time than the premises, if it may."""
    for lemma, tenses in hypothesis.items():
        given = {tense for each in premises for tense in each.get(lemma, ())}
        if given and (new := sorted(tenses - given)):
            subject = lemma if lemma in (_EVENTS, _STATES) else f"'{lemma}'"
            return f"only the hypothesis has {subject} in the {new[0]}, and formulas have no tense"
    return ""
