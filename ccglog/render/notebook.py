"""What Jupyter shows for each kind of value."""

from __future__ import annotations

from ccglog.categories import Category
from ccglog.render.documents import to_html
from ccglog.render.layout import Proof
from ccglog.render.sections import Answer, Answers
from ccglog.terms import Term

_READINGS_SHOWN = 5


def formula_html(value: Category | Term) -> str:
    return to_html(value, features="full")


def derivation_html(proof: Proof) -> str:
    return to_html(proof, bare=True)


def reading_html(reading: Answer) -> str:
    return derivation_html(reading.derivation)


def forest_html(forest: Answers) -> str:
    return to_html(forest, bare=True, limit=_READINGS_SHOWN)
