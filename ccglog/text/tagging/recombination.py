"""Longer English training sentences, spliced from short ones.

The Parallel Meaning Bank has few relative or subordinate clauses, so a tagger hardly learns them from it.
Each pattern here joins parts of its sentences, with the categories that the bank gives such a join.
"""

from __future__ import annotations

import math
import random
import re
from collections import Counter
from collections.abc import Sequence

from ccglog.base.errors import Error
from ccglog.text.tagging.features import JOINER

Phrase = list[tuple[str, str]]
"""Words, each with its category."""

_SHARE = 0.25
_VP_MODIFIER = r"(S\NP)\(S\NP)"
_COMMA = [(",", ",")]
_AND = [("and", "conj")]
_SUBORDINATORS = ("because", "when", "after", "before", "while", "if", "although", "until", "since", "unless")
_USUAL_SUBJECTS = ("I", "you", "he", "she", "we", "they")
_REPORTING = ("said", "says", "thought", "believed", "knew", "claimed", "reported", "announced", "argued")

# One letter for each kind of category, so that a phrase is a regular expression.
_KINDS = {
    "p": r"NP",
    "d": r"NP/N|NP/\(N/PP\)",
    "a": r"N/N",
    "n": r"N|N/PP",
    "T": r"\(S\[dcl\]\\NP\)/NP",  # a finite transitive verb
    "F": r"\(*S\[dcl\]\\NP(\)/.*)?",  # any other finite verb
    "t": r"\(S\[(b|ng|pt)\]\\NP\)/NP",
    "v": r"\(*S\[(b|ng|pt|to|pss|adj)\]\\NP(\)/.*)?",
    "i": r"\(\(S\\NP\)\\\(S\\NP\)\)/NP",  # a preposition that modifies a verb phrase
    "m": r"\(S\\NP\)\\\(S\\NP\)",
    "o": r"PP/NP|PR",
    ".": r"\.",
}
_NOUN_PHRASE = "(?:p|d?a*n)"
_CLAUSE = re.compile(rf"({_NOUN_PHRASE})([TF][^TF.?]*)\.")
_OBJECT = re.compile(rf"(?:T|F[vm]*t)({_NOUN_PHRASE})(?:i{_NOUN_PHRASE}|m)?")
_ADJUNCT = re.compile(rf"i{_NOUN_PHRASE}$")
_COMMON_NOUN = re.compile("da*n(?![opn])")


def _unjoined(sentence: Phrase) -> Phrase:
    """The sentence as raw text is split, where `New~York` and `ice~cream` are two tokens each."""
    split: Phrase = []
    for token, tag in sentence:
        *modifiers, head = parts = token.split(JOINER)
        is_compound = tag in ("N", "N/PP", "N/N") and (len(parts) == 2 or token.istitle()) and all(parts)
        split += [*((word, "N/N") for word in modifiers), (head, tag)] if is_compound else [(token, tag)]
    return split


class Recombiner:
    """Makes sentences from the simple statements among `sentences`."""

    def __init__(self, sentences: Sequence[Phrase], chance: random.Random) -> None:
        self._chance = chance
        tags = {tag for sentence in sentences for _, tag in sentence}
        self._kinds = {tag: next((k for k, c in _KINDS.items() if re.fullmatch(c, tag)), "?") for tag in tags}
        inner = Counter(word for sentence in sentences for word, _ in sentence[1:])
        self._names = sorted(
            {w for s in sentences for w, tag in s[1:] if tag in ("N", "N/N") and w.isalpha()}
        )
        self._clauses: list[tuple[Phrase, Phrase]] = []
        self._gapped: list[Phrase] = []
        self._adjuncts: list[Phrase] = []
        for sentence in sentences:
            if (clause := _CLAUSE.fullmatch(self._letters(sentence))) and sentence[-1][0] == ".":
                word, tag = sentence[0]
                first = (word.lower() if inner[word.lower()] > inner[word] else word, tag)
                self._collect([first, *sentence[1 : clause.end(1)]], sentence[clause.end(1) : -1])
        self._questions = [sentence for sentence in sentences if sentence[-1][0] == "?"]
        self._joined = [sentence for sentence in sentences if _unjoined(sentence) != sentence]
        self._noun_phrases = [s for s, _ in self._clauses if s[0][1] == "NP/N" and s[-1][1] == "N"]
        if not (self._noun_phrases and self._gapped and self._adjuncts and self._names):
            raise Error("recombining needs English statements with the PMB's categories, and found too few")

    def _letters(self, phrase: Phrase) -> str:
        return "".join(self._kinds.get(tag, "?") for _, tag in phrase)

    def _collect(self, subject: Phrase, predicate: Phrase) -> None:
        if not predicate[0][0].isalpha():
            return  # a clitic such as 'm cannot leave its subject
        self._clauses.append((subject, predicate))
        letters = self._letters(predicate)
        verb = predicate[0][0]
        if (found := _OBJECT.fullmatch(letters)) and not (
            letters[0] == "T" and verb in ("is", "was", "are", "am")
        ):
            self._gapped.append(predicate[: found.start(1)] + predicate[found.end(1) :])
        if found := _ADJUNCT.search(letters):
            self._adjuncts.append(predicate[found.start() :])

    def sentences(self) -> list[Phrase]:
        """New sentences for one epoch."""
        spliced = [self.sentence() for _ in range(math.ceil(_SHARE * len(self._clauses)))]
        varied = [self._with_noun(each) for each in self._questions if self._sometimes(_SHARE)]
        return spliced + varied + [_unjoined(each) for each in self._joined if self._sometimes(_SHARE)]

    def sentence(self) -> Phrase:
        (word, tag), *rest = self._complex_clause()
        return [(word[0].upper() + word[1:], tag), *rest, *([(".", ".")] if self._sometimes(0.9) else [])]

    def _sometimes(self, share: float) -> bool:
        return self._chance.random() < share

    def _complex_clause(self) -> Phrase:
        choose = self._chance.choice
        main = self._subject(0.4) + self._predicate(0.3)
        other = self._subject(0.1) + self._predicate(0.1)
        comma = choose([_COMMA, []])
        if self._sometimes(0.5):
            reported = [(choose(_REPORTING), r"(S[dcl]\NP)/S[dcl]")]
            embedded = [(choose(_REPORTING), r"(S[dcl]\NP)/S[em]"), ("that", "S[em]/S[dcl]")]
            preposition, *place = choose(self._adjuncts)
            return choose(
                [
                    [*main, *comma, (choose(["and", "but"]), "conj"), *other],
                    main + _AND + self._predicate(0.1),
                    [*main, (choose(_SUBORDINATORS), f"({_VP_MODIFIER})/S[dcl]"), *other],
                    [(choose(_SUBORDINATORS), "(S/S)/S[dcl]"), *other, *_COMMA, *main],
                    [(preposition[0], "(S/S)/NP"), *place, *_COMMA, *main],
                    self._subject(0.1) + choose([reported, embedded, embedded]) + main,
                ]
            )
        return main

    def _subject(self, relatives: float) -> Phrase:
        if self._sometimes(0.15):  # any word can be a name
            return [(self._chance.choice(self._names).capitalize(), "N")]
        if self._sometimes(relatives):
            return self._with_relative(self._chance.choice(self._noun_phrases))
        if self._sometimes(0.1):
            preposition, *place = self._chance.choice(self._adjuncts)
            return [*self._chance.choice(self._noun_phrases), (preposition[0], r"(N\N)/NP"), *place]
        return self._chance.choice(self._clauses)[0]

    def _with_noun(self, question: Phrase) -> Phrase:
        """Questions in the bank are mostly about pronouns."""
        at = next((at for at, (word, _) in enumerate(question) if at and word in _USUAL_SUBJECTS), None)
        return (
            question[:at] + self._chance.choice(self._noun_phrases) + question[at + 1 :] if at else question
        )

    def _predicate(self, relatives: float) -> Phrase:
        predicate = self._chance.choice(self._clauses)[1]
        if self._sometimes(relatives):
            return self._with_relative(predicate)
        return predicate + self._chance.choice(self._adjuncts) if self._sometimes(0.15) else predicate

    def _with_relative(self, phrase: Phrase) -> Phrase:
        """Adds a relative clause to the last common noun, if there is one."""
        choose = self._chance.choice
        ends = [found.end() for found in _COMMON_NOUN.finditer(self._letters(phrase))]
        if not ends:
            return phrase
        if self._sometimes(0.5):
            clause = [(choose(["that", "who", "which"]), r"(N\N)/(S[dcl]\NP)"), *self._predicate(0.05)]
        else:
            pronoun = choose(["that", "that", "that", "which", "who", "whom", "", ""])
            clause = [(pronoun, r"(N\N)/(S[dcl]/NP)")] if pronoun else []
            clause += self._subject(0) + choose(self._gapped)
        return phrase[: ends[-1]] + clause + phrase[ends[-1] :]
