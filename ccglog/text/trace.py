"""The agenda of one search, pop by pop."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ccglog.parsing.best_first import UNIT
from ccglog.parsing.forest.graph import engine_category
from ccglog.text.candidates import Candidates
from ccglog.treebanks.variables import spell


@dataclass(frozen=True)
class State:
    """An item on the agenda. `g` is its own cost, and `h` the least that the words outside it can cost."""

    start: int
    end: int
    words: str
    category: str
    rule: str | None
    f: float
    g: float
    h: float

    def __str__(self) -> str:
        made = f"  by {self.rule}" if self.rule else ""
        costs = f"f = {self.f:.4f}  g = {self.g:.4f}  h = {self.h:.4f}"
        return f"{costs}  {self.words}: {self.category} [{self.start},{self.end}]{made}"


@dataclass(frozen=True)
class Pop:
    state: State
    added: Sequence[State]
    goal: bool


@dataclass(frozen=True)
class Trace:
    """The first agenda, and each item that was taken from it with those that it added."""

    agenda: Sequence[State]
    pops: Sequence[Pop]

    def __str__(self) -> str:
        lines = ["Initial agenda", *(f"{'':10}{state}" for state in self.agenda)]
        for number, pop in enumerate(self.pops, 1):
            lines.append(f"{f'pop {number}':10}{pop.state}{'  (goal)' if pop.goal else ''}")
            lines += [f"{'add':>7}   {state}" for state in pop.added]
        return "\n".join(lines)


def read_trace(reply: Any, answered: bool, candidates: Candidates) -> Trace:
    """The trace in the engine's reply. If the search was `answered`, its last pop is the goal."""
    taken, waiting = reply
    floors, heads = candidates.floors(), candidates.head_floors()

    def state(record: Any) -> State:
        start, end, _, text, excess, step, children = record
        f = sum(floors) + sum(heads) + excess // 1000 * 1000 / UNIT
        h = sum(floors[:start]) + sum(floors[end:])
        h += candidates.heads.outside(start, end) if candidates.heads else 0.0
        words = " ".join(map(str, candidates.tokens[start:end]))
        category = spell(engine_category(text)) if text else "(part of a rule)"
        rule = candidates.search.step(step)[0].name if children and step else None
        return State(start, end, words, category, rule, f, max(0.0, f - h), float(h))

    # An item was added when the last of its children was taken.
    turns = {tuple(record[:3]): turn for turn, record in enumerate(taken)}
    added: dict[int, list[State]] = defaultdict(list)
    for record in (*taken, *waiting):
        added[max((turns[tuple(child)] for child in record[-1]), default=-1)].append(state(record))
    for states in added.values():
        states.sort(key=lambda each: (each.f, each.start, each.end, each.category))
    last = len(taken) - 1
    pops = [Pop(state(record), added[turn], answered and turn == last) for turn, record in enumerate(taken)]
    return Trace(added[-1], pops)
