"""Readings in HTML: a page that needs no other file, or a piece of someone else's page."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ccglog.render import svg
from ccglog.render.drawing import Part
from ccglog.render.report import SentenceReport
from ccglog.render.style import Style
from ccglog.render.typography import Line, printable, runs

_TAGS = {"italic": "i", "bold": "b", "sub": "sub", "super": "sup"}
_PAGE = """<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark }}
body {{ margin: 2rem clamp(1rem, 4vw, 3rem); font: 1rem/1.45 system-ui, sans-serif }}
section + section {{ margin-top: 2rem; padding-top: 1.5rem; border-top: 1px solid #8886 }}
section > p:first-child strong {{ font-size: 1.25rem; margin-right: .5em }}
@media print {{ figure {{ break-inside: avoid }} svg {{ max-width: 100%; height: auto }} }}
</style>
</head>
<body>
{body}
</body>
</html>"""


def _text(text: str) -> str:
    # Notebooks would set what stands between dollar signs as mathematics.
    return escape(printable(text)).replace("$", "<span>$</span>")


def formula(line: Line) -> str:
    """A category or an LF as running text."""
    written = []
    for (face, level, size, in_times), pieces in runs(line):
        run = _text("".join(piece.text for piece in pieces))
        run = run if in_times else f"<bdi>{run}</bdi>"
        if face in _TAGS:
            run = f"<{_TAGS[face]}>{run}</{_TAGS[face]}>"
        if level in _TAGS:
            run = f'<{_TAGS[level]} style="font-size:{size}em;line-height:0">{run}</{_TAGS[level]}>'
        written.append(run)
    return f'<span class="formula" style="font-family:{svg.FONTS};font-size:1.15em">{"".join(written)}</span>'


def part(report: SentenceReport, style: Style) -> Part:
    # Styles are attributes, because a notebook has no place for a style sheet.
    lines = []
    if report.summary:
        lines.append(f"<p><strong dir=auto>{_text(report.sentence)}</strong> {_text(report.summary)}</p>")
    for remark in report.notes:
        shown = "\n".join(map(_text, remark.splitlines()))
        lines.append(f'<p style="white-space:pre-wrap">{shown}</p>')
    for each in report.analyses:
        proof, caption = each.derivation, each.caption
        above = caption and f'<figcaption style="opacity:.75">{_text(caption)}</figcaption>'
        picture = svg.inline(proof, style).replace("<svg ", '<svg style="max-width:none" ', 1)
        lines.append(
            f'<figure style="margin:1em 0">{above}<div style="overflow-x:auto">{picture}</div></figure>'
        )
    return Part(report.sentence, "\n".join(['<section class="tex2jax_ignore">', *lines, "</section>"]))


def document(parts: Sequence[Part], style: Style) -> str:
    body = "\n".join(each.markup for each in parts)
    title = parts[0].sentence if len(parts) == 1 else f"{len(parts)} sentences"
    return body if style.bare else _PAGE.format(title=escape(printable(title)), body=body)
