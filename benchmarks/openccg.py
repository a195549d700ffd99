"""Loading, parsing and generating with OpenCCG's grammars, beside OpenCCG's own answers.

    python benchmarks/openccg.py [FOLDER]

FOLDER has a folder for each grammar, and a `cases.jsonl` whose records have a `grammar`, a `sentence`, its
`meanings` as lists of predications, and perhaps its `realisations`.
Without one, only a made-up grammar is timed.
"""

from __future__ import annotations

import json
import re
import shutil
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from statistics import median
from typing import Any

import ccglog

SMALL = Path(__file__).parents[1] / "tests" / "grammar" / "formats" / "openccg" / "harbour"
STEMS, SORTS = 2_500, 1_000
_NUMBERED = re.compile(r"\b(?!w\d)([a-z]\d+|[A-Z\d]+_\d+)\b")


def spelt(meanings: Iterable[list[str]]) -> set[tuple[str, ...]]:
    """Only the numbers of nominals that belong to no word are left out."""
    return {tuple(sorted(_NUMBERED.sub("_", each) for each in set(meaning))) for meaning in meanings}


def measure(path: Path, cases: list[dict[str, Any]]) -> tuple[int, list[float]]:
    """Prints a row. A sentence is timed once, in a new parser, with all of its readings and their records."""
    start = time.process_time()
    parser = ccglog.Parser(path)
    loading, agreeing, times = time.process_time() - start, 0, []
    for case in cases:
        start = time.process_time()
        readings = ccglog.report(parser.parse(case["sentence"]), limit=1000).to_json()["readings"]
        times.append(1000 * (time.process_time() - start))
        agreeing += "meanings" in case and spelt(r["predications"] for r in readings) == spelt(
            case["meanings"]
        )
    agreement = f"{agreeing} of {len(cases)}" if "meanings" in cases[0] else ""
    figures = f"{loading:.2f} | {median(times):.0f} | {max(times):.0f}"
    print(f"| {path.name} | {len(parser.grammar.entries):,} | {agreement} | {figures} |", flush=True)
    return agreeing, times


def realisations(folder: Path, cases: list[dict[str, Any]]) -> None:
    outcomes, times = Counter[str](), []
    parsers = {name: ccglog.Parser(folder / name) for name in {case["grammar"] for case in cases}}
    for case in cases:
        start, parser = time.process_time(), parsers[case["grammar"]]
        found, theirs = (
            set(ccglog.generate(parser, like=case["sentence"]).sentences),
            set(case["realisations"]),
        )
        times.append(time.process_time() - start)
        outcomes["the same" if found == theirs else "more" if found > theirs else "some missing"] += 1
        meant = {each.lf for each in parser.parse(case["sentence"]).readings()}
        outcomes["further sentences"] += len(found - theirs)
        outcomes["of those parse with that meaning"] += sum(
            any(each.lf in meant for each in parser.parse(sentence).readings()) for sentence in found - theirs
        )
    print(f"\n{len(cases)} sentences paraphrased in a median of {median(times):.2f} s: {dict(outcomes)}")


def made_up(folder: Path) -> list[dict[str, Any]]:
    """Writes a grammar of 5,000 words, with a thousand sorts, and gives some sentences."""
    shutil.copytree(SMALL, folder)

    def add(file: str, before: str, lines: Iterable[str]) -> None:
        text = (folder / file).read_text(encoding="utf-8")
        (folder / file).write_text(text.replace(before, "\n".join([*lines, before]), 1), encoding="utf-8")

    def forms(number: int) -> str:
        own = (
            f'pos="V" stem="w{number}"'
            if number % 2
            else f'pos="N" stem="w{number}" class="t{number % SORTS}"'
        )
        return f'<entry word="w{number}" {own} macros="@pl"/><entry word="w{number}s" {own} macros="@sg"/>'

    above = ["vessel", *(f"t{n}" for n in range(SORTS))]
    add("types.xml", "</types>", (f'<type name="t{n}" parents="{above[n // 3]}"/>' for n in range(SORTS)))
    add("morph.xml", "</morph>", map(forms, range(STEMS)))
    for verb in ("sail", "tow", "sell"):
        add("lexicon.xml", f'<member stem="{verb}"', (f'<member stem="w{n}"/>' for n in range(1, STEMS, 2)))
    frame = "the old w{}s w{}s the w{} to Ada and Bo w{}s 3 w{}"
    return [{"sentence": frame.format(n, n + 1, n + 2, n + 3, n + 4)} for n in range(0, STEMS - 4, 50)]


def main(folder: Path | None) -> None:
    ccglog.Parser(SMALL).parse("Ada paints")  # starts the engine
    print(
        "| grammar | entries | same answers | load, s | median, ms | slowest, ms |\n|---|---|---|---|---|---|"
    )
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch, "made-up"), made_up(Path(scratch, "made-up")))
    if folder is None:
        return
    cases = list(map(json.loads, (folder / "cases.jsonl").read_text(encoding="utf-8").splitlines()))
    groups = defaultdict(list)
    for case in cases:
        groups[case["grammar"]].append(case)
    results = [measure(folder / name, own) for name, own in groups.items()]
    times = [each for _, own in results for each in own]
    print(
        f"| all | | {sum(n for n, _ in results)} of {len(cases)} | | {median(times):.0f} | {max(times):.0f} |"
    )
    realisations(folder, [case for case in cases if "realisations" in case])


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else None)
