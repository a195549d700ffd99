"""Readings and ranking against the count of the same sentence, and the whole job against nltk.ccg."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import chains
from parsing import LINKS

import ccglog

NLTK_LFS = {
    "!{}": "{}",
    r"\n.!{} n": r"\n.{}(n)",
    r"\y\x.!{} y x": r"\y x.{}(y,x)",
    r"\y\x.!{} x y": r"\y x.{}(x,y)",
    r"\y\p\x.!{} y (p x)": r"\y P x.{}(y,P(x))",
}


def against_the_count() -> None:
    parser = chains.parser()

    def count(words: list[str]) -> int:
        return parser.parse(words, "s").count

    def first(words: list[str]) -> int | None:
        return next(parser.parse(words, "s").readings()).count

    def ranked(words: list[str]) -> bool:
        return ccglog.rank(parser, words, "s").exact

    print(f"{'chain':14}{'words':>6}{'count ms':>10}{'first reading':>15}{'ten best LFs':>14}")
    for name, link in LINKS.items():
        for length in (40, 100):
            words = chains.chain(link, length)
            if not (first(words) and ranked(words)):
                sys.exit(f"an answer is not exact on the {name} chain of {length} words")
            works: list[Callable[[], object]] = [partial(work, words) for work in (count, first, ranked)]
            base, reading, ranking = chains.in_turns(works)
            print(f"{name:14}{length:6}{base * 1e3:10.1f}{reading / base:14.1f}×{ranking / base:13.1f}×")


def nltk_parser() -> Any:
    from nltk.ccg import chart, lexicon

    lines = [
        f"{kind}{number} => {category} {{{NLTK_LFS[lf].format(f'{kind}{number}')}}}\n"
        for number in range(200)
        for kind, senses in chains.WORD_CLASSES.items()
        for category, lf in senses
    ]
    rules = chart.ApplicationRuleSet + chart.CompositionRuleSet + chart.SubstitutionRuleSet
    return chart.CCGChartParser(lexicon.fromstring(":- S, NP, N\n" + "".join(lines), True), rules)


def against_nltk() -> None:
    ours, theirs = chains.parser(), nltk_parser()

    def our_lfs(words: list[str]) -> set[str]:
        return {format(each.lf, "logic").lower() for each in ours.parse(words, "s").readings()}

    def their_lfs(words: list[str]) -> set[str]:
        return {str(tree.label()[0].semantics()) for tree in theirs.parse(words)}

    print(f"\n{'words':>6}{'readings':>10}{'nltk ms':>10}{'ccglog ms':>11}{'ratio':>7}")
    for length in (7, 10, 13, 16):
        words = chains.chain("prep", length)
        if our_lfs(words) != their_lfs(words):
            sys.exit(f"the LFs differ on the chain of {length} words")
        peer, own = chains.in_turns([partial(their_lfs, words), partial(our_lfs, words)])
        print(f"{length:6}{len(our_lfs(words)):10}{peer * 1e3:10.1f}{own * 1e3:11.2f}{peer / own:7.0f}")


if __name__ == "__main__":
    against_the_count()
    against_nltk()
