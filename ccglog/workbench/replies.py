"""One function for each request of the page. Each takes its JSON and returns the reply's."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.limits import check_clock
from ccglog.diagnosis import check, explain
from ccglog.grammar.semantics.declarations import is_typed
from ccglog.parsing.forest import Derivation
from ccglog.parsing.rules.rulebook import PRESETS
from ccglog.render import html, svg
from ccglog.render.arcs import inline_arcs
from ccglog.render.documents import FORMATS
from ccglog.render.report import Analysis
from ccglog.render.reporting import report
from ccglog.render.style import Features, Style
from ccglog.render.typography import Piece, set_category, set_lf
from ccglog.workbench.examples import WIDE_EXAMPLES, suite_examples
from ccglog.workbench.meanings import comparison, type_text
from ccglog.workbench.paraphrases import paraphrases_of
from ccglog.workbench.query import MOST_READINGS, Body, Query, Setup, field, style_of
from ccglog.workbench.session import Session

T = TypeVar("T")
Reply = dict[str, Any]

_MOST_PROBLEMS, _LONGEST_CHART, _CATEGORIES_A_CELL = 200, 60, 4
_SUFFIXES = {"latex": "tex", "svg": "svg", "html": "html"}


def start(session: Session, body: Body) -> Reply:
    documents = session.documents
    return {
        "documents": [
            {"id": each.id, "name": each.path.name, "writable": each.writable} for each in documents.all
        ],
        "first": documents.first.id,
        "presets": PRESETS,
        "normal_form": session.normal_form,
        "wide_examples": WIDE_EXAMPLES,
    }


def open_document(session: Session, body: Body) -> Reply:
    document = session.documents[field(body, "document", "")]
    text, version = session.documents.read(document)
    return {
        "id": document.id,
        "name": document.path.name,
        "writable": document.writable,
        "text": text,
        "version": version,
        "examples": suite_examples(document.path, session.limits),
    }


def save(session: Session, body: Body) -> Reply:
    if "text" not in body:
        raise Error("there is no text to save")
    version = None if field(body, "overwrite", False) else field(body, "version", "")
    document = session.documents[field(body, "document", "")]
    return {"version": session.documents.save(document, field(body, "text", ""), version)}


def load(session: Session, body: Body) -> Reply:
    """The grammar's errors, or else the state of each rule."""
    setup = Setup.of(body)
    name = session.documents[setup.document].path.name
    try:
        parser = session.parser(setup)
    except ReadError as error:
        return {"usable": False, "problems": _problems(error.problems, "error", name)}
    except Error as error:
        check_clock()
        return {"usable": False, "problems": [{"line": 0, "message": str(error), "severity": "error"}]}
    return {
        "usable": True,
        "switches": [
            {"name": rule, "family": family, "on": on}
            for rule, family, on in dict.fromkeys(parser.rulebook.switches())
        ],
        "spec": parser.rules,
        "goal": ", ".join(map(str, parser.goals(None))) or "any",
    }


def warnings(session: Session, body: Body) -> Reply:
    """The grammar's likely mistakes. The page asks for them last, since they can take a while to find."""
    setup = Setup.of(body)
    parser = session.parser(setup)
    mistakes = [
        Problem(each.place or Place(parser.grammar.name), each.message) for each in check(parser).mistakes
    ]
    found = sorted([*parser.grammar.warnings, *mistakes], key=lambda problem: problem.place.line)
    return {"problems": _problems(found, "warning", session.documents[setup.document].path.name)}


def _problems(problems: Sequence[Problem], severity: str, name: str) -> list[Reply]:
    listed = []
    for problem in problems[:_MOST_PROBLEMS]:
        place, message = problem.place, problem.message
        if place.file.endswith(name):
            listed.append({"line": place.line, "column": place.column, "message": message})
        else:
            listed.append({"line": 0, "column": 0, "message": f"{place}: {message}"})
    if len(problems) > _MOST_PROBLEMS:
        listed.append({"line": 0, "column": 0, "message": f"and {len(problems) - _MOST_PROBLEMS} more"})
    return [{**each, "severity": severity} for each in listed]


def parse(session: Session, body: Body) -> Reply:
    query, style = Query.of(body), style_of(body)
    answers = session.answers(query)
    parser = session.parser_for(query) if query.setup and answers.analyses else None

    def typed(derivation: Derivation) -> list[str]:
        text = type_text(parser, derivation) if parser and is_typed(parser.grammar) else ""
        return [f"type {text}"] if text else []

    return {
        "summary": answers.summary,
        "failed": not answers,
        "notes": answers.notes,
        "more": not answers.complete and query.limit < MOST_READINGS,
        "readings": [
            {
                "title": each.title,
                "facts": [*each.details, *typed(each.derivation)],
                "probability": each.facts.get("probability"),
                "picture": _picture(each.derivation, style, query),
                "arcs": _arcs(each),
            }
            for each in answers.analyses
        ],
    }


def _arcs(analysis: Analysis) -> str | None:
    start, arcs = analysis.derivation.start, analysis.facts.get("dependencies", ())
    moved = [
        {**arc, "predicate": arc["predicate"] - start, "argument": arc["argument"] - start} for arc in arcs
    ]
    return inline_arcs(analysis.derivation.words, moved) if moved else None


def _line(step: Derivation, query: Query) -> int:
    return step.entry.place.line if query.setup and step.entry and step.entry.place else 0


def _picture(derivation: Derivation, style: Style, query: Query) -> str:
    check_clock()
    marks: dict[Derivation, dict[str, str]] = {
        step: {
            "data-step": str(number),
            "data-line": str(_line(step, query) or ""),
            "role": "button",
            "aria-label": f"{' '.join(step.words)}: {step.category} {step.rule or ''}".strip(),
        }
        for number, step in enumerate(derivation.steps())
    }
    return svg.inline(derivation, style, marks.__getitem__)


def _chosen(items: Sequence[T], body: Body, name: str) -> T:
    number = field(body, name, 0)
    if not 0 <= number < len(items):
        raise Error(f"there is no such {name}")
    return items[number]


def step(session: Session, body: Body) -> Reply:
    """One step's category with all its features, its LF, and where it comes from."""
    query = Query.of(body)
    chosen = _chosen(
        _chosen(session.answers(query).analyses, body, "reading").derivation.steps(), body, "step"
    )
    features: Features = "full" if query.setup else "values"
    line = [*set_category(chosen.category, features), Piece(" : "), *set_lf(chosen.partial_lf)]
    source = (
        f"by the rule {chosen.rule}" if chosen.rule else "the entry" if query.setup else "from the tagger"
    )
    type_ = type_text(session.parser_for(query), chosen) if query.setup else ""
    return {"formula": html.formula(line), "type": type_, "line": _line(chosen, query), "source": source}


def paraphrases(session: Session, body: Body) -> Reply:
    """The sentences that have one reading's LF. For a cell of the chart, the phrases of its category."""
    query = Query.of(body)
    chosen = _chosen(session.answers(query).analyses, body, "reading").derivation
    return paraphrases_of(session.parser_for(query), chosen.lf, chosen.category if query.span else query.goal)


def export(session: Session, body: Body) -> Reply:
    name = field(body, "format", "svg")
    if name not in FORMATS:
        raise Error(f"the format is one of {', '.join(FORMATS)}")
    derivation = _chosen(session.answers(Query.of(body)).analyses, body, "reading").derivation
    words = " ".join(derivation.words)
    stem = "-".join(re.findall(r"\w+", words)[:6])[:60] or "derivation"
    text = FORMATS[name].write([report(derivation)], style_of(body))
    return {"name": f"{stem}.{_SUFFIXES[name]}", "text": f"{text}\n"}


def why(session: Session, body: Body) -> Reply:
    query = Query.of(body)
    explanation = explain(session.parser_for(query), query.sentence, query.goal)
    return {
        "suggestion": explanation.suggestion,
        "reasons": [
            {
                "kind": reason.kind,
                "message": reason.message,
                "lines": list(dict.fromkeys(place.line for place in reason.places if place.line)),
            }
            for reason in explanation.reasons
        ],
    }


def chart(session: Session, body: Body) -> Reply:
    """The cells that hold something, each with a few of its categories, those in an answer first."""
    query, features = Query.of(body), style_of(body).features
    parser = session.parser_for(query)
    forest = parser.parse(query.sentence, query.goal)
    if len(forest.tokens) > _LONGEST_CHART:
        return {"note": f"The chart is drawn for at most {_LONGEST_CHART} words."}
    used = {(node.start, node.end, node.category) for node in forest.nodes}
    whole = parser.chart(query.sentence)
    cells = []
    for first, last in whole.spans():
        found = sorted(
            whole.categories(first, last), key=lambda each: ((first, last, each) not in used, each.depth)
        )
        shown = list(dict.fromkeys(html.formula(set_category(each, features)) for each in found))
        cells.append(
            {
                "start": first,
                "end": last,
                "categories": shown[:_CATEGORIES_A_CELL],
                "others": max(len(shown) - _CATEGORIES_A_CELL, 0),
                "used": (first, last, found[0]) in used,
            }
        )
    return {"words": list(map(str, whole.tokens)), "cells": cells}


REPLIES: dict[str, Callable[[Session, Body], Reply]] = {
    "open": open_document,
    "compare": comparison,
    "paraphrases": paraphrases,
    **{reply.__name__: reply for reply in (start, save, load, warnings, parse, step, export, why, chart)},
}
