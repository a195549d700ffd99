"""Lemmas by word and part of speech: a known word's own, or else by the edit that its ending suggests."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache

from ccglog.text.tagging.examples import Example

_LONGEST_ENDING = 5
_EDITS_AN_ENDING = 3
_LONGEST_WORD = 24


class Lemmatizer:
    """`table` has lines `pos, word, lemma` and lines `pos, -ending, edit, edit...`, with tabs between.

    The edit `3e` drops three letters and adds an e. It starts with `^` if the lemma keeps its capitals.
    """

    def __init__(self, table: str) -> None:
        self.table = table
        self.lemma = lru_cache(maxsize=50_000)(self._lemma)

    def __reduce__(self) -> tuple[object, ...]:
        return Lemmatizer, (self.table,)

    @cached_property
    def _entries(self) -> dict[tuple[str, str], list[str]]:
        rows = (line.split("\t") for line in self.table.split("\n"))
        return {(row[0], row[1]): row[2:] for row in rows if len(row) > 2}

    @cached_property
    def _known(self) -> set[str]:
        return {found[0] for (_, key), found in self._entries.items() if not key.startswith("-")}

    def _lemma(self, word: str, pos: str) -> str:
        plain = _plain(word)
        if not plain.startswith("-") and (found := self._entries.get((pos, plain))):
            keeps_capitals = found[0].lower() == plain and found[0] != plain and word != plain
            return word if keeps_capitals else found[0]
        endings = (plain[len(plain) - size :] for size in range(min(_LONGEST_ENDING, len(plain) - 1), -1, -1))
        edits = [edit for ending in endings for edit in self._entries.get((pos, f"-{ending}"), ())]
        lemmas = [_edited(word, edit) for edit in edits]
        # An unchanged word that is a known lemma proves little: `building` is one.
        changed = (each for each in lemmas if each in self._known and (each != plain or each == lemmas[0]))
        return next(changed, lemmas[0] if lemmas else word)

    def updated(self, table: str) -> str:
        """This table with the words of a newer one, and with those of its endings that are new."""
        newer = Lemmatizer(table)._entries
        endings = {key: edits for key, edits in self._entries.items() if key[1].startswith("-")}
        return "\n".join("\t".join([*key, *rest]) for key, rest in (self._entries | newer | endings).items())

    @classmethod
    def learn(cls, examples: Iterable[Example]) -> Lemmatizer:
        seen: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for example in examples:
            for word, pos, lemma in zip(example.tokens, example.pos, example.lemmas, strict=False):
                if lemma and len(word) <= _LONGEST_WORD and _plain(word).replace("'", "").isalpha():
                    seen[pos, _plain(word)][lemma] += 1
        lines = []
        edits: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for (pos, word), lemmas in sorted(seen.items()):
            [(lemma, _)] = lemmas.most_common(1)
            lines.append(f"{pos}\t{word}\t{lemma}")
            kept = max(size for size in range(len(word) + 1) if lemma.lower().startswith(word[:size]))
            dropped, edit = (
                len(word) - kept,
                f"{'^' * (lemma != lemma.lower())}{len(word) - kept}{lemma[kept:]}",
            )
            for size in range(dropped, min(_LONGEST_ENDING, len(word) - 1) + 1) if kept > 1 else ():
                edits[pos, word[len(word) - size :]][edit] += 1
        for (pos, ending), counts in sorted(edits.items()):
            if common := [edit for edit, count in counts.most_common(_EDITS_AN_ENDING) if count > 1]:
                lines.append("\t".join([pos, f"-{ending}", *common]))
        return cls("\n".join(lines))


def _plain(word: str) -> str:
    return word.lower().replace("’", "'")


def _edited(word: str, edit: str) -> str:
    stem, edit = (word, edit[1:]) if edit.startswith("^") else (word.lower(), edit)
    return stem[: len(stem) - int(edit[0])] + edit[1:]
