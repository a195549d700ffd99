"""A derivation in LaTeX: a table with a column for each word."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ccglog.parsing.forest import Derivation
from ccglog.render.drawing import Drawing, Label, Part
from ccglog.render.latex_macros import MACRO_SETS, MacroSet
from ccglog.render.latex_text import escaped, with_fonts
from ccglog.render.layout import Box, Figure
from ccglog.render.report import SentenceReport
from ccglog.render.style import Style
from ccglog.render.typography import Line, Piece, printable, set_rule

UNICODE_ENGINE = "% !TeX program = xelatex"
"""The first line of a document that pdfLaTeX cannot set. Editors obey it."""

_SIGNS = {
    **{"λ": r"\lambda ", " ": r"\,", ": ": r"{:}\;", "…": r"\ldots ", "*": "{*}", "×": r"\times "},
    **{">": "{>}", "<": "{<}", "Φ": r"\Phi "},
    **{"∀": r"\forall ", "∃": r"\exists ", "ι": r"\iota ", "¬": r"\neg ", "∧": r"{\wedge}", "∨": r"{\vee}"},
    **{"→": r"{\rightarrow}", "↔": r"{\leftrightarrow}", "=": "{=}", "≠": r"{\neq}", "′": "{}'"},
    **{"$": r"\$", "{": r"\{", "}": r"\}", "|": "{|}", "◇": r"\diamond ", "★": r"\star "},
    **{"▷": r"\triangleright ", "◁": r"\triangleleft ", "⟨": r"\langle ", "⟩": r"\rangle "},
}
_UPRIGHT_LIST = re.compile(r"\\mathrm\{\w+\}(,\\mathrm\{\w+\})+")
# Computer Modern is this much wider than the Times by which the layout measures.
_WIDER = 1.2
_WIDEST = 500
"""In ems. TeX cannot measure more than about three times this."""

_PDFLATEX = [r"\usepackage[T1]{fontenc}", r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}"]
_PAGES = r"""% Each derivation gets a page of its own size, ready for \includegraphics.
\newsavebox{\derivationbox}
\hoffset=-1in \voffset=-1in
\newenvironment{derivationpage}{\begin{lrbox}{\derivationbox}\begin{tabular}{@{}l@{}}}{%
  \end{tabular}\end{lrbox}%
  \setbox0=\vbox{\kern6pt\hbox{\kern6pt\usebox{\derivationbox}\kern6pt}\kern6pt}%
  \ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0
  \else \pagewidth=\wd0 \pageheight=\ht0 \fi
  \shipout\box0 }"""


def _fill(pattern: str, *content: str, columns: int = 1) -> str:
    values = {"n": str(columns), **{str(number): each for number, each in enumerate(content, 1)}}
    return re.sub("#([n12])", lambda found: values[found[1]], pattern)


def _letters(piece: Piece, shape: str) -> str:
    """A name in a formula. Mathematics has only ASCII letters and digits, so anything else is text."""
    if piece.text.isascii() and piece.text.isalnum():
        return piece.text
    size = "" if piece.level == "base" else r"\scriptsize"
    return rf"\mbox{{{size}\{shape}{{{escaped(piece.text)}}}}}"


def _piece(piece: Piece) -> str:
    if piece.role == "sign" or piece.text == "Φ":
        return _SIGNS.get(piece.text, piece.text)
    if piece.role == "combinator":
        return rf"\mathbf{{{piece.text}}}"
    if piece.role == "variable":
        name = _letters(piece, "textit")
        return name if len(name) == 1 and piece.level == "base" else rf"\mathit{{{name}}}"
    name = _letters(piece, "textup")
    return rf"\mathrm{{{name}}}" if name == piece.text else name


def _mathematics(line: Line, macros: MacroSet) -> str:
    written = []
    pending = deque(line)
    while pending:
        piece = pending.popleft()
        scripts: dict[str, list[Piece]] = {"sub": [], "super": []}
        while pending and pending[0].level != "base":
            scripts[pending[0].level].append(pending.popleft())
        below, above = ("".join(map(_piece, pieces)) for pieces in scripts.values())
        below = _UPRIGHT_LIST.sub(lambda found: found[0].replace(r"},\mathrm{", ","), below)
        slash = piece.text + "".join(mark.text for mark in scripts["sub"])
        if piece.role == "atom":
            written.append(
                _fill(macros.atom_with_features if below else macros.atom, _letters(piece, "textit"), below)
            )
        elif piece.role == "constant":
            pending.popleft()  # its prime
            written.append(_fill(macros.constant, _letters(piece, "textit")))
        elif piece.role == "sign" and slash in macros.slashes:
            written.append(macros.slashes[slash])
        else:
            written += [_piece(piece), below and f"_{{{below}}}", above and f"^{{{above}}}"]
    return "".join(written)


def _row(cells: Iterable[tuple[Box, str]]) -> str:
    row, column = "", 0
    for box, content in cells:
        row += f"{'& ' * (box.first - column)}{content} "
        column = box.last - 1
    return row


def _table(figure: Figure, label: Callable[[Box], Label], macros: MacroSet) -> str:
    def cell(box: Box, pattern: str, line: Line) -> tuple[Box, str]:
        content, columns = _fill(pattern, _mathematics(line, macros)), box.last - box.first
        return box, _fill(macros.cell, content, columns=columns) if box.children else content

    def rule(box: Box) -> tuple[Box, str]:
        name = box.proof.rule or ""
        pattern = macros.named_rules.get(name, macros.rule) if box.children else macros.underline
        return box, _fill(pattern, _mathematics(set_rule(name), macros), columns=box.last - box.first)

    rows = figure.rows()
    text = _row((box, _fill(macros.word, escaped(box.heading))) for box in rows[0])
    for row in rows:
        text += f"\\\\{macros.before_rules}\n{_row(map(rule, row))}"
        text += f"\\\\\n{_row(cell(box, macros.category, label(box).category) for box in row)}"
        for number in range(max(len(label(box).lf) for box in row)):
            lfs = (cell(box, macros.lf, label(box).lf[number]) for box in row if number < len(label(box).lf))
            text += f"\\\\\n{_row(lfs)}"
    return _fill(macros.table, text.rstrip(), columns=len(figure.columns))


def _tables(proof: Derivation, style: Style) -> list[str]:
    drawing = Drawing(proof, replace(style, width=min(style.width or _WIDEST, _WIDEST) / _WIDER))
    tables = [_table(figure, drawing.label, MACRO_SETS[style.macros]) for figure in drawing.figures]
    return [*(f"({number})~{table}" for number, table in enumerate(tables[:-1], 1)), tables[-1]]


def formula(line: Line, style: Style, is_category: bool) -> str:
    """A category or an LF, for running text."""
    macros = MACRO_SETS[style.macros]
    written = _fill(macros.category if is_category else macros.lf, _mathematics(line, macros))
    return f"${written}$" if style.macros == "ccg" else written


def _page(blocks: Sequence[str], style: Style) -> str:
    if style.bare:
        return "\n\n\\medskip\n".join(f"\\noindent\n{block}" for block in blocks) if blocks[1:] else blocks[0]
    return "\n".join(
        [r"\begin{derivationpage}", "\\\\\\noalign{\\medskip}\n".join(blocks), r"\end{derivationpage}"]
    )


def part(report: SentenceReport, style: Style) -> Part:
    remarks = [line for remark in report.notes for line in remark.splitlines()]
    comments = [f"% {printable(line)}" for line in (report.heading, *remarks)]
    pages = []
    if not report.analyses and not style.bare:
        pages.append(_page([escaped(line.strip()[:400]) for line in (report.heading, *remarks)], style))
    for each in report.analyses:
        proof, caption = each.derivation, each.caption
        captions = [escaped(caption)] if caption and len(report.analyses) > 1 and not style.bare else []
        comment = caption and f"% {printable(caption)}\n"
        pages.append(comment + _page([*captions, *_tables(proof, style)], style))
    return Part(report.sentence, "\n".join([*comments, "\n\n".join(pages)]).rstrip())


def document(parts: Sequence[Part], style: Style) -> str:
    body = "\n\n".join(each.markup for each in parts)
    if style.bare:
        return body
    body, fonts = with_fonts(body)
    package = MACRO_SETS[style.macros].package
    if fonts:
        engine = [
            r"\RequireTUTeX % pdfLaTeX lacks some of these letters",
            r"\usepackage[no-math]{fontspec}",
            *fonts,
        ]
    else:
        engine = [r"\ifPDFTeX", *(f"  {line}" for line in _PDFLATEX), r"\fi"]
    return "\n".join(
        [
            *([UNICODE_ENGINE] if fonts else []),
            r"\documentclass{article}",
            r"\usepackage{iftex}",
            *engine,
            *([rf"\usepackage{{{package}}}"] if package else []),
            _PAGES,
            r"\begin{document}",
            body,
            r"\end{document}",
        ]
    )
