"""Users' text in LaTeX: escapes, and fonts for the letters that pdfLaTeX lacks."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby, starmap

from ccglog.render.typography import printable

_ESCAPES = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    # At the start of a row these would be taken for arguments of the \\ before them.
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"{\ttfamily\char34}",
    "“": "``{}",
    "”": "{}''",
    "…": r"\ldots{}",
}
_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=,)(?=,)|(?<=')(?=')|(?<=[`!?])(?=`)")
_SPECIAL = re.compile(f"{_LIGATURE.pattern}|[{re.escape(''.join(_ESCAPES))}]")
_KNOWN_TO_PDFLATEX = re.compile("(?![ĦħĸĿŀŉŦŧſ])[\x00-\x7e\xa1-\u017f\u0218-\u021b–—‘’‚„€]")

# These letters mix with ASCII inside a word, so their font is the whole document's.
_MAIN = "Latin, Greek and Cyrillic"
_CJK = ("CJK", "HIRAGANA", "KATAKANA", "KATAKANA-HIRAGANA", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH")
_SHAPED = (
    "Arabic Hebrew Devanagari Bengali Gujarati Tamil Telugu Kannada Malayalam Thai Ethiopic Georgian Armenian"
)
_FONTS = {
    "CJK": (
        "Noto Serif CJK JP",
        "Hiragino Mincho ProN",
        "Yu Mincho",
        "HaranoAjiMincho-Regular.otf",
        "SimSun",
    ),
    "Hangul": ("Noto Serif CJK KR", "AppleMyungjo", "Batang", "Malgun Gothic"),
    _MAIN: ("CMU Serif", "Noto Serif", "DejaVu Serif", "Times New Roman"),
    **{name: (f"Noto Serif {name}", f"Noto Sans {name}", "DejaVu Sans") for name in _SHAPED.split()},
}


def escaped(text: str) -> str:
    """Text that TeX prints as it stands."""
    return _SPECIAL.sub(lambda found: _ESCAPES.get(found[0], r"\kern0pt "), printable(text))


def _script(letter: str) -> str | None:
    """The key in `_FONTS` for a letter that pdfLaTeX lacks."""
    if _KNOWN_TO_PDFLATEX.match(letter):
        return None
    first = unicodedata.name(letter, "?").split()[0]
    if first.title() in _FONTS:
        return first.title()
    return "CJK" if first in _CJK or "\u3000" <= letter <= "\u303f" else _MAIN


def with_fonts(body: str) -> tuple[str, list[str]]:
    """The body with a font around each run of another script, and the preamble lines that find the fonts."""
    scripts: dict[str, None] = {}

    def in_font(script: str | None, letters: Iterable[str]) -> str:
        scripts.update({script: None} if script else {})
        run = "".join(letters)
        return run if script in (None, _MAIN) else f"{{\\upshape\\font{script} {run}}}"

    lines = [
        line if line.isascii() or line.startswith("%") else "".join(starmap(in_font, groupby(line, _script)))
        for line in body.split("\n")
    ]
    return "\n".join(lines), [line for script in scripts for line in _font_search(script)]


def _font_search(script: str) -> list[str]:
    choose = r"\setmainfont" if script == _MAIN else rf"\newfontfamily\font{script}"
    shaping = f"[Script={script}]" if script in _SHAPED.split() else ""
    first, *others = (
        f"\\IfFontExistsTF{{{font}}}{{{choose}{{{font}}}{shaping}}}{{%" for font in _FONTS[script]
    )
    missing = f"\\errmessage{{No font was found for {script}: name one here}}"
    return [first, *(f"  {line}" for line in others), f"  {missing}{'}' * len(_FONTS[script])}"]
