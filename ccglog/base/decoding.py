"""From bytes as people save them to clean text. Every reader gets its text through here."""

from __future__ import annotations

import codecs
import re
import unicodedata

from ccglog.base.errors import Error, warn

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What editors on Windows, Unix and old Macs save in. With the detector's rarer pages, short files go astray.
_CODE_PAGES = (
    *("cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("iso8859-2", "iso8859-5", "iso8859-7", "koi8-r", "cp866", "mac-roman"),
    *("cp932", "euc_jis_2004", "cp949", "gb18030", "big5hkscs"),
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


def clean(text: str) -> str:
    """Removes the differences that an editor adds and a reader cannot see."""
    if text.isascii() and text.isprintable():
        return text
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = _REPLACED.sub(lambda found: _REPLACEMENTS.get(found[0], "\ufffd"), text)
    if "\x1a" in text:  # the end of a DOS file
        text = text.rstrip().removesuffix("\x1a")
    return unicodedata.normalize("NFC", text)


def decode(data: bytes, name: str, lines_before: int = 0, code_page: str | None = None) -> str:
    """The clean text of a file's bytes, in whichever common encoding they are. A guess is named in a warning.

    With `lines_before`, the bytes continue a file that has shown itself to be text. `code_page` is for a part
    of a file whose `code_page_of` is known.
    """
    if not lines_before:
        for signature, kind in _SIGNATURES.items():
            if data.startswith(signature):
                raise Error(f"{name}: this is not a text file: it is {kind}")
    encoding = code_page or (_encoding(data) if not lines_before else "utf-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if b"\0" in data or (encoding == "utf-8" and _CONTROL.search(data[:-1].decode("latin-1"))):
            cut = ", or it is UTF-16 that was cut short" if encoding.startswith("utf-16") else ""
            raise Error(f"{name}: this is not a text file{cut}") from None
        guess = None if code_page or encoding != "utf-8" else code_page_of(data)
        if guess is None:
            line = lines_before + len((data[: error.start] + b".").splitlines())
            known = code_page or encoding != "utf-8" or _is_partly_utf8(data)
            cause = (
                f"{_shown(encoding)} is mixed with another encoding" if known else "the encoding is not known"
            )
            raise Error(f"{name}:{line}: {cause}; save the file as UTF-8") from None
        text, encoding = data.decode(guess), guess
    text = clean(text)
    if not lines_before and (control := _CONTROL.search(text)):
        line = text.count("\n", 0, control.start()) + 1
        raise Error(f"{name}:{line}: this is not a text file: it has the control code {ord(control[0])}")
    if encoding not in ("utf-8", "utf-8-sig", "utf-16", "utf-32") and (not code_page or not data.isascii()):
        _name_the_guess(name, encoding)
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


def code_page_of(data: bytes) -> str | None:
    """The likeliest encoding of bytes that are not UTF-8. None if they are, even partly, or if none fits."""
    if b"\0" in data or data.startswith(codecs.BOM_UTF8) or _decodes(data, "utf-8"):
        return None
    import chardet

    # A grammar is mostly notation, which would drown its few words. A lone letter tells nothing.
    words = b" ".join(word for word in data.split() if word[1:] and not word.isascii())
    guesses = []
    if words:
        guesses = chardet.detect_all(
            words, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False
        )
    odds = {"cp1252": 0.0} | {each["encoding"] or "": each["confidence"] for each in guesses}
    # With few words the detector has little to go on, and Windows-1252 is the commonest by far.
    odds["cp1252"] = 1.5 * odds["cp1252"] + 0.01
    for page in sorted(odds, key=odds.__getitem__, reverse=True):
        if (
            page in _CODE_PAGES
            and _decodes(data, page)
            and not _mixes_alphabets(words.decode(page, "ignore"))
        ):
            return None if _is_partly_utf8(data, page) else page
    return None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _mixes_alphabets(text: str) -> bool:
    """Whether most words have Latin letters beside Greek, Cyrillic, Hebrew, Arabic or Thai: `cittа`."""
    words = [word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()]
    mixed = [word for word in words if re.search("[A-Za-z]", word) and re.search("[\u0370-\u0e7f]", word)]
    return 2 * len(mixed) > len(words)


def _is_partly_utf8(data: bytes, page: str = "") -> bool:
    """Other code pages often spell UTF-8 by chance. Windows-1252 does only before a quote or a space."""
    chance = rb"[\xc8-\xcd\xd3\xd6\xdc\xdf-\xe1\xe4-\xef][\x85\x92-\x94\xa0\xab\xbb]+"
    words = [word for word in re.sub(chance, b"", data).split() if not word.isascii()]
    if page == "cp1252":
        return not b" ".join(words).decode("utf-8", "ignore").isascii()
    return 2 * sum(_decodes(word, "utf-8") for word in words) >= len(words) > 0


def _shown(encoding: str) -> str:
    return encoding.upper().removesuffix("-SIG").replace("CP125", "Windows-125")


def _name_the_guess(name: str, encoding: str) -> None:
    warn(name, f"read as {_shown(encoding)}, which is a guess; if its words look wrong, save it as UTF-8")
