"""Sentences as people type them: punctuation, stray quotes, capitals, and entries of several words."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence

from ccglog.base.names import fold
from ccglog.diagnosis.failures.attempt import Attempt, Reason
from ccglog.diagnosis.failures.vocabulary import Vocabulary
from ccglog.diagnosis.wording import at, shown, token_of, words_of
from ccglog.grammar import Entry, Grammar, Token

_QUOTES = "\"'`´“”„‘’«»‹›"
_MOST_MARKS = 4
_LONGEST_WORD = 100


def retype(attempt: Attempt) -> tuple[Attempt, list[Reason]]:
    """The sentence with its tokens put as the lexicon has them, and what was changed."""
    vocabulary, reasons = Vocabulary.of(attempt.parser), []
    tokens: list[Token] = []
    unknown = set(attempt.unknown())
    for position, token in enumerate(attempt.tokens):
        if position not in unknown:
            tokens.append(token)
            continue
        parts = [token]
        if token.quoted and tuple(token.words) not in vocabulary.by_words:
            parts = [Token(word) for word in token.text.split()]
            if sum(_core(part.text, vocabulary)[1] != "" for part in parts) * 2 > len(parts) or not parts:
                reasons.append(
                    Reason("quotes", f"remove the quotes round {shown(token)}: it is not one entry")
                )
            else:
                parts = [token]
        for part in parts:
            tokens += _without_marks(part, vocabulary, reasons)
    if reasons:
        attempt = attempt.retyped(tokens)
    for settled in (False, True):
        attempt = _as_entered(attempt, vocabulary, reasons, settled)
    return attempt, list(dict.fromkeys(reasons))


def _is_mark(letter: str) -> bool:
    return letter in _QUOTES or unicodedata.category(letter).startswith("P")


def _core(text: str, vocabulary: Vocabulary) -> tuple[str, str, str]:
    """The marks before a known word, the word and the marks after it. The word is empty if there is none."""
    for cut in range(min(len(text), 2 * _MOST_MARKS)):
        for start in range(cut + 1):
            end = len(text) - cut + start
            if all(map(_is_mark, text[:start] + text[end:])) and fold(text[start:end]) in vocabulary.pieces:
                return text[:start], text[start:end], text[end:]
    inside = [position for position, letter in enumerate(text) if not _is_mark(letter)]
    return (text[: inside[0]], "", text[inside[-1] + 1 :]) if inside else ("", "", text)


def _without_marks(token: Token, vocabulary: Vocabulary, reasons: list[Reason]) -> list[Token]:
    if token.quoted:
        return [token]
    before, word, after = _core(token.text, vocabulary)
    if not word:
        # Marks round an unknown word may be part of it, unless they are those of ordinary prose.
        before = before[: len(before) - len(before.lstrip('"“„«(¿¡'))]
        after = after if after == token.text else after[len(after.rstrip('"”»).,;:?!…')) :]
        word = token.text[len(before) : len(token.text) - len(after)]

    def kept(marks: str, side: str) -> Iterator[Token]:
        for mark in [marks] if (marks,) in vocabulary.by_words else marks:
            beside = f" {side} {shown(Token(word))}" if word else ""
            if entries := vocabulary.by_words.get((fold(mark),)):
                if word or mark != marks:
                    message = f"put a space {'before' if side == 'after' else 'after'} the '{mark}'{beside}"
                    reasons.append(Reason("punctuation", f"{message}: it is a word of its own"))
                yield Token(mark) if mark == token.text else token_of(entries[0])
            elif mark in _QUOTES:
                reasons.append(Reason("quotes", f"remove the stray quote {mark}{beside}"))
            else:
                message = f"remove the '{mark}'{beside}: the lexicon has no entry for it"
                reasons.append(Reason("punctuation", message))

    return [*kept(before, "before"), *_split(word, vocabulary, reasons), *kept(after, "after")]


def _split(word: str, vocabulary: Vocabulary, reasons: list[Reason]) -> list[Token]:
    """An unknown word such as John's in two, if the lexicon has both and the second looks like a clitic."""
    if fold(word) not in vocabulary.pieces:
        for cut in range(1, min(len(word), _LONGEST_WORD)):
            for first, second in ((word[:cut], word[cut:]), (word[:cut], f"-{word[cut:]}")):
                known = (fold(first),) in vocabulary.by_words and (fold(second),) in vocabulary.by_words
                if known and any(map(_is_mark, first + second)):
                    message = f"write '{word}' as '{first} {second}': the lexicon has them as two words"
                    reasons.append(Reason("spacing", message))
                    return [Token(first), Token(second)]
    return [Token(word)] if word else []


def _as_entered(attempt: Attempt, vocabulary: Vocabulary, reasons: list[Reason], settled: bool) -> Attempt:
    """Respells each run of tokens that differs from an entry only in quotes or case.

    A run is changed if it holds an unknown word. Once those are `settled`, the others are changed if
    that makes the sentence parse.
    """
    tokens, unknown = attempt.tokens, set(attempt.unknown())
    found = {(start, end) for start, end, _ in attempt.parser.grammar.seeds(tokens)}
    runs = [
        (start, end, entries[0])
        for start in range(len(tokens))
        for end in range(min(start + vocabulary.longest, len(tokens)), start, -1)
        if (start, end) not in found
        and (settled or not unknown.isdisjoint(range(start, end)))
        and (entries := vocabulary.by_words.get(tuple(w for t in tokens[start:end] for w in t.words)))
    ]
    if not runs or (settled and (unknown or attempt.derivable())):
        return attempt
    for chosen in [*([run] for run in runs), runs] if settled else [runs]:
        respelt: list[Token] = []
        notes, done = [], 0
        for start, end, entry in chosen:
            if start >= done:
                respelt += [*tokens[done:start], token_of(entry)]
                notes.append(_respelling(tokens[start:end], entry, attempt.parser.grammar))
                done = end
        other = attempt.retyped([*respelt, *tokens[done:]])
        if not settled or other.derivable():
            reasons += notes
            return other
    return attempt


def _respelling(typed: Sequence[Token], entry: Entry, grammar: Grammar) -> Reason:
    wanted, places = token_of(entry), (entry.place,) if entry.place else ()
    written = shown(typed[0]) if len(typed) == 1 else f"'{words_of(typed)}'"
    if len(typed) > 1:
        kind, cause = "quotes", "it is one entry of several words, and needs its quotes"
    elif not wanted.quoted:
        kind, cause = "quotes", "the entry has no quotes"
    elif typed[0].text != wanted.text:
        kind, cause = "case", "this entry keeps its letter case"
    else:
        kind, cause = "quotes", "the entry is a quoted word, and needs its quotes"
    plain = [Token(word) for word in wanted.text.split()]
    if kind == "case" and any(seed.entry is entry for seed in grammar.seeds(plain)):
        wanted = Token(wanted.text)
    return Reason(kind, f"write {written} as {shown(wanted)}: {cause}{at(entry.place)}", places)
