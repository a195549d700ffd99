"""P(LF | sentence) and its gradient as sympy expressions in the weights, for teaching."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ccglog.base.errors import Error
from ccglog.grammar import Sentence
from ccglog.grammar.formats.supervision import pairs_of
from ccglog.learning.ranking.examples import Example, Preparer
from ccglog.learning.ranking.model import Parameter, Rankable, model_of
from ccglog.logic import Term
from ccglog.parsing.forest.graph import Node
from ccglog.parsing.forest.walk import Semiring, derivation_counts, inside
from ccglog.parsing.parser import Goal

_MOST_DERIVATIONS = 500


@dataclass(frozen=True)
class ClosedForm:
    """`probability` is P(LF | sentence). `gradient` maps each symbol to the derivative of its logarithm.

    The symbol `w3` is the weight of the grammar's third statement. `weights` has each one's present value.
    """

    probability: Any
    gradient: dict[Any, Any]
    weights: dict[Any, float]


def closed_form(model: Rankable, sentence: Sentence, lf: str | Term, goal: Goal = None) -> ClosedForm:
    """Formulas (2) and (4) for one pair, written out. Weights that cancel are left out."""
    import sympy

    model = model_of(model)
    limits = model.parser.limits
    (pair,) = pairs_of([(sentence, model.grammar.lf(lf, limits))], limits)
    example = Preparer(model, goal)(pair)
    if not isinstance(example, Example):
        raise Error(f"{pair.sentence}: {example}")
    if not example.exact or derivation_counts(example.nodes)[example.whole.index] > _MOST_DERIVATIONS:
        raise Error(f"{pair.sentence}: a closed form is for at most {_MOST_DERIVATIONS} derivations")
    symbols = {p: sympy.Symbol(_symbol_name(p), real=True) for counts in example.counts for p, _ in counts}

    def weigh(node: Node, edge: Any) -> list[Any]:
        return [sympy.Add(*(symbols[p] * sympy.nsimplify(count) for p, count in example.counts[edge[0]]))]

    # A node's value lists the score of each of its derivations.
    listing: Semiring[list[Any]] = Semiring(
        lambda ways: [score for way in ways for score in way],
        lambda left, right: [operator.add(a, b) for a in left for b in right],
    )
    scores = inside(example.nodes, listing, weigh)
    common = _common_part(scores[example.whole.index], list(symbols.values()))
    correct, whole = (
        sympy.Add(*(sympy.exp(score - common) for score in scores[top.index]))
        for top in (example.correct, example.whole)
    )
    used = {symbol: p for p, symbol in symbols.items() if symbol in whole.free_symbols}
    used = dict(sorted(used.items(), key=lambda item: (len(item[0].name), item[0].name)))
    gradient = {symbol: correct.diff(symbol) / correct - whole.diff(symbol) / whole for symbol in used}
    return ClosedForm(correct / whole, gradient, {symbol: model.weight(p) for symbol, p in used.items()})


def _symbol_name(parameter: Parameter) -> str:
    return f"w{parameter + 1}" if isinstance(parameter, int) else f"{parameter[0]}[{parameter[1]}]"


def _common_part(scores: Sequence[Any], symbols: Sequence[Any]) -> Any:
    return sum(symbol * min(score.coeff(symbol) for score in scores) for symbol in symbols)
