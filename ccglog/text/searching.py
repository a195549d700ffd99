"""The searches that a sentence takes: ever wider ones until a parse is proved best, or else a narrow one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat

from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import check_clock
from ccglog.base.quoting import Written
from ccglog.parsing.best_first import Beam, Reply, settings
from ccglog.text.candidates import Candidates
from ccglog.text.k_best import k_best
from ccglog.text.results import Parse, Parses
from ccglog.text.trace import read_trace

_WIDEST = 12.0
_TRACED_WIDTH = 4.0
# The width, slack and bonus of each narrow search, which `prolog/deduction/best_first.pl` explains.
_NARROWED = ((3.0, 1.9, 0.1), (4.0, 3.0, 0.3))
_NARROWED_WITHOUT_HEADS = ((3.0, 2.0, 0.3), (4.0, 3.0, 0.4))
_NARROW_STEPS_A_WORD = 60
_LONG = 28
_MOST_IN_A_SPAN = 24
_QUICK_STEPS = 1000


@dataclass(frozen=True)
class Searching:
    """`goals` is the engine's text for them, and `width` the greatest excess of the first search."""

    goals: str
    width: float
    max_steps: int
    best: int = 1
    trace: bool = False

    def together(self, batch: Sequence[Candidates]) -> Iterator[Parses]:
        """Most sentences parse at once with their likeliest tags, so all share a request for that."""
        if self.best > 1 or self.trace or len({each.search for each in batch}) != 1:
            yield from (self.alone(each, self.width) for each in batch)
            return
        allowed = min(self.max_steps, _QUICK_STEPS)
        try:
            written = [each.choose(self.width) for each in batch if not _is_long(each)]
            replies = iter(batch[0].search.answers(written, settings(self.goals, allowed, self.width)))
        except Error:  # each is then searched alone, which tells whose fault it is
            check_clock()
            replies = repeat((allowed, 0, []))
        for candidates in batch:
            steps, goal_price, tree = (0, 0, []) if _is_long(candidates) else next(replies)
            if tree:
                yield Parses(candidates.words.tokens, [candidates.parse(tree, goal_price)], (), steps)
            else:
                yield self.alone(
                    candidates, self.width if steps >= allowed else _wider(candidates, self.width)
                )

    def alone(self, candidates: Candidates, width: float) -> Parses:
        tokens = candidates.words.tokens
        if not tokens:
            return Parses((), [])
        reply = self._widening(candidates, width)
        shown = (
            read_trace(reply.parts[0], bool(reply.tree), candidates) if self.trace and reply.parts else None
        )
        exact = reply.stop != "steps"
        if not exact:
            reply = self._narrowed(candidates)
        if not reply.tree:
            return Parses(tokens, [], _fragments(reply, candidates), reply.steps, exact, shown)
        parses = [candidates.parse(reply.tree, reply.goal_price)]
        if self.best > 1 and exact:
            parses, exact = k_best(candidates, self.goals, parses[0], self.best, self.max_steps)
        return Parses(tokens, parses, (), reply.steps, exact, shown)

    def _widening(self, candidates: Candidates, width: float) -> Reply:
        """Searches with ever more tags. A parse counts only if no tag outside the beam could beat it."""
        width, steps = max(width, _TRACED_WIDTH) if self.trace else width, 0
        while True:
            written = candidates.choose(width)
            # The ceiling is what keeps a large search in bounds, so only a small one goes without.
            last = width == math.inf or (steps < _QUICK_STEPS and candidates.all_chosen())
            chosen = settings(self.goals, self.max_steps, math.inf if last else width)
            reply = _asked(candidates, written, chosen, ["trace"] * self.trace + ["fragments"] * last)
            steps = reply.steps
            if last or reply.stop in ("answer", "steps"):
                return reply
            # The next search would be several times this one. With heads, a narrow one is nearly as good.
            if steps > max(self.max_steps // (20 if candidates.heads else 2), _QUICK_STEPS):
                return reply._replace(stop="steps")
            width = _wider(candidates, width)

    def _narrowed(self, candidates: Candidates) -> Reply:
        """Searches that keep only the best categories of each span, and so may miss the best parse."""
        length = len(candidates.tokens)
        steps = min(self.max_steps, _QUICK_STEPS + _NARROW_STEPS_A_WORD * length)
        most = min(_MOST_IN_A_SPAN, max(2, steps // (2 * length)))
        for width, slack, bonus in _NARROWED if candidates.heads else _NARROWED_WITHOUT_HEADS:
            chosen = settings(self.goals, steps, beam=Beam(most, slack, bonus))
            reply = _asked(candidates, candidates.choose(width), chosen, ["fragments"])
            if reply.stop != "exhausted":
                break
        return reply


def _asked(candidates: Candidates, written: str, chosen: Written, wanted: list[str]) -> Reply:
    """A search that runs out of inferences counts as one that ran out of steps."""
    try:
        return candidates.search.ask(written, chosen, wanted)
    except LimitError as error:
        if error.limit != "inferences":
            raise
        return Reply("steps", 0, -1, 0, [], [])


def _fragments(reply: Reply, candidates: Candidates) -> list[Parse]:
    """The engine's fragments, and the best tag of each word that the search did not reach."""
    found = list(map(candidates.parse, reply.parts[-1] if reply.parts else ()))
    covered = {at for each in found for at in range(each.derivation.start, each.derivation.end)}
    left = (candidates.best_at(at) for at in range(len(candidates.tokens)) if at not in covered)
    found += [candidates.parse([number]) for number in left if number is not None]
    return sorted(found, key=lambda each: each.derivation.start)


def _is_long(candidates: Candidates) -> bool:
    """Whether the first search would most likely be wasted."""
    return len(candidates.tokens) >= _LONG and candidates.heads is not None


def _wider(candidates: Candidates, width: float) -> float:
    """With heads a search grows more slowly with its width, so fewer are worth trying."""
    return math.inf if width >= _WIDEST else math.floor(width) + (2.0 if candidates.heads else 1.0)
