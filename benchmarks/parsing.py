"""ccglog against nltk.ccg in one run, then start-up time and the gain from a second worker."""

from __future__ import annotations

import functools
import multiprocessing
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import chains

LENGTHS = (7, 13, 22, 40, 70, 100)
LINKS = {"attachment": "prep", "coordination": "conj"}
PLOT = Path("build/parsing.png")
CCGLOG = str(Path(sys.executable).with_name("ccglog"))


def nltk_parser() -> Any:
    from nltk.ccg import chart, lexicon

    text = ":- S, NP, N\n" + "".join(f"{word} => {category}\n" for word, category, _ in chains.entries(1600))
    rules = chart.ApplicationRuleSet + chart.CompositionRuleSet + chart.SubstitutionRuleSet
    return chart.CCGChartParser(lexicon.fromstring(text), rules)


def nltk_count(parser: Any, words: list[str]) -> int:
    """Counts over nltk's own chart, which its unstarted generator of trees still holds."""
    trees = parser.parse(words).gi_frame.f_locals
    chart = trees["self"]

    @functools.cache
    def count(edge: Any) -> int:
        ways = 0
        for children in chart.child_pointer_lists(edge):
            ways += functools.reduce(lambda product, child: product * count(child), children, 1)
        return ways

    return sum(count(edge) for edge in chart.select(start=0, end=len(words), lhs=trees["root"]))


def compare() -> dict[str, list[tuple[float, float, float]]]:
    ours, theirs = chains.parser(), nltk_parser()
    print(
        f"{'chain':14}{'words':>6}{'nltk ms':>10}{'derivable ms':>14}{'ratio':>7}{'count ms':>10}{'ratio':>7}"
    )
    results: dict[str, list[tuple[float, float, float]]] = {name: [] for name in LINKS}
    for name, link in LINKS.items():
        for length in LENGTHS:
            words = chains.chain(link, length)
            if not (ours.derivable(words, "s") and ours.parse(words, "s").count == nltk_count(theirs, words)):
                sys.exit(f"the answers differ on the {name} chain of {length} words")
            peer = chains.seconds(functools.partial(theirs.parse, words))
            derivable = chains.seconds(functools.partial(ours.derivable, words, "s"))
            count = chains.seconds(lambda words=words: ours.parse(words, "s").count)
            results[name].append((peer, derivable, count))
            print(
                f"{name:14}{length:6}{peer * 1e3:10.2f}{derivable * 1e3:14.2f}{peer / derivable:7.1f}"
                f"{count * 1e3:10.2f}{peer / count:7.1f}"
            )
    print("The two agree on every derivation count.")
    return results


def peak_of(tool: str) -> float:
    words = chains.chain("prep", 100)
    assert nltk_parser().parse(words) if tool == "nltk" else chains.parser().parse(words).count
    return chains.peak_megabytes()


def peak_memory() -> None:
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        ours, theirs = pool.map(peak_of, ["ccglog", "nltk"], chunksize=1)
    print(f"\nPeak memory of a process at 100 words: ccglog {ours:.0f} MB, nltk {theirs:.0f} MB")


def command_seconds(*command: str, budget: float) -> float:
    return chains.seconds(lambda: subprocess.run(command, check=True, capture_output=True), budget)


def start_up() -> None:
    bare = "import lark; from pyswip import Prolog; list(Prolog.query('true'))"
    floor = command_seconds(sys.executable, "-c", bare, budget=3)
    ours = command_seconds(CCGLOG, "parse", "english", "United serves Miami", budget=3)
    print(f"Start-up: {ours:.2f} s; lark, pyswip and one query: {floor:.2f} s; ratio {ours / floor:.2f}")


def two_workers() -> None:
    with tempfile.TemporaryDirectory() as folder:
        grammar, sentences = Path(folder, "chains.ccg"), Path(folder, "sentences.txt")
        grammar.write_text(chains.grammar_text(1600))
        sentences.write_text("".join(" ".join(chains.chain("prep", 40, n)) + "\n" for n in range(3000)))
        command = (CCGLOG, "parse", str(grammar), "--input", str(sentences), "--limit", "0", "--jobs")
        one, two = (command_seconds(*command, jobs, budget=0) for jobs in "12")
    print(f"3,000 sentences of 40 words: one worker {one:.1f} s, two {two:.1f} s, ratio {one / two:.2f}")


def plot(results: dict[str, list[tuple[float, float, float]]]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.6), layout="constrained")
    for axes, (name, rows) in zip(figure.subplots(1, 2, sharey=True), results.items(), strict=True):
        labels = ("nltk.ccg: chart", "ccglog: derivable", "ccglog: exact count")
        for label, times in zip(labels, zip(*rows, strict=True), strict=True):
            axes.loglog(LENGTHS, times, marker="o", label=label)
        axes.set_xticks(LENGTHS, labels=map(str, LENGTHS))
        axes.set_xticks([], minor=True)
        axes.set(title=f"{name} chain", xlabel="words")
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("seconds")
    figure.axes[0].legend()
    PLOT.parent.mkdir(exist_ok=True)
    figure.savefig(PLOT, dpi=100)
    print(f"The plot of time against length is {PLOT}")


if __name__ == "__main__":
    measured = compare()
    peak_memory()
    start_up()
    two_workers()
    plot(measured)
