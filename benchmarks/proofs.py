"""Times `entail` beside NLTK's tableau prover.

usage: proofs.py [PROBLEMS.jsonl]

The problems are by default all 256 forms of the syllogism. Each prover reads the same text, and has two
seconds to try both the hypothesis and its negation.
"""

from __future__ import annotations

import json
import signal
import sys
import time
from itertools import product
from pathlib import Path
from statistics import median

from nltk.inference import TableauProver
from nltk.sem import Expression

import ccglog

SECONDS = 2
MOODS = (
    "all x.({}(x) -> {}(x))",
    "-exists x.({}(x) & {}(x))",
    "exists x.({}(x) & {}(x))",
    "exists x.({}(x) & -{}(x))",
)
FIGURES = list(product([("mid", "major"), ("major", "mid")], [("minor", "mid"), ("mid", "minor")]))
SYLLOGISMS = [
    {"premises": [first.format(*major), second.format(*minor)], "hypothesis": third.format("minor", "major")}
    for first, second, third in product(MOODS, repeat=3)
    for major, minor in FIGURES
]


def with_ccglog(premises: list[str], hypothesis: str) -> tuple[bool, bool]:
    """Whether there is a proof, and whether there is a counter-model."""
    found = ccglog.entail(premises, hypothesis, limits=ccglog.Limits(timeout=SECONDS))
    return bool(found), found.countermodel is not None


def with_nltk(premises: list[str], hypothesis: str) -> tuple[bool, bool]:
    given, goal = list(map(Expression.fromstring, premises)), Expression.fromstring(hypothesis)
    signal.alarm(SECONDS)
    try:
        if not (proved := TableauProver().prove(goal, given)):
            TableauProver().prove(-goal, given)
    except (KeyboardInterrupt, Exception):  # out of time, or a formula that it cannot take
        proved = False
    signal.alarm(0)
    return proved, False


def main() -> None:
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    lines = Path(sys.argv[1]).read_text(encoding="utf-8").splitlines() if sys.argv[1:] else []
    runs: dict[str, list[tuple[float, bool, bool]]] = {"ccglog": [], "nltk": []}
    for problem in [SYLLOGISMS[0], *(list(map(json.loads, lines)) or SYLLOGISMS)]:
        for name, decide in (("ccglog", with_ccglog), ("nltk", with_nltk)):
            started = time.process_time()
            outcome = decide(problem["premises"], problem["hypothesis"])
            runs[name].append(((time.process_time() - started) * 1000, *outcome))
    print("| prover | proved | counter-models | median ms | longest ms |\n|---|---|---|---|---|")
    for name, (_, *warm) in runs.items():
        times, proved, refuted = zip(*warm, strict=True)
        print(f"| {name} | {sum(proved)} | {sum(refuted)} | {median(times):.1f} | {max(times):.0f} |")


if __name__ == "__main__":
    main()
