"""The three ways to write a derivation in LaTeX: with no package, with ccg.sty and with ccg-latex.sty."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ccglog.render.style import Macros


@dataclass(frozen=True, kw_only=True)
class MacroSet:
    """Each string is a pattern. In it, `#n` is a number of columns, and `#1` and `#2` are content."""

    package: str = ""
    table: str
    word: str = "#1"
    cell: str
    category: str
    lf: str
    underline: str
    rule: str
    named_rules: Mapping[str, str] = field(default_factory=dict)
    before_rules: str = ""
    atom: str = r"\mathit{#1}"
    atom_with_features: str = r"\mathit{#1}_{#2}"
    constant: str = r"\mathit{#1}'"
    slashes: Mapping[str, str]


def _slashes(forward: str, backward: str) -> dict[str, str]:
    marks = {"": "", "◇": r"_{\diamond}", "×": r"_{\times}", "★": r"_{\star}"}
    single = {"/": forward, "\\": backward}
    return {
        **{slash + mark: written + sub for slash, written in single.items() for mark, sub in marks.items()},
        **{slash * 2: rf"{written}\!{written}" for slash, written in single.items()},
    }


def _both_ways(pattern: str, names: Mapping[str, str]) -> dict[str, str]:
    """Both packages name a rule's macro with an f for forward and a b for backward, at the `?`."""
    return {
        arrow + rule: pattern.replace("#1", macro.replace("?", letter))
        for rule, macro in names.items()
        for arrow, letter in ((">", "f"), ("<", "b"))
    }


_PLAIN = MacroSet(
    table="{\\setlength{\\tabcolsep}{.35em}\\begin{tabular}[t]{*{#n}{c}}\n#1\n\\end{tabular}}",
    cell=r"\multicolumn{#n}{c}{#1}",
    category="$#1$",
    lf="$#1$",
    underline=r"\hrulefill",
    rule=r"\multicolumn{#n}{c}{\hrulefill\raisebox{-.35ex}{\scriptsize$#1$}}",
    before_rules="[-1.2ex]",
    slashes=_slashes("/", r"\backslash "),
)

_CCG = MacroSet(
    package="ccg",
    table="\\deriv{#n}{\n#1\n}",
    word=r"\mbox{#1}",
    cell=r"\mc{#n}{#1}",
    category="#1",
    lf="#1",
    underline=r"\uline{1}",
    rule=r"\comb{#n}{#1}",
    named_rules={
        "<Phi>": r"\conj{#n}",
        **_both_ways(
            "\\#1{#n}",
            {"": "?apply", "T": "?type", "S": "?subst", "Sx": "?xsubst"}
            | {"B": "?comp", "B2": "?comptwo", "B3": "?compthree"}
            | {"Bx": "?xcomp", "Bx2": "?xcomptwo", "Bx3": "?xcompthree"},
        ),
    },
    slashes=_slashes("/", r"\bs "),
)

_CCG_LATEX = MacroSet(
    package="ccg-latex",
    table="\\cgex{#n}{\n#1\n}",
    cell=r"\mc{#n}{#1}",
    category=r"\cgf{#1}",
    lf=r"\blf{#1}",
    underline=r"\hrulefill",
    rule=r"\cgline{#n}{$#1$}",
    named_rules=_both_ways(
        "\\cgline{#n}{\\cg#1}",
        {"": "?a", "T": "?tr", "S": "s?", "Sx": "s?x", "Sx2": "s?xx"}
        | {"B": "?c", "B2": "?cc", "Bx": "?x", "Bx2": "?xx"},
    ),
    atom="#1",
    atom_with_features=r"\cgs{#1}{#2}",
    constant=r"\so{#1}",
    slashes={
        **{"/": r"\fs ", "/◇": r"\fds ", "/×": r"\fxs ", "/★": r"\fstars ", "//": r"\rds "},
        **{"\\": r"\bs ", "\\◇": r"\bds ", "\\×": r"\bxs ", "\\★": r"\bstars ", "\\\\": r"\lds "},
    },
)

MACRO_SETS: dict[Macros, MacroSet] = {"plain": _PLAIN, "ccg": _CCG, "ccg-latex": _CCG_LATEX}
