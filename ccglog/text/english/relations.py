"""How two words are related, going by the senses that they commonly have in WordNet."""

from __future__ import annotations

import re
from functools import lru_cache

from ccglog.text.english.phrases import number
from ccglog.text.english.wordnet import ADJECTIVE, ADVERB, NOUN, VERB, Synset, WordNet

RELATIONS = ("narrower", "synonymous", "opposite", "greater", "successor", "undergoing", "doing", "compound")
_PARTS = {
    "Noun": (NOUN,),
    "Kind": (NOUN,),
    "Verb": (VERB,),
    "Adjective": (ADJECTIVE, ADVERB),
    "Relative": (ADJECTIVE,),
    "Scale": (ADJECTIVE,),
}
_INFLECTED = {"NNS": NOUN, "NNPS": NOUN, "JJR": ADJECTIVE, "JJS": ADJECTIVE, "RBR": ADJECTIVE}
_INFLECTED |= dict.fromkeys(("VBD", "VBG", "VBN", "VBZ"), VERB)
_PLAIN = {"NN": NOUN, "VB": VERB, "VBP": VERB}
_COMMON = {NOUN: 0.33, VERB: 0.15, ADJECTIVE: 0.15, ADVERB: 0.15}
"""A sense counts if it is met this often, against the word's commonest. So a boy is no man."""
_COMMON_AS_TARGET = 0.05
_ANIMALS, _PEOPLE = 5, 18

_PRIVATIVE = ("ex-", "non", "pseudo", "vice")
"""WordNet puts an ex-president under `president`."""
_SEXES = ("male", "female")
_OF_A_SEX = re.compile(r"^[^;]*\b(male|female|man|woman)\b")

_Key = tuple[str, int]


class Relations:
    """Without WordNet it knows only numbers."""

    def __init__(self, wordnet: WordNet | None) -> None:
        self._wordnet = wordnet
        self.holds = lru_cache(maxsize=1 << 16)(self._holds)
        self.lemma = lru_cache(maxsize=1 << 14)(self._lemma)
        self._senses = lru_cache(maxsize=1 << 14)(self._common_senses)
        self._above = lru_cache(maxsize=1 << 14)(self._implied)

    def _lemma(self, form: str, pos: str, tagged: str) -> str:
        """The tagger's lemma, unless WordNet knows better."""
        if not self._wordnet or not (part := _INFLECTED.get(pos) or _PLAIN.get(pos)):
            return tagged
        if pos in _PLAIN and self._wordnet.senses(form, part):
            return form
        stems = self._wordnet.stems(form, part)
        if tagged in stems or not form.isalpha():
            return tagged
        return stems[0] if stems else form if self._wordnet.senses(form, part) else tagged

    def _holds(self, relation: str, kind: str, word: str, other: str) -> bool:
        if relation in ("greater", "successor"):
            return _is_greater(word, other, by_one=relation == "successor")
        if relation.startswith("-"):
            return word.removesuffix(relation[1:]) in {other, other.removesuffix("e"), other + other[-1]} - {
                word
            }
        if self._wordnet is None:
            return False
        if relation in ("undergoing", "doing"):
            participle = word.endswith("ing") if relation == "doing" else not word.endswith(("ing", "s"))
            return participle and other in self._wordnet.stems(word, VERB)
        if relation == "compound":
            return bool(self._wordnet.senses(f"{word}_{other}", NOUN))
        if relation == "synonymous":
            return self.holds("narrower", kind, word, other) and self.holds("narrower", kind, other, word)
        if relation == "opposite":
            pairs = ((word, other), (other, word))
            return any(self._opposes(*pair, part) for part in _PARTS.get(kind, ()) for pair in pairs)
        return any(self._implies(word, other, part) for part in _PARTS.get(kind, ()))

    def _implies(self, word: str, other: str, part: str) -> bool:
        """A noun's hypernym may be any sense of the other word: `instrument` is seldom a musical one."""
        if word.startswith(_PRIVATIVE) and word.endswith(other):
            return False
        above = self._above(word, part)
        if not above.isdisjoint(map(_key, self._senses(other, part, _COMMON_AS_TARGET))):
            return True
        broader = above - set(map(_key, self._senses(word, part, 0)))
        return part == NOUN and not broader.isdisjoint(map(_key, self._senses(other, part, 0)))

    def _common_senses(self, word: str, part: str, share: float) -> list[Synset]:
        assert self._wordnet
        senses = self._wordnet.senses(word, part)
        most = max((count for _, count in senses), default=0)
        common = [sense for sense, count in senses if count + 1 >= share * (most + 1)]
        # To call a person a tiger is a figure of speech.
        is_animal = share and any(sense.topic == _ANIMALS and count + 2 >= most for sense, count in senses)
        return [each for each in common if not (is_animal and each.topic == _PEOPLE)]

    def _implied(self, word: str, part: str) -> frozenset[_Key]:
        """The senses of the word and all above them. Above an adjective is the one that heads its cluster."""
        assert self._wordnet
        pending, found = list(self._senses(word, part, _COMMON[part])), set()
        while pending:
            sense = pending.pop()
            if _key(sense) not in found:
                found.add(_key(sense))
                pending += self._wordnet.linked(sense, "@", "@i")
                # WordNet calls a boy a `male child`, and does not put him under `child`.
                heads = (each.partition("_") for each in sense.words if part == NOUN)
                pending += [
                    s
                    for first, _, head in heads
                    if first in _SEXES
                    for s, _ in self._wordnet.senses(head, NOUN)[:1]
                ]
                if part == ADJECTIVE and not self._wordnet.linked(sense, "!"):
                    found.update(map(_key, self._wordnet.linked(sense, "&")))
        return frozenset(found)

    def _opposes(self, word: str, other: str, part: str) -> bool:
        assert self._wordnet
        targets = set(map(_key, self._senses(other, part, _COMMON[part])))
        # Of people, only the sexes exclude each other: an employer may be an employee.
        senses = self._senses(word, part, _COMMON[part])
        senses = [each for each in senses if each.topic != _PEOPLE or _OF_A_SEX.search(each.gloss)]
        return any(_key(each) in targets for sense in senses for each in self._wordnet.linked(sense, "!"))


def _is_greater(word: str, other: str, by_one: bool) -> bool:
    if other == "several" and not by_one:
        other = "2"  # so three are several
    if not (number(word) and number(other) and (word + other).isdecimal()):
        return False
    return int(word) == int(other) + 1 if by_one else int(word) > int(other)


def _key(synset: Synset) -> _Key:
    return synset.part, synset.offset
