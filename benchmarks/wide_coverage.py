"""How well `ccglog astar` parses the Parallel Meaning Bank and CCGweb. See docs/wide-coverage.md.

python benchmarks/wide_coverage.py [--split dev|test] [--models FOLDER] [--treebanks FOLDER]
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ccglog.grammar.category import Atom
from ccglog.parsing.rules.combining import combine_with
from ccglog.parsing.rules.rulebook import Rulebook
from ccglog.text.parser import AStarParser
from ccglog.text.results import Parses
from ccglog.text.tagging import TaggerModel, load_tagger
from ccglog.treebanks import Sentence, Tree, read_treebank, spell
from ccglog.treebanks.from_parses import bank_tree
from ccglog.treebanks.variables import with_variables

TREEBANKS = Path(__file__).resolve().parents[2] / "shared" / "treebanks"
_PUNCTUATION = {Atom(mark) for mark in (".", ",", ":", ";", "lrb", "rrb", "lqu", "rqu")}


def share(part: float, whole: float) -> str:
    return f"{100 * part / whole:.1f}%"


def from_tagger(parser: AStarParser, model: TaggerModel, bank: Sequence[Sentence]) -> list[Parses]:
    sentences = [each.tokens for each in bank]
    return list(parser.parse_many(sentences, supertags=model.tag_all(sentences)))


def from_gold(parser: AStarParser, bank: Sequence[Sentence]) -> list[Parses]:
    return [parser.parse(each.tokens, supertags=[{tag: 1.0} for tag in each.supertags]) for each in bank]


def tagging_row(parser: AStarParser, model: TaggerModel, bank: Sequence[Sentence]) -> list[str]:
    """The tagger alone, the tags after A*, the sentences parsed, and those parsed from gold tags."""
    gold = [each.supertags for each in bank]
    alone = [
        [next(iter(tags)) for tags in row] for row in model.tag_all([each.tokens for each in bank], top=1)
    ]
    found = from_tagger(parser, model, bank)
    after = [parses[0].supertags if parses else [] for parses in found]

    def accuracy(guessed: list[list[str]]) -> str:
        pairs = (pair for row in zip(gold, guessed, strict=True) for pair in zip(*row, strict=False))
        return share(sum(right == guess for right, guess in pairs), sum(map(len, gold)))

    parsed = [share(sum(map(bool, each)), len(bank)) for each in (found, from_gold(parser, bank))]
    return [accuracy(alone), accuracy(after), *parsed]


class StepChecker:
    """Whether one rule of the preset makes each step of a gold derivation from its children."""

    def __init__(self) -> None:
        self._rulebook, self._matcher = Rulebook(None, "treebank"), AStarParser(rules="none")

    def derivation(self, tree: Tree) -> bool:
        return all(self.step(each) for _, _, each in tree.spans() if each.children)

    def step(self, tree: Tree) -> bool:
        made = combine_with(self._rulebook, [with_variables(child.category) for child in tree.children])
        results = {spell(each.category): 1.0 for each in made}
        return bool(self._matcher.parse(["phrase"], tree.category, supertags=[results]))


def brackets(tree: Tree, gold: Tree, labelled: bool) -> Counter[tuple[object, ...]]:
    """The phrases that join two constituents. As in PARSEVAL, the gold tree's punctuation is left out."""
    words = [0]
    for leaf in gold.leaves():
        words.append(words[-1] + (leaf.category not in _PUNCTUATION))
    found: dict[tuple[int, int], str] = {}
    for start, end, each in tree.spans():
        if words[end] - words[start] > 1:
            found.setdefault((words[start], words[end]), spell(each.category) if labelled else "")
    return Counter(found.items())


def bracket_f1(trees: Sequence[Tree], found: Sequence[Parses], labelled: bool) -> str:
    """A sentence with no parse has no brackets."""
    right = total = 0
    for gold, parses in zip(trees, found, strict=True):
        wanted = brackets(gold, gold, labelled)
        given = brackets(bank_tree(parses[0].derivation), gold, labelled) if parses else Counter()
        right += (wanted & given).total()
        total += wanted.total() + given.total()
    return share(2 * right, total)


def report_brackets(parser: AStarParser, folder: Path) -> None:
    bank = [each for each in read_treebank(folder / "pmb-3.0.0-trees/pmb-3.0.0-en-gold-dev.tsv") if each.tree]
    seen = {each.tokens for each in read_treebank(folder / "pmb-4.0.0/en/train.conll")}
    unseen = [each for each in bank if each.tokens not in seen]
    print("\n| PMB 3.0.0 development trees | sentences | unlabelled F1 | labelled F1 |\n|---|---|---|---|")
    for name, part, found in (
        ("from gold tags", bank, from_gold(parser, bank)),
        ("from the bundled tagger", bank, from_tagger(parser, load_tagger(), bank)),
        (
            "the same, less the tagger's training sentences",
            unseen,
            from_tagger(parser, load_tagger(), unseen),
        ),
    ):
        trees = [each.tree for each in part if each.tree]
        print(
            f"| {name} | {len(part)} | {bracket_f1(trees, found, False)} | {bracket_f1(trees, found, True)} |"
        )


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--split", choices=["dev", "test"], default="dev")
    options.add_argument("--models", type=Path, help="a folder with de.tagger, it.tagger and nl.tagger")
    options.add_argument("--treebanks", type=Path, default=TREEBANKS)
    given = options.parse_args()
    if not given.treebanks.is_dir():
        print(f"{given.treebanks}: no such folder; name the treebanks with --treebanks", file=sys.stderr)
        return 2
    parser = AStarParser()
    print(f"| PMB 4.0.0 {given.split} | tagger alone | tags after A* | parsed | parsed from gold tags |")
    print("|---|---|---|---|---|")
    for language in ("en", "de", "it", "nl") if given.models else ("en",):
        model = load_tagger(None if language == "en" else given.models / f"{language}.tagger")
        bank = read_treebank(given.treebanks / "pmb-4.0.0" / language / f"{given.split}.conll")
        print(f"| {language} | {' | '.join(tagging_row(parser, model, bank))} |", flush=True)
    files = sorted((given.treebanks / "ccgweb").glob(f"{given.split}.*"))
    trees, checker = [each.tree for file in files for each in read_treebank(file)], StepChecker()
    checked = sum(1 for tree in trees if tree and checker.derivation(tree))
    print(
        f"\nCCGweb {given.split}: {checked} of {len(trees)} derivations check, {share(checked, len(trees))}"
    )
    report_brackets(parser, given.treebanks)
    return 0


if __name__ == "__main__":
    sys.exit(main())
