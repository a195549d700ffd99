"""Reads Princeton WordNet's database files where they lie, by binary search, so that nothing is loaded."""

from __future__ import annotations

import mmap
import os
import sys
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.base.files import FilePath

NOUN, VERB, ADJECTIVE, ADVERB = "noun", "verb", "adj", "adv"
_PARTS = {"n": NOUN, "v": VERB, "a": ADJECTIVE, "s": ADJECTIVE, "r": ADVERB}
_PART_NUMBERS = {NOUN: b"1", VERB: b"2", ADJECTIVE: b"35", ADVERB: b"4"}
_ENDINGS = {
    NOUN: (("s", ""), ("es", ""), ("ies", "y"), ("men", "man")),
    VERB: (("s", ""), ("es", ""), ("ies", "y"), ("ed", "e"), ("ed", ""), ("ing", "e"), ("ing", "")),
    ADJECTIVE: (("er", ""), ("er", "e"), ("est", ""), ("est", "e")),
    ADVERB: (),
}


class Pointer(NamedTuple):
    """`source` and `target` count a synset's words from 1, and are 0 if it holds of all of them."""

    symbol: str
    part: str
    offset: int
    source: int
    target: int


class Synset(NamedTuple):
    part: str
    offset: int
    topic: int
    """The number of its lexicographer's file, such as 5 for animals."""
    words: tuple[str, ...]
    pointers: tuple[Pointer, ...]
    gloss: str


class WordNet:
    """The files `index.noun`, `data.noun` and so on, in one folder. It may be pickled."""

    def __init__(self, folder: FilePath) -> None:
        self.folder = Path(folder)
        if not _has_wordnet(self.folder) and _has_wordnet(self.folder / "dict"):
            self.folder /= "dict"
        if not _has_wordnet(self.folder):
            raise Error(f"{folder}: expected a folder with WordNet's files, such as index.noun and data.noun")
        self._file = cache(self._opened)
        self.synset = lru_cache(maxsize=1 << 15)(self._synset)
        self.senses = lru_cache(maxsize=1 << 14)(self._senses)

    def __reduce__(self) -> tuple[type[WordNet], tuple[Path]]:
        return WordNet, (self.folder,)

    def _senses(self, lemma: str, part: str) -> tuple[tuple[Synset, int], ...]:
        """The commonest first, each with how often it was met in WordNet's tagged texts."""
        key = lemma.encode(errors="replace")
        line = next(self._lines(f"index.{part}", key + b" "), None) if lemma else None
        if line is None:
            return ()
        try:
            fields = line.split()
            counts = {
                int(number): int(count)
                for sense, number, count in map(bytes.split, self._lines("cntlist.rev", key + b"%"))
                if sense[len(key) + 1] in _PART_NUMBERS[part]
            }
            offsets = enumerate(fields[-int(fields[2]) :], 1)
            return tuple(
                (self.synset(part, int(offset)), counts.get(number, 0)) for number, offset in offsets
            )
        except (ValueError, IndexError):
            raise Error(f"{self.folder}: the entry for '{lemma}' is not in WordNet's format") from None

    def _synset(self, part: str, offset: int) -> Synset:
        data = self._file(f"data.{part}")
        try:
            record, _, gloss = data[offset : data.find(b"\n", offset)].decode("latin-1").partition("|")
            fields = record.split()
            if int(fields[0]) != offset:
                raise ValueError
            end = 4 + 2 * int(fields[3], 16)
            pointers = (fields[at : at + 4] for at in range(end + 1, end + 1 + 4 * int(fields[end]), 4))
            return Synset(
                part,
                offset,
                int(fields[1]),
                tuple(word.partition("(")[0].lower() for word in fields[4:end:2]),
                tuple(
                    Pointer(s, _PARTS[p], int(o), int(w[:2], 16), int(w[2:], 16)) for s, o, p, w in pointers
                ),
                gloss.strip(),
            )
        except (ValueError, IndexError, KeyError):
            raise Error(f"{self.folder / f'data.{part}'}: expected a synset at byte {offset}") from None

    def linked(self, synset: Synset, *symbols: str) -> list[Synset]:
        return [self.synset(each.part, each.offset) for each in synset.pointers if each.symbol in symbols]

    def stems(self, form: str, part: str) -> list[str]:
        """The lemmas of which this is an inflected form."""
        irregular = self._lines(f"{part}.exc", form.encode(errors="replace") + b" ")
        found = [stem for line in irregular for stem in line.decode("latin-1").split()[1:]]
        found += [form.removesuffix(old) + new for old, new in _ENDINGS[part] if form.endswith(old)]
        return [stem for stem in found if self.senses(stem, part)]

    def _opened(self, name: str) -> mmap.mmap | bytes:
        """The lists of counts and of irregular forms may be missing."""
        try:
            with open(self.folder / name, "rb") as file:
                return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        except (FileNotFoundError, ValueError):
            return b""
        except OSError as error:
            raise Error(f"{self.folder / name}: {error.strerror}") from None

    def _lines(self, name: str, prefix: bytes) -> Iterator[bytes]:
        """Those that start so, in a file that is sorted."""
        data = self._file(name)
        low, high = 0, len(data)
        while low < high:
            start = data.rfind(b"\n", 0, (low + high) // 2) + 1
            if data[start : start + len(prefix)] < prefix:
                low = data.find(b"\n", start) + 1 or high
            else:
                high = start
        while data[low : low + len(prefix)] == prefix:
            end = data.find(b"\n", low) + 1 or len(data)
            yield data[low:end]
            low = end


def _has_wordnet(folder: Path) -> bool:
    files = [folder / f"{kind}.{part}" for kind in ("index", "data") for part in _ENDINGS]
    return all(os.path.isfile(each) and os.path.getsize(each) for each in files)


def installed_wordnet() -> WordNet | None:
    """The one that `WNSEARCHDIR` names, or else the first in a usual place."""
    if named := os.environ.get("WNSEARCHDIR"):
        return WordNet(named)
    usual = [
        Path(sys.prefix, "share", "wordnet"),
        Path(os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share"), "wordnet"),
        Path("/usr/share/wordnet"),
        *Path("/usr/share").glob("wordnet-3*/dict"),
        *(Path(brew, "opt", "wordnet", "dict") for brew in ("/opt/homebrew", "/usr/local")),
        Path(os.path.expanduser("~/nltk_data/corpora/wordnet")),
    ]
    return next((WordNet(folder) for folder in usual if _has_wordnet(folder)), None)
