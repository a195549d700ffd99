"""How often the most likely LF is the gold one."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import LimitError
from ccglog.base.wording import counted
from ccglog.grammar.formats.supervision import Data, Pair, pairs_of
from ccglog.learning.ranking.model import Rankable, RankingModel, model_of
from ccglog.learning.ranking.ranking import rank
from ccglog.learning.ranking.training import Progress, no_progress
from ccglog.logic import Term, normalize
from ccglog.parsing.parser import Goal
from ccglog.parsing.workers import ordered_map

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(frozen=True)
class Verdict:
    """One pair's outcome. `lf` is the most likely LF, or None. `error` is a limit that was passed."""

    pair: Pair
    lf: Term | None = None
    correct: bool = False
    skipped: tuple[str, ...] = ()
    guessed: tuple[str, ...] = ()
    exact: bool = True
    error: str | None = None


@dataclass(frozen=True)
class Evaluation:
    """Exact match, up to the grammar's `equivalence` setting."""

    verdicts: list[Verdict] = field(repr=False)

    @property
    def parsed(self) -> int:
        return sum(verdict.lf is not None for verdict in self.verdicts)

    @property
    def correct(self) -> int:
        return sum(verdict.correct for verdict in self.verdicts)

    @property
    def precision(self) -> float:
        """The share of the sentences with an LF whose LF is right; 0 if none has one."""
        return self.correct / max(self.parsed, 1)

    @property
    def recall(self) -> float:
        """The share of all sentences whose LF is right."""
        return self.correct / len(self.verdicts)

    @property
    def coverage(self) -> float:
        """The share of all sentences that have an LF."""
        return self.parsed / len(self.verdicts)

    def to_json(self, mistakes: bool = False) -> dict[str, Any]:
        """The record of `ccglog evaluate`. `mistakes` adds each pair that is not right."""
        wrong = [
            {"sentence": each.pair.sentence, "gold": str(each.pair.lf), "lf": each.lf and str(each.lf)}
            for each in self.verdicts
            if not each.correct
        ]
        record = {
            "precision": self.precision,
            "recall": self.recall,
            "coverage": self.coverage,
            "sentences": len(self.verdicts),
            "parsed": self.parsed,
            "correct": self.correct,
            "with_skipped_words": sum(bool(each.skipped) for each in self.verdicts),
            "with_guessed_words": sum(bool(each.guessed) for each in self.verdicts),
            "exact": all(each.exact for each in self.verdicts),
        }
        return {**record, "mistakes": wrong} if mistakes else record

    def to_text(self, mistakes: bool = False) -> str:
        """What `ccglog evaluate` prints."""
        lines = [
            f"{each.pair.place}: {each.pair.sentence}\n  gold:  {each.pair.lf}\n  found: {each.lf or 'no LF'}"
            for each in self.verdicts
            if mistakes and not each.correct
        ]
        total = len(self.verdicts)
        lines += [
            f"precision {self.precision:6.1%}  ({self.correct} of {self.parsed})",
            f"recall    {self.recall:6.1%}  ({self.correct} of {total})",
            f"coverage  {self.coverage:6.1%}  ({self.parsed} of {total})",
        ]
        for how in ("skipped", "guessed"):
            if those := [each for each in self.verdicts if getattr(each, how)]:
                right = sum(each.correct for each in those)
                lines.append(f"Words were {how} in {counted(len(those), 'sentence')} ({right} right).")
        if cut := sum(not each.exact for each in self.verdicts):
            lines.append(f"Only the best LFs were summed in {counted(cut, 'sentence')}.")
        return "\n".join(lines)

    def __repr__(self) -> str:
        shares = (f"{name} {getattr(self, name):.1%}" for name in ("precision", "recall", "coverage"))
        return f"<Evaluation: {', '.join(shares)}>"


@dataclass(frozen=True)
class _Judge:
    model: RankingModel
    goal: Goal

    def __call__(self, pair: Pair) -> Verdict:
        model = self.model
        try:
            ranking = rank(model, pair.tokens, self.goal, 1)
            if not ranking:
                return Verdict(pair, exact=ranking.complete)
            lf, gold = ranking.lfs[0].lf, normalize(pair.lf, model.parser.limits)
            correct = model.comparable(lf) == model.comparable(gold)
        except LimitError as error:
            return Verdict(pair, exact=False, error=str(error))
        return Verdict(pair, lf, correct, tuple(ranking.skipped), tuple(ranking.guessed), ranking.complete)


def evaluate(
    model: Rankable,
    data: Data,
    goal: Goal = None,
    *,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> Evaluation:
    """Ranks each sentence of a file or list of (sentence, LF) pairs, and compares the first LF."""
    model = model_of(model)
    pairs = pairs_of(data, model.parser.limits, model.grammar)
    verdicts = ordered_map(_Judge(model, model.parser.goals(goal)), pairs, executor)
    return Evaluation(list(progress(verdicts, "sentences", len(pairs))))
