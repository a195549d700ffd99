"""Formula (5) of the CCGlab manual: stochastic gradient ascent on the log-likelihood."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import Error
from ccglog.grammar import DEFAULT_WEIGHT, Grammar
from ccglog.grammar.formats.supervision import Data, Pair, pairs_of
from ccglog.learning.ranking.examples import Example, Preparer
from ccglog.learning.ranking.model import Parameter, Rankable, RankingModel, model_of
from ccglog.parsing.parser import Goal
from ccglog.parsing.workers import ordered_map

if TYPE_CHECKING:
    from concurrent.futures import Executor

Progress = Callable[[Iterable[Any], str, int], Iterable[Any]]
"""Passes items on while it shows how many of a total have gone by."""

_DECIMALS = 10


def no_progress(items: Iterable[Any], description: str, total: int) -> Iterable[Any]:
    return items


@dataclass(frozen=True)
class Fit:
    """The log-likelihood of the pairs that can be derived, and the share of all pairs that are right."""

    log_likelihood: float
    accuracy: float


@dataclass(frozen=True)
class Pass:
    """How the weights do after `number` passes."""

    number: int
    training: Fit
    dev: Fit | None


@dataclass
class Training:
    """What `train` did. `grammar` has the weights of the last finished pass."""

    grammar: Grammar
    passes: list[Pass] = field(default_factory=list)
    """One for the starting weights, and one for each finished pass."""
    underivable: list[tuple[Pair, str]] = field(default_factory=list)
    """The training pairs that were skipped, each with the reason."""
    moved: list[tuple[str, float, float]] = field(default_factory=list)
    """Each statement or feature whose weight changed, with the old and the new; the furthest first."""
    exact: bool = True
    """False if some pair's sums left derivations out."""
    interrupted: bool = False

    def to_json(self) -> dict[str, Any]:
        """The record of `ccglog train`, with the ten weights that moved most."""
        return {
            "exact": self.exact,
            "interrupted": self.interrupted,
            "passes": [asdict(each) for each in self.passes],
            "underivable": [{"sentence": pair.sentence, "why": why} for pair, why in self.underivable],
            "moved": [{"name": name, "before": old, "after": new} for name, old, new in self.moved[:10]],
        }


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """Pair i of pass k takes a step of alpha0 / (1 + decay * (i + k * n)). A `seed` shuffles each pass."""

    passes: int = 10
    alpha0: float = 1.0
    decay: float = 1.0
    l2: float = 0.0
    seed: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.passes, int) or self.passes < 0:
            raise Error(f"passes is a whole number, 0 or more, not {self.passes!r}")
        for name in ("alpha0", "decay", "l2"):
            value = getattr(self, name)
            if not isinstance(value, int | float) or not 0 <= value < math.inf:
                raise Error(f"{name} is a finite number, 0 or more, not {value!r}")


def ascend(
    model: RankingModel,
    examples: Sequence[Example | None],
    schedule: Schedule,
    progress: Progress = no_progress,
) -> Iterator[dict[Parameter, float]]:
    """The weights at the start and after each pass. None stands for a pair that is skipped."""
    weights = starting_weights(model, examples)
    yield dict(weights)
    order, size = list(examples), len(examples)
    shuffler = random.Random(schedule.seed)
    for done in range(schedule.passes):
        if schedule.seed is not None:
            shuffler.shuffle(order)
        # The true weights are these times `scale`, so that L2 shrinks them all in one operation.
        scale = 1.0
        for i, example in enumerate(progress(order, f"pass {done + 1}", size), 1):
            if example is None:
                continue
            step = schedule.alpha0 / (1 + schedule.decay * (i + done * size))
            for parameter, slope in example.gradient(weights, scale).items():
                weights[parameter] += step * slope / scale
            scale /= 1 + step * schedule.l2 / size
            if scale < 1e-9:
                weights, scale = {p: w * scale for p, w in weights.items()}, 1.0
        weights = {parameter: weight * scale for parameter, weight in weights.items()}
        if not all(abs(weight) < 1e50 for weight in weights.values()):
            raise Error(f"the weights grew without bound in pass {done + 1}; try a smaller alpha0")
        yield dict(weights)


def starting_weights(model: RankingModel, examples: Iterable[Example | None]) -> dict[Parameter, float]:
    used = {p: None for example in examples if example for counts in example.counts for p, _ in counts}
    return {parameter: model.weight(parameter) for parameter in used}


def fit(examples: Sequence[Example | None], weights: dict[Parameter, float]) -> Fit:
    measures = [example.measure(weights) for example in examples if example]
    return Fit(sum(each[0] for each in measures), sum(each[1] for each in measures) / len(examples))


def train(
    model: Rankable,
    data: Data,
    *,
    passes: int = 10,
    alpha0: float = 1.0,
    decay: float = 1.0,
    l2: float = 0.0,
    seed: int | None = None,
    dev: Data | None = None,
    goal: Goal = None,
    executor: Executor | None = None,
    progress: Progress = no_progress,
    on_pass: Callable[[Training], None] | None = None,
) -> Training:
    """Estimates weights from a file or list of (sentence, LF) pairs. By default it is formula (5) exactly.

    `l2` subtracts l2 / 2 times the squared weights from the log-likelihood, and `seed` shuffles each pass.
    Each sentence is parsed once, on `executor` if there is one. Ctrl-C keeps the last finished pass.
    """
    schedule = Schedule(passes=passes, alpha0=alpha0, decay=decay, l2=l2, seed=seed)
    model = model_of(model)
    pairs = pairs_of(data, model.parser.limits, model.grammar)
    everything = pairs + ([] if dev is None else pairs_of(dev, model.parser.limits, model.grammar))
    preparer = Preparer(model, model.parser.goals(goal))
    prepared = list(progress(ordered_map(preparer, everything, executor), "parsing", len(everything)))
    usable = [each if isinstance(each, Example) else None for each in prepared]
    examples, held_out = usable[: len(pairs)], usable[len(pairs) :]
    training = Training(model.grammar, exact=all(each.exact for each in usable if each))
    training.underivable = [
        (pair, why) for pair, why in zip(pairs, prepared, strict=False) if isinstance(why, str)
    ]
    unseen = starting_weights(model, held_out)
    last: dict[Parameter, float] = {}

    def adopt() -> None:
        changed = {
            p: round(w, _DECIMALS) for p, w in last.items() if abs(w - model.weight(p)) >= 10**-_DECIMALS
        }
        training.grammar = model.reweighted(changed)
        training.moved = [(_described(model, p), model.weight(p), weight) for p, weight in changed.items()]
        training.moved.sort(key=lambda move: (-round(abs(move[2] - move[1]), 8), move[0]))

    try:
        for number, weights in enumerate(ascend(model, examples, schedule, progress)):
            report = Pass(
                number, fit(examples, weights), fit(held_out, unseen | weights) if held_out else None
            )
            last = weights
            training.passes.append(report)
            if on_pass:
                adopt()
                on_pass(training)
    except KeyboardInterrupt:
        if len(training.passes) < 2:
            raise
        training.interrupted = True
    adopt()
    return training


def _described(model: RankingModel, parameter: Parameter) -> str:
    if not isinstance(parameter, int):
        return " ".join(parameter)
    return str(replace(model.grammar.statements[parameter], weight=DEFAULT_WEIGHT))
