"""How long the first sentence of an LF takes, beside parsing that sentence to its first reading.

python benchmarks/generation.py
"""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import ccglog

RUNS, MORE_ENTRIES = 5, 10_000
SHORT = "the new pilot that Anna likes persuaded John to fly to Reno with a telescope"
LONG = f"{SHORT} and Mary thinks the late flights that serve Miami might land in a new city"
CLUSTER = "every boy who likes Anna gave some girl the red book and Bill a flower"
NEW_WORDS = (
    "{0} noun := n[agr=3s] : !{0};",
    "{0} name := np[agr=3s] : !{0};",
    r"{0} adj := n[agr=?a]/^n[agr=?a] : \n.!{0} n;",
    r"{0} v := (s\np[agr=3s,case=nom])/np[case=acc] : \y\x.!{0} y x;",
    r"{0} v := (s\np[case=nom])/np[case=acc] : \y\x.!and (!{0} y x) (!like y x);",
)


def milliseconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return 1000 * (time.process_time() - start)


def first_sentence(parser: ccglog.Parser, lf: ccglog.Term) -> object:
    return next(iter(ccglog.generate(parser, lf)))


def first_lf(parser: ccglog.Parser, sentence: str) -> ccglog.Term:
    return next(parser.parse(sentence).readings()).lf


def main() -> None:
    english = ccglog.load("english")
    more = (NEW_WORDS[n % len(NEW_WORDS)].format(f"word{n}") for n in range(MORE_ENTRIES))
    large = ccglog.loads(Path(english.name).read_text(encoding="utf-8") + "\n".join(more))
    rows = [
        *(("`english`", english, sentence) for sentence in (SHORT, LONG)),
        *((f"with {MORE_ENTRIES:,} more entries", large, sentence) for sentence in (SHORT, LONG)),
        ("`fragment`", ccglog.load("fragment"), CLUSTER),
    ]
    first_sentence(ccglog.Parser(english), english.lf("!land !us"))  # loads the engine's files
    print("| grammar | words | a new parser | again | parsing, again |\n|---|---|---|---|---|")
    for name, grammar, sentence in rows:
        lf, parser = first_lf(ccglog.Parser(grammar), sentence), ccglog.Parser(grammar)
        generating, parsing = partial(first_sentence, parser, lf), partial(first_lf, parser, sentence)
        first = milliseconds(generating)
        runs = [(milliseconds(generating), milliseconds(parsing)) for _ in range(RUNS)]
        again, parsed = map(min, zip(*runs, strict=True))
        print(f"| {name} | {len(sentence.split())} | {first:,.0f} ms | {again:,.0f} ms | {parsed:,.0f} ms |")


if __name__ == "__main__":
    main()
