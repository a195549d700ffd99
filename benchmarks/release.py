"""This checkout against a release, through the public API: python benchmarks/release.py [COMMIT]

The two take turns, each in a new process, and each one's best median of CPU time counts.
"""

from __future__ import annotations

import io
import json
import os
import resource
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import chains
import training

import ccglog

HERE = Path(__file__).resolve().parent
RELEASE, TURNS = "accdf82", 3


def works(release: Path) -> dict[str, Callable[[], object]]:
    parser, text = chains.parser(), chains.grammar_text(10_000)
    found: dict[str, Callable[[], object]] = {}
    for length in (7, 40, 100):
        words = chains.chain("prep", length)
        found[f"derivable, {length} words"] = partial(parser.derivable, words, "s")
        found[f"count, {length} words"] = lambda words=words: parser.parse(words, "s").count
    listing = partial(parser.parse, chains.chain("prep", 28), "s")
    found["all readings of 28 words"] = lambda: list(listing().readings())
    found["the same, with counts"] = lambda: [each.count for each in list(listing().readings())]
    found["the same, with counts and LFs"] = lambda: [(r.count, r.lf) for r in list(listing().readings())]
    found["rank, 61 words"] = partial(
        ccglog.rank, training.grammar(), "kim saw the cook" + " near the river" * 19
    )
    pairs = [training.pair(training.random.Random(seed)) for seed in range(200)]
    found["train, 200 pairs"] = partial(ccglog.train, training.grammar(), pairs)
    found["load 10,000 entries"] = partial(ccglog.loads, text)
    # Both search with the release's tagger, so that only the search differs.
    tagger, search = ccglog.load_tagger(next(release.rglob("english.tagger"))), ccglog.AStarParser()
    long = (HERE / "long-sentences.txt").read_text("utf-8").splitlines()
    for name, lines in (("short", [" ".join(line.split()[:6]) for line in long]), ("long", long)):
        tokens = list(map(ccglog.tokenize, lines))
        scores = tagger.tag_all(tokens, top=10, min_probability=0)
        found[f"A*, {name} sentences"] = lambda t=tokens, s=scores: list(search.parse_many(t, supertags=s))
    return found


def start_up() -> float:
    def spent() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = spent()
    command = [sys.executable, "-m", "ccglog", "parse", "english", "United serves Miami"]
    subprocess.run(command, check=True, capture_output=True)
    return spent() - before


def measure(release: Path) -> dict[str, float]:
    times = {name: chains.in_turns([work])[0] for name, work in works(release).items()}
    return times | {"ccglog parse, from the start": min(start_up() for _ in range(5))}


def compare(commit: str) -> None:
    with tempfile.TemporaryDirectory() as release:
        archive = subprocess.run(["git", "archive", commit], cwd=HERE.parent, check=True, capture_output=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(release)
        runs: list[list[dict[str, float]]] = [[], []]
        for _ in range(TURNS):
            for side, folder in zip(runs, (release, str(HERE.parent)), strict=True):
                command, environment = (
                    [sys.executable, __file__, "--measure", release],
                    {"PYTHONPATH": folder},
                )
                side.append(
                    json.loads(subprocess.check_output(command, cwd=folder, env=os.environ | environment))
                )
    print(f"{'':32}{commit + ' ms':>12}{'now ms':>10}{'speed':>8}")
    for name in runs[0][0]:
        then, now = (min(run[name] for run in side) for side in runs)
        print(f"{name:32}{then * 1e3:12.2f}{now * 1e3:10.2f}{then / now:7.2f}×")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        print(json.dumps(measure(Path(sys.argv[2]))))
    else:
        compare(sys.argv[1] if sys.argv[1:] else RELEASE)
