"""Trains on generated pairs: python benchmarks/training.py [PAIRS ...]"""

import random
import sys
import time

from chains import peak_megabytes

import ccglog

NAMES = ["kim", "lee", "ada", "sam"]
NOUNS = ["cook", "garden", "lamp", "river", "letter", "bench", "market", "ladder"]
VERBS = ["saw", "painted", "found", "moved"]
# How often each preposition describes the noun before it, and not the action.
PREPOSITIONS = {"of": 0.98, "from": 0.9, "near": 0.85, "during": 0.02, "after": 0.05, "with": 0.15}


def grammar():
    lines = ["%ccglog goal s", r"the d := np/*n : \x.!def x;", r"(tr) np : lf --> s/(s\np) : \x\p.p x;"]
    lines += [f"{name} n := np : !{name};" for name in NAMES]
    lines += [f"{noun} n := n : !{noun};" for noun in NOUNS]
    lines += [rf"{verb} v := (s\np)/np : \x\y.!{verb} x y;" for verb in VERBS]
    for word in PREPOSITIONS:
        lines.append(rf"{word} p := (n\n)/np : \x\y.!{word} x y;")
        lines.append(rf"{word} p := ((s\np)\(s\np))/np : \x\p\y.!{word} x (p y);")
    return ccglog.loads("\n".join(lines))


def pair(chance):
    """A sentence of 4 to 15 words, and its LF."""
    name, verb = chance.choice(NAMES), chance.choice(VERBS)
    words, phrases = [name, verb], []
    for number in range(chance.randint(1, 5)):
        preposition = chance.choice(list(PREPOSITIONS)) if number else None
        noun = chance.choice(NOUNS if number < 4 else NAMES)
        words += [word for word in (preposition, "the" if noun in NOUNS else None, noun) if word]
        if not preposition or chance.random() > PREPOSITIONS[preposition]:
            phrases.append([])
        phrases[-1].append((preposition, noun))
    lf = f"!{verb} {noun_phrase(phrases[0])} !{name}"
    for phrase in phrases[1:]:
        lf = f"!{phrase[0][0]} {noun_phrase(phrase)} ({lf})"
    return " ".join(words), lf


def noun_phrase(phrase):
    (_, noun), rest = phrase[0], phrase[1:]
    if noun in NAMES:
        return f"!{noun}"
    return f"(!def (!{rest[0][0]} {noun_phrase(rest)} !{noun}))" if rest else f"(!def !{noun})"


def train(size):
    chance = random.Random(1)
    pairs, held_out = [pair(chance) for _ in range(size)], [pair(chance) for _ in range(300)]
    before = ccglog.evaluate(grammar(), held_out).recall
    started = time.process_time()
    training = ccglog.train(grammar(), pairs, passes=10, alpha0=0.5, decay=0.01)
    seconds = time.process_time() - started
    megabytes = peak_megabytes()
    after = ccglog.evaluate(training.grammar, held_out).recall
    longest = max(len(sentence.split()) for sentence, _ in pairs)
    print(
        f"{size} pairs of up to {longest} words, {len(training.underivable)} skipped: {seconds:.1f} s, "
        f"{megabytes:.0f} MB, held-out accuracy {before:.1%} -> {after:.1%}"
    )


if __name__ == "__main__":
    for size in map(int, sys.argv[1:] or (2000, 20000)):
        train(size)
