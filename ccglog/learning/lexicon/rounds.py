"""The front of lexicon learning: its inputs, its rounds and its result."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ccglog.base.errors import Error
from ccglog.base.files import FilePath, check_output, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import Grammar
from ccglog.grammar.formats import find_grammar, load, spf
from ccglog.grammar.formats.given import GrammarLike, grammar_of
from ccglog.grammar.formats.loading import is_blank
from ccglog.grammar.formats.supervision import Data, Pair, find_data, pairs_of
from ccglog.learning.lexicon.checkpoint import Checkpoint, fingerprint
from ccglog.learning.lexicon.learner import Learner
from ccglog.learning.lexicon.triggers import load_triggers
from ccglog.learning.ranking.training import Fit, Progress, no_progress

if TYPE_CHECKING:
    from concurrent.futures import Executor

DEFAULT_ROUNDS = 3
DEFAULT_SPAN = 3


@dataclass(frozen=True)
class Learning:
    """What `learn` has after some `rounds`."""

    grammar: Grammar
    rounds: int
    underivable: list[Pair] = field(repr=False)
    """The pairs for which no proposed entries gave the gold LF."""
    training: Fit | None
    """How the weights do on the training pairs. None if the round comes from a checkpoint."""

    def to_json(self) -> dict[str, object]:
        """The record of `ccglog learn`."""
        underivable = [pair.sentence for pair in self.underivable]
        return {"rounds": self.rounds, "entries": len(self.grammar.entries), "underivable": underivable}


def load_lexicon(path: FilePath, limits: Limits = DEFAULT_LIMITS) -> Grammar:
    """Any grammar that `load` reads, or an empty file."""
    name = find_grammar(find_data(path))
    return Grammar(name=name) if is_blank(name, limits) else load(name, limits)


def is_lexicon(path: FilePath, limits: Limits) -> bool:
    try:
        load_lexicon(path, limits)
    except Error:
        return False
    return True


def learn(
    data: Data,
    lexicon: GrammarLike | Iterable[GrammarLike] = (),
    *,
    triggers: FilePath | None = None,
    types: FilePath | None = None,
    rounds: int = DEFAULT_ROUNDS,
    span: int = DEFAULT_SPAN,
    seed: int = 0,
    checkpoint: FilePath | None = None,
    limits: Limits = DEFAULT_LIMITS,
    executor: Executor | None = None,
    progress: Progress = no_progress,
    on_round: Callable[[Learning], None] | None = None,
    templates: FilePath | None = None,
) -> Learning:
    """Learns a grammar from a file or list of (sentence, LF) pairs, starting from the entries of `lexicon`.

    `triggers` replaces the file of triggers, and `types` is SPF's file of subtypes. A new entry
    has at most `span` words. Each round is saved in `checkpoint`, and a run goes on from what is there.
    `templates` is another name for `triggers`.
    """
    for name, value in (("rounds", rounds), ("span", span)):
        if not isinstance(value, int) or value < 1:
            raise Error(f"{name} is a whole number above 0, not {value!r}")
    pairs = pairs_of(data, limits)
    listed = (
        lexicon if isinstance(lexicon, Iterable) and not isinstance(lexicon, Grammar | str) else [lexicon]
    )
    given = [
        load_lexicon(each, limits) if isinstance(each, str | os.PathLike) else grammar_of(each)
        for each in listed
    ]
    if hybrid := next((each for each in given if each.is_hybrid), None):
        raise Error(
            f"{hybrid.name}: a lexicon is learned from lambda terms, not from meanings in hybrid logic"
        )
    written = load_triggers(templates if triggers is None else triggers, limits)
    parents = None if types is None else spf.read_types(read_source(find_data(types), limits))
    learner = Learner(pairs, given, written, parents, span, seed, limits)
    saved, state = None, learner.start
    if checkpoint is not None:
        check_output(checkpoint)
        saved = Checkpoint(checkpoint, fingerprint([*pairs, *given, written, parents, span, seed]), limits)
        state = saved.read() or state
        if state.rounds and not learner.could_reach(state):
            raise saved.damaged()

    def report(fit: Fit | None) -> Learning:
        failed = [pair for pair, used in zip(pairs, state.used, strict=False) if used is None]
        if len(failed) == len(pairs):
            raise Error("no entries that the triggers allow derive any of the pairs")
        learning = Learning(learner.grammar(state), state.rounds, failed, fit)
        if on_round:
            on_round(learning)
        return learning

    learning = report(None) if state.rounds else None
    while learning is None or learning.rounds < rounds:
        state, fit = learner.next_round(state, executor, progress)
        if saved and any(used is not None for used in state.used):
            saved.write(state)
        learning = report(fit)
    return learning
