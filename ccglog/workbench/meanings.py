"""What the page shows of meaning: the type of a step, and how two sentences compare."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.files import clean
from ccglog.base.limits import check_clock
from ccglog.diagnosis.inference.comparing import compare
from ccglog.diagnosis.inference.entailment import entail
from ccglog.diagnosis.inference.theories import types_of
from ccglog.grammar.semantics.declarations import is_typed
from ccglog.logic.types import type_texts
from ccglog.parsing.forest import Derivation
from ccglog.parsing.parser import Parser
from ccglog.workbench.query import Body, Query, field
from ccglog.workbench.session import Session

_PROOF_SECONDS = 2


def type_text(parser: Parser, step: Derivation) -> str:
    """The type of the step's category, unless the grammar does not keep to types."""
    try:
        types = types_of(parser)
    except Error:  # a declaration that cannot be read, which is shown among the grammar's problems
        check_clock()
        return ""
    return type_texts(types.of(step.category))[0] if is_typed(parser.grammar) or not types.misfits else ""


def comparison(session: Session, body: Body) -> dict[str, Any]:
    """Whether the sentence and the `other` mean the same, and if not, whether either gives the other."""
    query, other = Query.of(body), clean(field(body, "other", "")).strip()
    if query.setup is None:
        return {"findings": [_inference(session, query.sentence, other)]}
    parser = session.parser_for(query)
    limits = replace(parser.limits, timeout=_PROOF_SECONDS)
    same = compare(query.sentence, other, grammar=parser, goal=query.goal, limits=limits)
    findings = [_finding("Do they mean the same?", str(same), bool(same))]
    if not same and getattr(same, "pairs", None):
        for question, premise, hypothesis in (
            ("Does the first entail the second?", query.sentence, other),
            ("Does the second entail the first?", other, query.sentence),
        ):
            found = entail([premise], hypothesis, parser, query.goal, limits=limits)
            findings.append(_finding(question, str(found), bool(found)))
    return {"findings": findings}


def _inference(session: Session, premises: str, hypothesis: str) -> dict[str, Any]:
    """In any English, whether the other sentence follows from all those of the first box."""
    english = session.english
    english.prepare([hypothesis])  # so that the time for the proof is not spent on loading
    found = entail(premises, hypothesis, english, limits=replace(session.limits, timeout=_PROOF_SECONDS))
    return _finding("Does it follow?", str(found), bool(found))


def _finding(question: str, text: str, holds: bool) -> dict[str, Any]:
    verdict, *details = text.split("\n  ")
    return {"question": question, "verdict": verdict, "details": "\n".join(details), "holds": holds}
