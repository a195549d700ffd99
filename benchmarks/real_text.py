"""The whole `ccglog astar` command on a CoNLL-U file's sentences, beside spaCy's small model.

    micromamba create -p FOLDER -c conda-forge spacy spacy-model-en_core_web_sm click
    python benchmarks/real_text.py [FILE.conllu] [--spacy FOLDER/bin/python] [--runs N] [--model FILE]

Both start a process, load a model, and print JSON for the treebank's own tokens. They take turns, and each
one's best CPU time counts. The accuracy is that of `--format conllu`. See docs/wide-coverage.md.
"""

from __future__ import annotations

import argparse
import os
import resource
import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ccglog.base.files import read_source
from ccglog.treebanks.ud.reading import Row, read_conllu

GUM_DEV = Path(__file__).resolve().parents[2] / "shared/treebanks/ud/gum-dev.conllu"
SPACY = """
import json, sys, spacy
nlp = spacy.load("en_core_web_sm", exclude=["ner"])
for doc in nlp.pipe(spacy.tokens.Doc(nlp.vocab, words=line.split()) for line in sys.stdin):
    print(json.dumps(doc.to_json()))
"""


def run(command: Sequence[str], text: str) -> tuple[float, str]:
    """The CPU seconds of a command, and what it printed."""
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", env=one_thread)
    if done.returncode > 1 or not done.stdout:
        sys.exit(f"{command[0]} failed:\n{done.stderr[-2000:]}")
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, done.stdout


def accuracy(gold: Sequence[Sequence[Row]], written: str) -> dict[str, float]:
    """As in the CoNLL 2018 task, punctuation counts and the subtypes of relations do not."""
    words: Counter[str] = Counter()
    blocks = written.strip().split("\n\n")
    for rows, block in zip(gold, blocks, strict=True):
        lines = [line.split("\t") for line in block.splitlines() if not line.startswith("#")]
        for row, (_, _, lemma, upos, _, _, head, relation, _, _) in zip(rows, lines, strict=True):
            attached = int(head) - 1 == row.head
            labelled = attached and relation.partition(":")[0] == row.relation.partition(":")[0]
            right = {"UAS": attached, "LAS": labelled, "UPOS": upos == row.upos, "lemmas": lemma == row.lemma}
            words.update({name: int(is_right) for name, is_right in right.items()})
    shares = {name: count / sum(map(len, gold)) for name, count in words.items()}
    for name, comment in (("parsed", "# derivable = false"), ("proved optimal", "# exact = false")):
        shares[name] = sum(comment not in block for block in blocks) / len(blocks)
    return shares


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    options.add_argument("treebank", nargs="?", type=Path, default=GUM_DEV)
    options.add_argument("--spacy", help="a Python that has spaCy and en_core_web_sm")
    options.add_argument("--model", help="another tagger")
    options.add_argument("--runs", type=int, default=3)
    given = options.parse_args()
    if not given.treebank.is_file():
        options.error(f"{given.treebank}: no such file")
    gold = [rows for _, rows in read_conllu(read_source(given.treebank))]
    text = "".join(" ".join(row.text for row in rows) + "\n" for rows in gold)
    astar = [sys.executable, "-m", "ccglog", "astar", "--input", "-", "--pretokenized"]
    astar += ["--model", given.model] if given.model else []
    print(f"{len(gold)} sentences, {sum(map(len, gold)) / len(gold):.1f} tokens on average")
    shares = accuracy(gold, run([*astar, "--format", "conllu"], text)[1])
    print(", ".join(f"{name} {share:.1%}" for name, share in shares.items()), flush=True)
    commands = {"ccglog": [*astar, "--format", "json"]}
    commands |= {"spaCy": [given.spacy, "-c", SPACY]} if given.spacy else {}
    runs = [[run(command, text)[0] for command in commands.values()] for _ in range(given.runs)]
    best = list(map(min, zip(*runs, strict=True)))
    for name, seconds in zip(commands, best, strict=True):
        print(f"{name:8}{seconds:6.2f} s {len(gold) / seconds:6.0f} a CPU second {best[0] / seconds:6.2f}x")


if __name__ == "__main__":
    main()
