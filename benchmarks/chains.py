"""The grammar and sentences of the parsing benchmarks, and how they are timed."""

from __future__ import annotations

import gc
import resource
import statistics
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import ccglog

RULES = "app,+>B,+<B,+<Bx,+>S,+<Sx"
"""The same rules as nltk.ccg's application, composition and substitution sets."""

WORD_CLASSES = {
    "name": [("NP", "!{}")],
    "noun": [("N", "!{}")],
    "det": [("NP/N", r"\n.!{} n")],
    "adj": [("N/N", r"\n.!{} n")],
    "verb": [(r"(S\NP)/NP", r"\y\x.!{} y x")],
    "prep": [(r"(NP\NP)/NP", r"\y\x.!{} y x"), (r"((S\NP)\(S\NP))/NP", r"\y\p\x.!{} y (p x)")],
    "conj": [(r"(NP\NP)/NP", r"\y\x.!{} x y")],
}
ENTRIES_EACH = sum(map(len, WORD_CLASSES.values()))


def entries(size: int) -> list[tuple[str, str, str]]:
    """About `size` entries: words such as noun7, with a category and an LF."""
    return [
        (f"{kind}{number}", category, lf.format(f"{kind}{number}"))
        for number in range(size // ENTRIES_EACH)
        for kind, senses in WORD_CLASSES.items()
        for category, lf in senses
    ]


def grammar_text(size: int) -> str:
    return "".join(f"{word} t := {category} : {lf};\n" for word, category, lf in entries(size))


def parser(size: int = 1600) -> ccglog.Parser:
    return ccglog.Parser(ccglog.loads(grammar_text(size)), RULES)


def chain(link: str, length: int, first: int = 0) -> list[str]:
    """A clause and then phrases of three words, joined by `prep` (attachment) or `conj` (coordination)."""
    kinds = ["name", "verb", "det", *["adj"] * ((length - 4) % 3), "noun"]
    kinds += [link, "det", "noun"] * ((length - 4) // 3)
    return [f"{kind}{(first + position) % 200}" for position, kind in enumerate(kinds)]


def seconds(work: Callable[[], object], budget: float = 0.5) -> float:
    """The median of as many runs as fit in `budget` seconds, and of three at least."""
    gc.collect()
    times: list[float] = []
    while len(times) < 3 or sum(times) < budget:
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return sorted(times)[len(times) // 2]


def in_turns(works: Sequence[Callable[[], object]], budget: float = 1.0) -> list[float]:
    """The median CPU time of each. They take turns, three at least, so that noise falls on all alike."""
    times: list[list[float]] = [[] for _ in works]
    while len(times[0]) < 3 or sum(map(sum, times)) < budget:
        for work, own in zip(works, times, strict=True):
            started = time.process_time()
            work()
            own.append(time.process_time() - started)
    return list(map(statistics.median, times))


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would count the parent's memory too
        return int(status.read_text("utf-8").partition("VmHWM:")[2].split()[0]) / 1e3
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
