"""Scores and times `entail --english`, and counts the sentences that get a first-order formula.

usage: english.py [--captions] [FILE]...

A file is SICK's table, FraCaS's XML, JSON lines with answers, or a UD treebank (.conllu).
With no file, the problems are those of the tests.
"""

from __future__ import annotations

import sys
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

import ccglog
from ccglog.base.files import read_source
from ccglog.base.groups import in_groups
from ccglog.diagnosis.inference.scoring import Answered
from ccglog.treebanks.ud.reading import read_conllu

TEXTBOOK = Path(__file__).resolve().parents[1] / "tests/text/english/textbook.txt"
AT_ONCE = 64

Problem = tuple[Sequence[str], str, str | None, str]


def textbook() -> list[Problem]:
    rows = (line.split(" | ") for line in TEXTBOOK.read_text(encoding="utf-8").splitlines() if " | " in line)
    return [
        (ccglog.split_sentences(given), then, answer, "") for answer, given, then in rows if answer[0] != "#"
    ]


def score(name: str, problems: list[Problem], captions: bool) -> None:
    """The time has all that a command spends once Python has started: loading, parsing and proving."""
    started, answered, undecided, formulas = time.process_time(), [], 0, {}
    english = ccglog.English(captions=captions)
    for group in in_groups(problems, AT_ONCE):
        english.prepare(each for given, then, *_ in group for each in (*given, then))
        for given, then, answer, section in group:
            found = ccglog.entail(given, then, english)
            answered.append(Answered(answer, found.answer, section))
            undecided += not found.decided
            formulas |= {each.sentence: bool(each.lfs) for each in found.statements}
    seconds = time.process_time() - started
    print(f"{name}, {english}: {ccglog.InferenceScore(answered)}")
    print(f"  {undecided} undecided; {len(problems) / seconds:.1f} problems a CPU second")
    print(f"  {sum(formulas.values())} of {len(formulas)} sentences have a formula")


def cover(name: str, sentences: Iterable[Sequence[str]]) -> None:
    counts: Counter[str] = Counter()
    for parses in ccglog.AStarParser(semantics="first-order").parse_many(sentences):
        has_formula = parses and parses[0].lf.notation == "paper"
        counts["no formula" if not has_formula else "an opaque word" if parses[0].notes else "a formula"] += 1
    shares = (f"{count / counts.total():.1%} {kind}" for kind, count in counts.most_common())
    print(f"{name}: of {counts.total()} sentences, {', '.join(shares)}")


def main() -> None:
    captions = "--captions" in sys.argv
    paths = [Path(each) for each in sys.argv[1:] if each != "--captions"]
    if not paths:
        score(TEXTBOOK.name, textbook(), captions)
    for path in paths:
        if path.suffix == ".conllu":
            cover(path.name, ([row.text for row in rows] for _, rows in read_conllu(read_source(path))))
        else:
            read = ccglog.read_problems(path)
            score(path.name, [(p.premises, p.hypothesis, p.answer, p.section) for p in read], captions)


if __name__ == "__main__":
    main()
