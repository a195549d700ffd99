"""Learns a parser from Geo880, in SPF's files, and measures it.

    python benchmarks/geo880.py FOLDER                 cross-validation on the ten training folds
    python benchmarks/geo880.py FOLDER --test          train on all ten, and evaluate on test.ccg

FOLDER has fold0.ccg to fold9.ccg, test.ccg, seed.lex, np-list.lex and geo.types, from lil-lab/spf.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil


def ccglog(*arguments):
    """Runs a command. Gives its JSON, its seconds, and the peak megabytes of all its processes."""
    started, most = time.monotonic(), 0
    with tempfile.TemporaryFile() as output:
        command = [sys.executable, "-m", "ccglog", *map(str, arguments), "--format", "json"]
        process = subprocess.Popen(command, stdout=output)
        while process.poll() is None:
            most = max(most, resident(process.pid))
            time.sleep(0.5)
        if process.returncode:
            sys.exit(process.returncode)
        output.seek(0)
        return json.load(output), time.monotonic() - started, most / 1e6


def resident(pid):
    try:
        parent = psutil.Process(pid)
        return sum(each.memory_info().rss for each in (parent, *parent.children(recursive=True)))
    except psutil.Error:
        return 0


def measure(folder, training, held_out, jobs):
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "learnt.ccg")
        given = [
            "--lexicon",
            folder / "seed.lex",
            "--lexicon",
            folder / "np-list.lex",
            "--types",
            folder / "geo.types",
        ]
        learnt, seconds, megabytes = ccglog("learn", *training, *given, "-o", out, "--jobs", jobs)
        scores, ranking, _ = ccglog("evaluate", out, *held_out, "--jobs", jobs)
    print(
        f"{learnt['entries']} entries in {seconds:.0f} s and {megabytes:.0f} MB; evaluated in {ranking:.0f} s"
    )
    print(json.dumps(scores), flush=True)
    return scores


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--test", action="store_true")
    parser.add_argument("--parts", type=int, default=5, help="how many ways the folds are split")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    folds = [options.folder / f"fold{number}.ccg" for number in range(10)]
    if options.test:
        splits = [(folds, [options.folder / "test.ccg"])]
    else:
        parts = [folds[first :: options.parts] for first in range(options.parts)]
        splits = [([fold for fold in folds if fold not in part], part) for part in parts]
    found = [measure(options.folder, *split, options.jobs) for split in splits]
    correct, parsed, total = (sum(each[key] for each in found) for key in ("correct", "parsed", "sentences"))
    print(f"precision {correct / parsed:.1%}, recall {correct / total:.1%}, coverage {parsed / total:.1%}")


if __name__ == "__main__":
    main()
