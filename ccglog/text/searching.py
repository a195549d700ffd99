"""The searches that a sentence takes: ever wider ones until a parse is proved best, or else a narrow one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import check_clock
from ccglog.base.quoting import Written
from ccglog.parsing.best_first import Beam, Reply, settings
from ccglog.text.candidates import Candidates
from ccglog.text.k_best import k_best
from ccglog.text.results import Parse, Parses
from ccglog.text.trace import read_trace

_WIDEST = 8.0
_TRACED_WIDTH = 4.0
_NARROWED: Sequence[tuple[float, Beam]] = ((3.0, Beam(24, 1.9, 0.1)), (4.0, Beam(24, 3.0, 0.3)))
"""The width and the beam of each narrow search with heads."""
_NARROW_STEPS_A_WORD = 60
_SHORT, _LONG = 12, 28
_MOST_WITHOUT_HEADS = 6
_QUICK_STEPS = 1000

_Found = dict[Candidates, Parses | None]
"""None is for a search that was cut short, and must be made again."""


@dataclass(frozen=True)
class Searching:
    """`goals` is the engine's text for them, and `width` the greatest excess of the first search."""

    goals: str
    width: float
    max_steps: int
    best: int = 1
    trace: bool = False

    def together(self, batch: Sequence[Candidates]) -> Iterator[Parses]:
        """Most sentences parse with their likeliest tags and heads, so they share the requests for that."""
        if self.best > 1 or self.trace or len({each.search for each in batch}) != 1:
            yield from (self.alone(each, self.width) for each in batch)
            return
        try:
            found = self._sure(batch)
            found |= self._quickly([each for each in batch if each not in found and not _is_long(each)])
        except Error:  # each is then searched alone, which tells whose fault it is
            check_clock()
            found = dict.fromkeys(batch)
        for each in batch:
            if (parses := found.get(each)) is not None:
                yield parses
            else:
                yield self.alone(each, self.width if each in found else _wider(each, self.width))

    def _sure(self, batch: Sequence[Candidates]) -> _Found:
        written = {each: text for each in batch if (text := each.choose_likeliest())}
        trees = batch[0].search.sure_answers(written.values(), self.goals) if written else ()
        return {
            each: Parses(each.words.tokens, [each.likeliest_parse(tree)], (), len(tree))
            for each, tree in zip(written, trees, strict=True)
            if tree
        }

    def _quickly(self, batch: Sequence[Candidates]) -> _Found:
        """Sentences that have no parse within the first width are left out."""
        width = self.width
        allowed, written = min(self.max_steps, _QUICK_STEPS), [each.choose(width) for each in batch]
        replies = batch[0].search.answers(written, settings(self.goals, allowed, width)) if batch else ()
        return {
            each: Parses(each.words.tokens, [each.parse(tree, price)], (), steps) if tree else None
            for each, (steps, price, tree) in zip(batch, replies, strict=True)
            if tree or steps >= allowed
        }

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
        length, steps = len(candidates.tokens), self.max_steps
        if candidates.heads:
            steps, tries = min(steps, _QUICK_STEPS + _NARROW_STEPS_A_WORD * length), _NARROWED
        else:  # every span may be filled
            tries = ((4.0, Beam(min(_MOST_WITHOUT_HEADS, max(2, 2 * steps // length**2)))),)
        for width, beam in tries:
            chosen = settings(self.goals, steps, beam=beam)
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
    """With heads a search grows slowly with its width, so all but short sentences skip every other one."""
    step = 2.0 if candidates.heads and len(candidates.tokens) > _SHORT else 1.0
    return math.inf if width >= _WIDEST else math.floor(width) + step
