"""A* against the C++ search of depccg 3.0.0, on the same supertag and head scores. See docs/wide-coverage.md.

    pip install --no-deps depccg==3.0.0 && pip install tqdm lxml simplejson pyyaml
    python benchmarks/astar.py [--treebank FILE] [--long FILE] [--runs N]

Each run is a new process. It parses its corpus once cold, with the loading of its rules, and then warm.
The two parsers take turns, and each one's best CPU time counts, since noise only ever adds.
"""

from __future__ import annotations

import argparse
import functools
import importlib.util
import itertools
import multiprocessing
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from chains import peak_megabytes

from ccglog.treebanks import Scores

HERE = Path(__file__).resolve().parent
PMB_TEST = HERE.parents[1] / "shared/treebanks/pmb-4.0.0/en/test.conll"
GUM_DEV = HERE.parents[1] / "shared/treebanks/ud/gum-dev.conllu"
LONG, MOST_LONG = range(20, 31), 20  # depccg takes minutes over a whole treebank
TAGS_PER_WORD = 10
WARM_TOKENS = 50_000
DEPCCG_STEPS = 3000  # or it spends minutes on a sentence that its rules cannot parse
LEAST_AGREEMENT = 0.9

Corpus = list[Scores]


class Run(NamedTuple):
    cold: float
    warm: float
    megabytes: float
    supertags: list[list[str] | None]


def passes_over(corpus: Corpus) -> int:
    """One cold, and from two to ten warm."""
    return 1 + min(10, max(2, WARM_TOKENS // sum(len(each.tokens) for each in corpus) - 2))


def finished(clock: list[float], supertags: list[list[str] | None]) -> Run:
    """`clock` has the CPU time at the start, and after each pass. The best warm pass counts."""
    cold, *warm = (after - before for before, after in itertools.pairwise(clock))
    return Run(cold, min(warm), peak_megabytes(), supertags)


def run_ccglog(corpus: Corpus, tags: list[str]) -> Run:
    from ccglog.text.parser import AStarParser

    sentences = [each.tokens for each in corpus]
    clock = [time.process_time()]
    parser = AStarParser()
    for _ in range(passes_over(corpus)):
        found = list(parser.parse_many(sentences, supertags=corpus))
        clock.append(time.process_time())
    return finished(clock, [parses[0].supertags if parses else None for parses in found])


def depccg_unary_rules() -> dict[str, list[str]]:
    """The unary rules of the preset treebank, which depccg takes as a table."""
    nominal, adverbial = ["N\\N", "NP\\NP"], ["(S\\NP)\\(S\\NP)", "S/S"]
    rules = {f"S[{form}]\\NP": nominal + adverbial for form in ("pss", "adj")}
    rules |= {f"S[{form}]\\NP": [*nominal, *adverbial, "NP"] for form in ("ng", "to")}
    rules |= {"N": ["NP"], "S[dcl]/NP": nominal, "(S[to]\\NP)/NP": nominal}
    clauses, verbs = ["S[X]", "(S[X]\\NP)"], ["((S[X]\\NP)/NP)", "((S[X]\\NP)/PP)"]
    for atom in ("NP", "PP"):
        rules[atom] = [f"{t}/({t}\\{atom})" for t in clauses] + [
            f"{t}\\({t}/{atom})" for t in clauses + verbs
        ]
    return rules


def run_depccg(corpus: Corpus, tags: list[str]) -> Run:
    import numpy as np
    from depccg import _parsing, parsing
    from depccg.cat import Category
    from depccg.grammar import en
    from depccg.types import ScoringResult, Token

    columns, scored = {tag: column for column, tag in enumerate(tags)}, []
    for each in corpus:
        table = np.full((len(each.tokens), len(tags)), -1e9, np.float32)
        for row, distribution in zip(table, each.supertags, strict=True):
            row[[columns[tag] for tag in distribution]] = np.log(list(distribution.values()))
        scored.append(ScoringResult(table, np.log(np.maximum(each.heads, 1e-30), dtype=np.float32)))
    documents = [[Token.of_word(word) for word in each.tokens] for each in corpus]

    # depccg's cache lasts for one call, so all passes are one call, and its progress bar reads the clock.
    def ticking(items: list[Any], **_: Any) -> Iterator[Any]:
        for number, item in enumerate(items, 1):
            yield item
            if number % len(corpus) == 0:
                clock.append(time.process_time())

    _parsing.tqdm = ticking
    clock, passes = [time.process_time()], passes_over(corpus)
    unary = {Category.parse(k): list(map(Category.parse, v)) for k, v in depccg_unary_rules().items()}
    forms = ("dcl", "wq", "q", "qem", "em", "b", "intj", "frg")
    roots = ["S", *(f"S[{form}]" for form in forms), "S[b]\\NP", "NP", "NP[thr]", "NP[expl]"]
    found = parsing.run(
        documents * passes,
        scored * passes,
        list(map(Category.parse, tags)),
        list(map(Category.parse, roots)),
        en.apply_binary_rules,
        functools.partial(en.apply_unary_rules, unary_rules=unary),
        use_beta=False,
        max_step=DEPCCG_STEPS,
        pruning_size=TAGS_PER_WORD,
        max_chunk_size=len(corpus) * passes,
    )
    best = [trees[0] for trees in found[-len(corpus) :]]
    return finished(
        clock, [[str(leaf.cat) for leaf in t.leaves] if score > -1e8 else None for t, score in best]
    )


def in_new_process(work: Callable[[Corpus, list[str]], Run], corpus: Corpus, tags: list[str]) -> Run:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, corpus, tags).result()


def agreement(ours: Run, theirs: Run) -> float:
    """The share of tokens with the same tag, in the sentences that both parsed."""
    same = total = 0
    for one, other in zip(ours.supertags, theirs.supertags, strict=True):
        same += sum(a == b for a, b in zip(one or (), other or (), strict=False))
        total += len(one) if one and other else 0
    return same / total


def compare(name: str, sentences: list[list[str]], runs: int) -> bool:
    from ccglog.text.tagging import load_tagger

    tagger = load_tagger()
    annotated = tagger.annotate_all(sentences, top=TAGS_PER_WORD, min_probability=0)
    corpus = [Scores(each.tokens, each.supertags, heads=each.heads) for each in annotated]
    pairs = [
        [in_new_process(work, corpus, tagger.tags) for work in (run_ccglog, run_depccg)] for _ in range(runs)
    ]
    sides = list(zip(*pairs, strict=True))
    print(f"\n{name}: {len(corpus)} sentences, {statistics.mean(map(len, sentences)):.1f} tokens on average")
    print(f"{'':22}{'ccglog':>10}{'depccg':>10}{'ratio':>8}")
    for label, field, scale in (
        ("cold, s in all", "cold", 1.0),
        ("warm, ms a sentence", "warm", 1e3 / len(corpus)),
        ("peak memory, MB", "megabytes", 1.0),
    ):
        ours, theirs = (scale * min(getattr(run, field) for run in side) for side in sides)
        print(f"{label:22}{ours:10.3f}{theirs:10.3f}{theirs / ours:8.1f}")
    print(f"{'sentences parsed':22}" + "".join(f"{sum(map(bool, run.supertags)):10}" for run in pairs[0]))
    agreed = agreement(*pairs[0])
    print(f"tags that agree: {agreed:.1%}", flush=True)
    return agreed >= LEAST_AGREEMENT


def main() -> int:
    from ccglog.base.files import read_source
    from ccglog.text.tagging import tokenize
    from ccglog.treebanks import read_treebank
    from ccglog.treebanks.ud.reading import read_conllu

    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    options.add_argument("--treebank", type=Path, default=PMB_TEST, help="the short sentences")
    options.add_argument("--long", type=Path, default=GUM_DEV, help="real sentences, in CoNLL-U")
    options.add_argument("--runs", type=int, default=5)
    given = options.parse_args()
    if importlib.util.find_spec("depccg") is None:
        print(f"depccg is not installed.\n{__doc__}", file=sys.stderr)
        return 2
    corpora = {"long": list(map(tokenize, (HERE / "long-sentences.txt").read_text("utf-8").splitlines()))}
    if given.long.exists():
        real = [[row.text for row in rows] for _, rows in read_conllu(read_source(given.long))]
        corpora["long"] = [tokens for tokens in real if len(tokens) in LONG][:MOST_LONG]
    if given.treebank.exists():
        corpora = {"short": [list(each.tokens) for each in read_treebank(given.treebank)], **corpora}
    else:
        print(f"{given.treebank} is missing, so only the long sentences are timed", file=sys.stderr)
    agreed = [compare(name, sentences, given.runs) for name, sentences in corpora.items()]
    if all(agreed):
        return 0
    print("the two parsers' answers differ too much", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
