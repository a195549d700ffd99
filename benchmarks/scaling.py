"""How time and memory grow with the sentence, the grammar and the length of a run."""

from __future__ import annotations

import gc
import math
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import chains

import ccglog

EVE = Path(__file__).resolve().parents[2] / "shared/ccglab/grammars/eve/eve.ccg.lisp"


def longer_sentences() -> None:
    parser = chains.parser()
    print(
        f"{'words':>6}{'derivable ms':>14}{'count ms':>10}{'edges':>9}{'edges ms':>10}{'bytes an edge':>15}"
    )
    rows = []
    for length in (20, 50, 100, 200):
        words = chains.chain("prep", length)
        derivable = chains.seconds(partial(parser.derivable, words))
        count = chains.seconds(lambda words=words: parser.parse(words).count)
        unpacked = chains.seconds(lambda words=words: parser.parse(words).nodes)
        tracemalloc.start()
        edges = sum(len(node.edges) for node in parser.parse(words).nodes)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        rows.append((derivable, count, unpacked))
        times = f"{derivable * 1e3:14.1f}{count * 1e3:10.1f}{edges:9}{unpacked * 1e3:10.1f}"
        print(f"{length:6}{times}{peak / edges:15.0f}")
    powers = [math.log10(last / first) for first, last in zip(rows[0], rows[-1], strict=True)]
    print("From 20 to 200 words, time grows as n^{:.1f}, n^{:.1f} and n^{:.1f}.\n".format(*powers))


def larger_grammars() -> None:
    if EVE.exists():
        print(f"eve.ccg.lisp loads in {chains.seconds(partial(ccglog.load, EVE)):.2f} s")
    for size in (1_600, 10_000, 100_000):
        text = chains.grammar_text(size)
        started = time.perf_counter()
        parser = ccglog.Parser(ccglog.loads(text), chains.RULES)
        loading = time.perf_counter() - started
        parsing = chains.seconds(partial(parser.derivable, chains.chain("prep", 40)))
        each = loading / size * 1e6
        print(f"{size:7} entries: {loading:.2f} s, {each:.0f} µs each; 40 words: {parsing * 1e3:.2f} ms")


def resident_megabytes() -> float:
    gc.collect()
    status = Path("/proc/self/statm")
    return int(status.read_text().split()[1]) * 4096 / 1e6 if status.exists() else chains.peak_megabytes()


def long_run(description: str, times: int, work: Callable[[int], object]) -> None:
    readings = []
    for number in range(1, times + 1):
        work(number)
        if number % (times // 5) == 0:
            readings.append(f"{resident_megabytes():.0f}")
    print(f"Memory after each fifth of {times:,} {description}: {', '.join(readings)} MB")


def long_runs() -> None:
    parser, english = chains.parser(), ccglog.load("english")
    long_run("sentences", 100_000, lambda n: parser.parse(chains.chain("prep", 4 + n % 10, n)).count)
    long_run("parsers", 1_000, lambda n: ccglog.Parser(english).parse("United serves Miami").count)
    print()


if __name__ == "__main__":
    long_runs()
    longer_sentences()
    larger_grammars()
