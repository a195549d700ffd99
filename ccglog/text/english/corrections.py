"""Brings the tagger's parts of speech and lemmas into line with the parse, which it did not know."""

from __future__ import annotations

from collections.abc import Sequence

from ccglog.text.english.shapes import Shape
from ccglog.text.words import Words

_UNINFLECTED = frozenset({"NN", "NNP", "JJ", "RB", "IN", "DT", "CD", "VB"})
_PRONOUNS = {"his": "he", "him": "he", "her": "she", "its": "it", "their": "they", "them": "they", "my": "i",
             "me": "i", "our": "we", "us": "we", "your": "you"}  # fmt: skip
_CLITICS = {"ca": "can", "wo": "will", "n’t": "not", "n't": "not"}
_VERB_TAGS = {"ng": "VBG", "pss": "VBN", "pt": "VBN", "b": "VB"}


def fitting_tag(words: Sequence[str], tags: Sequence[str], shape: Shape, position: int) -> str:
    """The Penn tag of a word that has this category."""
    word, tag = words[position], comparative_or(tags[position], words[position : position + 2])
    if _is_no_plural(word, tags[position : position + 2]):
        return "NNP"
    if shape.atom == "s" and shape.arguments and tag[:2] in ("NN", "JJ"):
        if "dcl" in shape.marks:
            return "VBZ" if tag in ("NNS", "NNPS") else "VBD" if word.endswith("ed") else "VBP"
        return next((_VERB_TAGS[mark] for mark in _VERB_TAGS if mark in shape.marks), tag)
    if shape == Shape("n") and tag in ("VBZ", "VBP", "VB"):
        return "NNS" if tag == "VBZ" else "NN"
    if tag == "NNP" and word.islower():
        return "NN"
    return "NNP" if tag == "NN" and position and word[0].isupper() and shape.atom == "n" else tag


def _is_no_plural(word: str, tags: Sequence[str | None]) -> bool:
    """Whether it is a name that only looks like one, as in `Socrates is`. `tags` are its own and the next."""
    return word[0].isupper() and list(tags) in (["NNS", "VBZ"], ["NNPS", "VBZ"])


def comparative_or(tag: str, words: Sequence[str]) -> str:
    """A tagger may not know a rare comparative, such as `braver than`."""
    is_one = tag in ("JJ", "RB") and words[0].endswith("er") and words[0] not in ("rather", "other")
    return "JJR" if is_one and list(words[1:]) == ["than"] else tag


def agreed_tags(sentences: Sequence[Words]) -> dict[str, str]:
    """Tags for the capitalised nouns that are names in one sentence of a problem, and not in another."""
    later = {token for words in sentences for token in words.tokens[1:]}
    tagged = [pair for words in sentences for pair in zip(words.tokens, words.pos, strict=True)]
    names = {token for token, tag in tagged if tag == "NNP"}
    names |= {
        t
        for words in sentences
        for at, t in enumerate(words.tokens)
        if _is_no_plural(t, words.pos[at : at + 2])
    }
    found: dict[str, str] = {}
    for token, tag in tagged:
        if token[0].isupper() and (tag in ("NN", "NNS", "NNP", "NNPS") or token in names):
            if token.lower() in later and token not in later:
                common = dict(tagged)[token.lower()]
                found |= {token: common} if common in ("NN", "NNS") else {}
            elif tag != "NNP" and (token in names or (tag == "NN" and token in later)):
                found[token] = "NNP"
    return found


def plain_lemma(form: str, pos: str, tagged: str | None) -> str:
    if form in _CLITICS or (pos.startswith("PRP") and form in _PRONOUNS):
        return _CLITICS.get(form) or _PRONOUNS[form]
    return form if not tagged or pos in _UNINFLECTED else tagged.lower()
