"""Brings the tagger's parts of speech and lemmas into line with the parse, which it did not know."""

from __future__ import annotations

from ccglog.text.english.shapes import Shape

_UNINFLECTED = frozenset({"NN", "NNP", "JJ", "RB", "IN", "DT", "CD", "VB"})
_PRONOUNS = {"his": "he", "him": "he", "her": "she", "its": "it", "their": "they", "them": "they", "my": "i",
             "me": "i", "our": "we", "us": "we", "your": "you"}  # fmt: skip
_CLITICS = {"ca": "can", "wo": "will", "n’t": "not", "n't": "not"}
_VERB_TAGS = {"ng": "VBG", "pss": "VBN", "pt": "VBN", "b": "VB"}


def fitting_tag(word: str, tag: str, shape: Shape, position: int) -> str:
    """The Penn tag of a word that has this category."""
    if shape.atom == "s" and shape.arguments and tag[:2] in ("NN", "JJ"):
        if "dcl" in shape.marks:
            return "VBZ" if tag in ("NNS", "NNPS") else "VBD" if word.endswith("ed") else "VBP"
        return next((_VERB_TAGS[mark] for mark in _VERB_TAGS if mark in shape.marks), tag)
    if shape == Shape("n") and tag in ("VBZ", "VBP", "VB"):
        return "NNS" if tag == "VBZ" else "NN"
    if tag == "NNP" and word.islower():
        return "NN"
    return "NNP" if tag == "NN" and position and word[0].isupper() and shape.atom == "n" else tag


def plain_lemma(form: str, pos: str, tagged: str | None) -> str:
    if form in _CLITICS or (pos.startswith("PRP") and form in _PRONOUNS):
        return _CLITICS.get(form) or _PRONOUNS[form]
    return form if not tagged or pos in _UNINFLECTED else tagged.lower()
