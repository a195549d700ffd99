"""Derivations, readings and forests as LaTeX, SVG and HTML."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ccglog.base.errors import Error
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.render import html, latex, svg
from ccglog.render.drawing import Part
from ccglog.render.report import SentenceReport
from ccglog.render.reporting import report
from ccglog.render.style import Features, Lfs, Macros, Style
from ccglog.render.typography import Line, set_category, set_lf


class Format(NamedTuple):
    part: Callable[[SentenceReport, Style], Part]
    document: Callable[[Sequence[Part], Style], str]

    def write(self, reports: Iterable[SentenceReport], style: Style) -> str:
        return self.document([self.part(each, style) for each in reports], style)


FORMATS = {
    "latex": Format(latex.part, latex.document),
    "svg": Format(svg.part, svg.document),
    "html": Format(html.part, html.document),
}


def to_latex(
    shown: object,
    *,
    style: Macros = "plain",
    bare: bool = False,
    features: Features = "values",
    lfs: Lfs = "last",
    width: float | None = None,
    limit: int = 20,
) -> str:
    """A document with a page for each derivation, or with `bare` only the derivations.

    `shown` is a report, anything that `report` takes, or a list of those. A forest, a ranking or parses show
    at most `limit` readings. A category or an LF gives a formula for running text.

    `style` is `plain`, which needs no package, `ccg` or `ccg-latex`. `features` is `values`, `full` or
    `none`. `lfs` says which steps show their LF: `last`, `all`, `unreduced` or `none`. A derivation that
    is wider than `width` ems is set in numbered parts.
    """
    chosen = Style(macros=style, bare=bare, features=features, lfs=lfs, width=width)
    if isinstance(shown, Category | Term):
        return latex.formula(_line(shown, features), chosen, isinstance(shown, Category))
    return FORMATS["latex"].write(_reports(shown, limit), chosen)


def to_svg(
    shown: object,
    *,
    tree: bool = False,
    bare: bool = False,
    features: Features = "values",
    lfs: Lfs = "last",
    width: float | None = None,
    limit: int = 1,
) -> str:
    """A picture, black on white. A `bare` one has no background, and takes the colour of the page's text.

    With `tree`, the whole is at the top and the words are at the bottom. The rest is as for `to_latex`.
    """
    chosen = Style(tree=tree, bare=bare, features=features, lfs=lfs, width=width)
    if isinstance(shown, Category | Term):
        return svg.formula(_line(shown, features), str(shown), chosen)
    return FORMATS["svg"].write(_reports(shown, limit), chosen)


def to_html(
    shown: object,
    *,
    tree: bool = False,
    bare: bool = False,
    features: Features = "values",
    lfs: Lfs = "last",
    width: float | None = None,
    limit: int = 20,
) -> str:
    """A page that needs no other file, or with `bare` only its body. The rest is as for `to_svg`."""
    chosen = Style(tree=tree, bare=bare, features=features, lfs=lfs, width=width)
    if isinstance(shown, Category | Term):
        return html.formula(_line(shown, features))
    return FORMATS["html"].write(_reports(shown, limit), chosen)


def _line(shown: Category | Term, features: Features) -> Line:
    return set_category(shown, features) if isinstance(shown, Category) else set_lf(shown)


def _reports(shown: object, limit: int) -> list[SentenceReport]:
    several = isinstance(shown, Iterable) and not isinstance(shown, str) and not hasattr(shown, "parses")
    items: list[Any] = list(shown) if several and isinstance(shown, Iterable) else [shown]
    if not items:
        raise Error("there is nothing to draw")
    reports = [report(item, limit=limit) for item in items]
    return [
        each
        if each is item or not each.summary or not each
        else replace(each, analyses=each.analyses[:limit])
        for each, item in zip(reports, items, strict=True)
    ]
