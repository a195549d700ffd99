"""How long a lexicon in the paper notation takes to load, beside the same entries in CCGlab's notation.

python benchmarks/notation.py
"""

from __future__ import annotations

import time

import ccglog

LINES, RUNS = 2_000, 3
HEADER = r"""
non3s > 1s 2s pl
spelling e+ed → ed, y+s → ies
paradigm verb
    base   ~    := (S_b\NP)$
    plain  ~    := (S_dcl\NP_non3s)$
    third  ~s   := (S_dcl\NP_3s)$
    past   ~ed  := (S_dcl\NP)$ : λ….λx.past′(~′ … x)
    gerund ~ing := (S_ng\NP)$
family v0 (verb) := S\NP
family v1 (verb) := (S\NP)/NP : λx.λy.∃e[~′ e ∧ agent′ e y ∧ theme′ e x]
family v2 (verb) := ((S\NP)/(S_to\NP))/NP : λy.λP.λx.~′ (P y) y x
"""


def seconds(text: str) -> float:
    def once() -> float:
        start = time.process_time()
        ccglog.loads(text)
        return time.process_time() - start

    return min(once() for _ in range(RUNS))


def main() -> None:
    families = HEADER + "".join(f"verb{n} := v{n % 3}\n" for n in range(LINES))
    grammar = ccglog.loads(families)
    texts = {
        "families": families,
        "one entry a line": str(grammar),
        "CCGlab's notation": ccglog.dumps(grammar, "ccg"),
    }
    print("| written with | lines | entries | CPU seconds |\n|---|---|---|---|")
    for name, text in texts.items():
        print(f"| {name} | {text.count(chr(10)):,} | {len(grammar):,} | {seconds(text):.2f} |")


if __name__ == "__main__":
    main()
