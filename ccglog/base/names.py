"""What a name is, and how names ignore letter case."""

from __future__ import annotations

import re
import unicodedata

DELIMITERS = r":=.\\/;,()^*+\[\]{}!%\"“”„"
NAME = rf"(?:(?!-->)[^\s{DELIMITERS}])+"
# Bars quote a name that holds a delimiter, as in the treebank category |.|
BARRED = rf"\|(?=[^|\s]{{0,200}}(?:[{DELIMITERS}]|-->))[^|\s]+\|"
STRING = r'"[^"\n]*"|[“”„][^"“”„\n]*["“”]'

_PLAIN = re.compile(NAME)
_BARRED = re.compile(BARRED)
_SAME_LETTER = str.maketrans({"İ": "i", "’": "'", "‘": "'"})


def fold(name: str) -> str:
    """The spelling by which names are compared."""
    if name.isascii():
        return name.lower()
    return unicodedata.normalize("NFC", name).translate(_SAME_LETTER).lower()


def upper(name: str) -> str:
    """The text of the constant `!name`. The dotless ı stays, or it would merge with i."""
    if name.isascii():
        return name.upper()
    composed = unicodedata.normalize("NFC", name).replace("’", "'")
    return "ı".join(part.upper() for part in composed.split("ı"))


def straight(text: str) -> str:
    """The text with plain apostrophes, for comparing words whose case counts."""
    return text.replace("’", "'").replace("‘", "'")


def is_plain(name: str) -> bool:
    return _PLAIN.fullmatch(name) is not None


def written(name: str) -> str:
    """The name as a file spells it."""
    if is_plain(name):
        return name
    name = re.sub(r"[\s|]", "_", name) or "_"
    return name if is_plain(name) else f"|{name}|"


def unbarred(spelling: str) -> str:
    """The inverse of `written`."""
    return spelling[1:-1] if spelling[0] == "|" and _BARRED.fullmatch(spelling) else spelling
