"""Tags a phrase such as `at most ten` as the one word that its template names, whatever its own tags."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ccglog.text.english.corrections import comparative_or
from ccglog.text.english.lexicon import Lexicon, Phrase
from ccglog.text.english.shapes import Shape, marked, shape_of
from ccglog.text.words import is_word
from ccglog.treebanks import read_category

if TYPE_CHECKING:
    from ccglog.text.tagging import Annotation, TaggerModel

NUMERAL = "#"
_UNITS = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_NUMBERS = {
    **{word: n for n, word in enumerate(f"{_UNITS} seventeen eighteen nineteen".split(), 1)},
    **{word: 10 * n for n, word in enumerate(_TENS.split(), 2)},
}
_DIGITS = re.compile(r"[1-9][0-9]{0,14}|[1-9][0-9]{0,2}(,[0-9]{3}){1,4}")
_MULTIPLES = frozenset({"hundred", "thousand", "million", "billion", "dozen", "percent", "%", "-", "times"})
_UNLIKELY = 0.003
_PARTICIPLE = "S[ng]\\NP"
_NOUNS_IN_ING = ("thing", "building", "ceiling", "morning", "evening", "meeting", "wedding", "pudding")
_ALL_MARKS = frozenset({"bare", "elided"})


class Found(NamedTuple):
    phrase: Phrase
    length: int
    open_word: int | None
    """The position of the word that matched `#` or a part of speech."""


def number(word: str) -> int | None:
    """The value of a numeral from one up."""
    if _DIGITS.fullmatch(word):
        return int(word.replace(",", ""))
    tens, _, units = word.partition("-")
    if tens in _TENS.split() and _NUMBERS.get(units, 10) < 10:
        return _NUMBERS[tens] + _NUMBERS[units]
    return _NUMBERS.get(word)


def phrases_in(lexicon: Lexicon, forms: Sequence[str], pos: Sequence[str | None]) -> dict[int, Found]:
    """By where each starts. `forms` are in lower case."""
    pos = [comparative_or(tag or "", forms[at : at + 2]) for at, tag in enumerate(pos)]
    names = [
        (form, NUMERAL if number(form) else "", f"<{tag}>".lower())
        for form, tag in zip(forms, pos, strict=True)
    ]
    found, start = {}, 0
    while start < len(forms):
        fitting = [
            phrase
            for name in names[start]
            for phrase in lexicon.phrases.get(name, ())
            if len(phrase.words) <= len(forms) - start
            and all(word in own for word, own in zip(phrase.words, names[start:], strict=False))
        ]
        if fitting:
            phrase = max(fitting, key=lambda each: len(each.words))
            words = phrase.words
            opened = next((at for at, word in enumerate(words, start) if word != forms[at]), None)
            following = forms[start + len(words) : start + len(words) + 1]
            # In `at most two hundred`, the numeral goes on.
            goes_on = number(forms[start + len(words) - 1]) and _MULTIPLES.intersection(following)
            lacks_a_noun = phrase.stand_in == "the" and not any(map(is_word, following))
            if not goes_on and not lacks_a_noun:
                found[start] = Found(phrase, len(words), opened)
        start += found[start].length if start in found else 1
    return found


def annotate(lexicon: Lexicon, model: TaggerModel, sentences: Sequence[Sequence[str]]) -> list[Annotation]:
    """The first word of a phrase takes the others as particles, and then is what its stand-in would be."""
    annotations = model.annotate_all(sentences)
    phrased = {
        index: found
        for index, each in enumerate(annotations)
        if each.pos and (found := phrases_in(lexicon, [token.lower() for token in each.tokens], each.pos))
    }
    shortened = [_shortened(annotations[index].tokens, found) for index, found in phrased.items()]
    again = model.annotate_all([list(each.values()) for each in shortened])
    for (index, found), kept, short in zip(phrased.items(), shortened, again, strict=True):
        annotations[index] = _spread(annotations[index], found, list(kept), short)
    for index, each in enumerate(annotations):
        _favour_entries(lexicon, each, phrased.get(index, {}))
        if "EX" in each.pos:
            _favour_participles(each)
    return annotations


def _shortened(tokens: Sequence[str], found: dict[int, Found]) -> dict[int, str]:
    kept = dict(enumerate(tokens))
    for start, each in found.items():
        kept[start] = each.phrase.stand_in if start else each.phrase.stand_in.capitalize()
        for inside in range(start + 1, start + each.length):
            del kept[inside]
    return kept


def _spread(whole: Annotation, found: dict[int, Found], kept: list[int], short: Annotation) -> Annotation:
    import numpy as np

    supertags = [{"PR": 1.0} for _ in whole.tokens]
    layers = {name: list(getattr(whole, name)) for name in ("pos", "upos", "relations")}
    for at, (position, tags) in enumerate(zip(kept, short.supertags, strict=True)):
        others = found[position].length - 1 if position in found else 0
        supertags[position] = {"(" * others + tag + ")/PR" * others: share for tag, share in tags.items()}
        for name, layer in layers.items():
            if layer and position not in found:
                layer[position] = getattr(short, name)[at]
    heads = None
    if short.heads is not None:
        heads = np.zeros((len(supertags), len(supertags) + 1), short.heads.dtype)
        heads[np.ix_(kept, [0, *(position + 1 for position in kept)])] = short.heads
        for start, each in found.items():
            heads[start + 1 : start + each.length, start + 1] = 1
    pos, upos, relations = map(tuple, layers.values())
    return replace(whole, supertags=supertags, heads=heads, pos=pos, upos=upos, relations=relations)


def _favour_entries(lexicon: Lexicon, annotation: Annotation, found: dict[int, Found]) -> None:
    """A word such as `if` or `not` is seldom anything but what its entries allow."""
    inside = {start + more for start, each in found.items() for more in range(1, each.length)}
    forms = [token.lower() for token in annotation.tokens]
    for position, form in enumerate(forms):
        own = found.get(position)
        selector, others = (own.phrase.selector, own.length - 1) if own else (form, 0)
        contexts = (
            f"[{each}] {selector}" for each in lexicon.contexts.get(selector, ()) if each in forms[:position]
        )
        selector = next(contexts, selector)
        if selector in lexicon.guarded and position not in inside:
            tags = annotation.supertags[position]
            for tag in tags:
                shape = _shape_of_tag(tag).without(others)
                if shape.atom != "conj" and not lexicon.word((selector,), shape):
                    tags[tag] *= _UNLIKELY


def _favour_participles(annotation: Annotation) -> None:
    """In `there is no dog barking`, a tagger is apt to see a compound noun, or an auxiliary."""
    there = annotation.pos.index("EX")
    for position in range(there + 1, len(annotation.tokens)):
        tags, word = annotation.supertags[position], annotation.tokens[position].lower()
        if position == there + 1 and word in ("is", "are", "was", "were"):
            tags.update({tag: share * _UNLIKELY for tag, share in tags.items() if "[thr]" not in tag})
        elif re.search("[aeiouy].*ing$", word) and _is_participle(annotation, position):
            verbal = {tag: max(share, _UNLIKELY) for tag, share in tags.items() if "[ng]" in tag}
            tags.update(
                {tag: share * _UNLIKELY for tag, share in tags.items()} | {_PARTICIPLE: _UNLIKELY} | verbal
            )


def _is_participle(annotation: Annotation, position: int) -> bool:
    """Whether it follows a noun, and is not one of the common nouns that end so."""
    before, word = annotation.tokens[position - 1].lower(), annotation.tokens[position].lower()
    follows_noun = annotation.pos[position - 1] in ("NN", "NNS") or before == "one"
    return follows_noun and not word.endswith(_NOUNS_IN_ING)


@lru_cache(maxsize=1 << 12)
def _shape_of_tag(tag: str) -> Shape:
    return marked(shape_of(read_category(tag)), _ALL_MARKS)
