"""The signs and names of the paper notation for LFs."""

from __future__ import annotations

import re

CONNECTIVES = {"IFF": "↔", "IMP": "→", "OR": "∨", "AND": "∧", "EQ": "="}
"""Each constant with its sign, the loosest first."""
QUANTIFIERS = {"ALL": "∀", "EXISTS": "∃", "IOTA": "ι"}
DOTS = "…"
"""The name of a variable that stands for several arguments. It may have a label after it."""
SET_MARKS = "{,"
"""One of these starts the name of each lambda of `λ{x,y}` in an entry, so that it prints as written."""
STEM = "~′"
"""The name of the symbol that stands for a word's own constant or meaning."""

# A Greek word may hold these letters, so they are signs only before what could be a variable.
_BINDS = r"(?=[A-Za-z_\s…{]|\.\.\.|\w\d*\s*[.λ\[]|$)"
LAMBDA, IOTA = f"λ{_BINDS}", r"ι(?=\s?[A-Za-z]|\w\d*\s*[.\[])"
PRIME = "[′'’ʹ´]"
_SIGNS = r"""\s\\.(),!&^|=\[\]{}~;%"“”„′'’ʹ´∀∃¬∧∨→↔⇒⇔⟶⊃≡≠…−\-"""
_LETTER = rf"(?:(?!<[-=]>|λ[A-Za-z_…{{]|ι[A-Za-z])[^{_SIGNS}])"
NAME = rf"(?:['’](?=\w))?{_LETTER}+(?:(?:[-~](?=\w)|(?<=\d)\.(?=\d)){_LETTER}+)*"
VARIABLE = r"(?:(?![λι][A-Za-z_…{]|λ\w\.)\w)+"
LETTERS = re.compile(r"[^\W\d_₀-₉][\d₀-₉]*")
"""A variable of one letter, perhaps with a number."""

_NAME = re.compile(NAME)


def is_name(text: str) -> bool:
    return _NAME.fullmatch(text) is not None and not re.match(f"{LAMBDA}|{IOTA}", text)


def letters(name: str) -> list[str]:
    """The one-letter variables that `name` could be a run of, or nothing."""
    found = LETTERS.findall(name)
    return found if "".join(found) == name else []


def dots_label(written: str) -> str:
    """`1` for each of `…1`, `..._1` and `…₁`."""
    return written.lstrip(".…_").translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
