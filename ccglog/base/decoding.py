"""From bytes as people save them to clean text. Every reader gets its text through here."""

from __future__ import annotations

import codecs
import re
import unicodedata

from ccglog.base.errors import Error

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\x1f\x8b": "a compressed file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_REPLACEMENTS = {
    **dict.fromkeys("\r\x85\u2028\u2029", "\n"),
    **dict.fromkeys(["\xa0", "\u202f", *map(chr, range(0x2000, 0x200B))], " "),
    # Joiners stay: they are part of the spelling in Persian and in Indian scripts.
    **dict.fromkeys("\ufeff\u200b\u2060\xad\u200e\u200f\u202a\u202b\u202c\u202d\u202e", ""),
    **{"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"},
    # What a PDF has for the notation's own signs.
    **{"∖": "\\", "⧵": "\\", "∕": "/", "∗": "*", "≔": ":=", "𝜆": "λ"},
}
_REPLACED = re.compile(f"[{''.join(_REPLACEMENTS)}\ud800-\udfff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")

# The rest are compiled only for a file that is not UTF-8.
# In Windows-1252, a letter before a closing quote or a no-break space can be valid UTF-8 by chance.
_CHANCE_UTF8 = rb"[\xc8-\xcd\xd3\xd6\xdc\xdf-\xe1\xe4-\xef][\x85\x92-\x94\xa0\xab\xbb]+"
# What other code pages look like through Windows-1252: whole words of accented letters (Cyrillic,
# Greek, Asian scripts), or signs and capitals within a word (Central European, Mac).
_NOT_WESTERN = (
    r"[À-ÖØ-öø-ÿ]{5}|(?<![^\W\d])[À-ÖØ-öø-ÿ]{4}(?![^\W\d])|[a-z][ŠŒŽŸƒ†‡ˆ‰˜¤¦¨¯¸]|[a-z][¥±³¹¾][a-z]"
)
# Turkish ı, ş and ğ come out as Icelandic ý, þ and ð, but without Icelandic's other letters.
_TURKISH, _ICELANDIC = "[ýþðÝÞÐ]", "[áíóúæÁÍÓÚÆ]"


def clean(text: str) -> str:
    """Removes the differences that an editor adds and a reader cannot see."""
    if text.isascii() and text.isprintable():
        return text
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = _REPLACED.sub(lambda found: _REPLACEMENTS.get(found[0], "\ufffd"), text)
    if "\x1a" in text:  # the end of a DOS file
        text = text.rstrip().removesuffix("\x1a")
    return unicodedata.normalize("NFC", text)


def decode(data: bytes, name: str, lines_before: int = 0) -> str:
    """The clean text of a file's bytes, in whichever common encoding they are.

    With `lines_before`, the bytes continue a file that has shown itself to be text.
    """
    if not lines_before:
        for signature, kind in _SIGNATURES.items():
            if data.startswith(signature):
                raise Error(f"{name}: this is not a text file: it is {kind}")
    encoding = _encoding(data) if not lines_before else "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if b"\0" in data or (encoding == "utf-8" and _CONTROL.search(data[:-1].decode("latin-1"))):
            cut = ", or it is UTF-16 that was cut short" if encoding.startswith("utf-16") else ""
            raise Error(f"{name}: this is not a text file{cut}") from None
        text = _windows_text(data, name, lines_before, error)
    text = clean(text)
    if not lines_before and (control := _CONTROL.search(text)):
        line = text.count("\n", 0, control.start()) + 1
        raise Error(f"{name}:{line}: this is not a text file: it has the control code {ord(control[0])}")
    return text


def is_wide(start: bytes) -> bool:
    """Whether a file that starts so is UTF-16 or UTF-32, whose lines do not end at a byte."""
    return not _encoding(start).startswith("utf-8")


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) // 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _windows_text(data: bytes, name: str, lines_before: int, error: UnicodeDecodeError) -> str:
    """The text as Windows-1252, unless that would be a misreading."""

    def refusal(position: int, cause: str) -> Error:
        line = lines_before + len((data[:position] + b".").splitlines())
        return Error(f"{name}:{line}: {cause}; save the file as UTF-8")

    if not re.sub(_CHANCE_UTF8, b"", data).decode("utf-8", "ignore").isascii():
        raise refusal(error.start, "UTF-8 is mixed with another encoding") from None
    text = data.decode("cp1252", "replace")
    strange = re.search(f"\ufffd|{_NOT_WESTERN}", text)
    if not strange and not re.search(_ICELANDIC, text):
        strange = re.search(_TURKISH, text)
    if strange:
        raise refusal(strange.start(), "the encoding seems to be neither UTF-8 nor Windows-1252") from None
    return text
