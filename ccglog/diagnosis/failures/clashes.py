"""The feature or modality that blocks a sentence.

The sentence is parsed with loosened copies of its entries, each at a cost. The cheapest derivation is
then replayed with the real entries, up to the step that fails. Last, the constraints under that step are
dropped one by one while it still fails. Those that remain are the clash.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ccglog.base.errors import Place
from ccglog.base.quoting import Written, compound
from ccglog.diagnosis.editing import DOUBLE, MODALITY, Constraint, constraints, loosened
from ccglog.diagnosis.failures.attempt import Attempt, Reason
from ccglog.diagnosis.wording import at, listed, name_of, words_of
from ccglog.grammar import Entry, Grammar, Seed, UnaryRule
from ccglog.grammar.category import BARE_FEATURE, REQUIRED, SORT, Category, Functor
from ccglog.parsing.forest import Derivation
from ccglog.parsing.forest.graph import engine_category, grammar_text

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature

Statement = Entry | UnaryRule
Suspect = tuple[int, Constraint]
"""A constraint in the category of one step."""

_MOST_CHANGES = 3
_STRETCH = 12
_COSTS = {MODALITY: 1.1, DOUBLE: 1.2}


def nearest_clash(attempt: Attempt) -> tuple[Reason | None, bool]:
    """The first clash in the derivation that has fewest, and whether mending one entry would be enough."""
    originals: dict[Any, Statement] = {}
    costs: dict[Entry, float] = {}
    seeds = []
    for start, end, entry in attempt.seeds:
        for category, cost in _loosenings(entry.category):
            seeds.append(Seed(start, end, loose := replace(entry, category=category)))
            originals[loose], costs[loose] = entry, cost
    best = _narrowed(attempt, seeds).cheapest(costs)
    if best is None and attempt.parser.grammar.rules:
        grammar, rules = attempt.parser.kept(_loose_rules, lambda: _loose_rules(attempt.parser.grammar))
        originals.update(rules)
        best = _narrowed(attempt.with_parser(grammar=grammar), seeds).cheapest(costs) if rules else None
    if best is None or best[0] >= _MOST_CHANGES + 1:
        return None, False
    reason = _Replay(attempt, best[1], originals).clash()
    if reason is None or best[0] < 2:
        return reason, reason is not None
    return replace(reason, message=f"{reason.message}; that is not the only clash"), False


def _narrowed(attempt: Attempt, loose: list[Seed]) -> Attempt:
    """The attempt with loosened seeds. A long sentence keeps only a stretch of them that is enough."""
    start, end = 0, len(attempt.tokens)
    while end - start > _STRETCH:
        middle = (start + end) // 2
        for first, last in ((start, middle), (middle, end)):
            half = [seed for seed in loose if first <= seed.start < last]
            if attempt.with_more(half).derivable():
                start, end, loose = first, last, half
                break
        else:
            break
    return attempt.with_more(loose)


def _loosenings(category: Category) -> Iterator[tuple[Category, float]]:
    every = constraints(category)
    kinds = {each.kind: _COSTS.get(each.kind, 1.0) for each in every}
    for kind, cost in kinds.items():
        yield loosened(category, [each for each in every if each.kind == kind]), cost
    if len(kinds) > 1:
        yield loosened(category, [each for each in every if each.kind != DOUBLE]), 2.0


def _as_functor(statement: Statement) -> Category:
    """A rule's two categories as one, since they share their variables."""
    return statement.category if isinstance(statement, Entry) else statement.as_functor


def _loose_rules(grammar: Grammar) -> tuple[Grammar, dict[Any, Statement]]:
    """The grammar without the constraints of its unary rules, and the original of each changed rule."""
    originals: dict[Any, Statement] = {}
    loose = grammar.with_statements(grammar.entries)
    for rule in grammar.rules:
        dropped = [each for each in constraints(_as_functor(rule)) if each.kind != DOUBLE]
        both = loosened(_as_functor(rule), dropped)
        if dropped and isinstance(both, Functor) and not _as_functor(rule).is_schema:
            changed = replace(rule, input=both.argument, output=both.result)
            originals[changed], rule = rule, changed
        loose.append(rule)
    return loose, originals


class _Replay:
    """One derivation with the grammar's own categories. Past its steps stands one for each goal."""

    def __init__(self, attempt: Attempt, derivation: Derivation, originals: Mapping[Any, Statement]) -> None:
        self._attempt, self._steps = attempt, derivation.steps()
        words = [
            Seed(step.start, step.end, step.label) for step in self._steps if isinstance(step.label, Entry)
        ]
        self._rulebook = attempt.parser.rulebook.for_sentence(attempt.tokens, words)
        self._sources = {
            number: originals.get(source, source)
            for number, step in enumerate(self._steps)
            if (source := step.label if isinstance(step.label, Entry) else step.entry) is not None
        }
        self._categories = {number: _as_functor(source) for number, source in self._sources.items()}
        # A rule that is a schema is left to the engine, which knows it by its name.
        self._categories = {number: each for number, each in self._categories.items() if not each.is_schema}
        self._categories.update(enumerate(attempt.goals, len(self._steps)))

    def clash(self) -> Reason | None:
        whole = len(self._steps)
        failure = self._failure(range(whole + bool(self._attempt.goals)), [])
        if not failure:
            return None
        last, premises = failure
        span = (
            range(last + 1 - len(self._steps[last].steps()), last + 1) if last < whole else range(whole + 1)
        )
        suspects = [
            (number, constraint)
            for number, category in self._categories.items()
            if min(number, whole) in span
            for constraint in constraints(category)
        ]
        culprits = self._culprits(span, suspects)
        places = [place for number, _ in culprits if (place := self._place(number))]
        kind, message = self._cause(culprits)
        return Reason(kind, f"{message}, so {self._step(last, premises)}", tuple(dict.fromkeys(places)))

    def _failure(self, span: range, dropped: Sequence[Suspect]) -> Any:
        steps = [self._written(number, dropped) for number in span]
        return self._rulebook.ask("diagnosis", "replay", steps)

    def _written(self, number: int, dropped: Sequence[Suspect]) -> Written:
        def text(own: int) -> str:
            return loosened(self._categories[own], [each for owner, each in dropped if owner == own]).code

        if number == len(self._steps):
            return compound("goal", [text(own) for own in self._categories if own >= number])
        step, attempt = self._steps[number], self._attempt
        words = Written(attempt.parser.rulebook.words(attempt.tokens[step.start : step.end]))
        if not step.children:
            return compound("word", text(number), words)
        if number in self._categories:
            return compound("unary", text(number))
        return compound("rule", str(step.rule), len(step.children), words)

    def _culprits(self, span: range, suspects: list[Suspect]) -> list[Suspect]:
        """Constraints that are enough to block the last step, none of which could be spared."""
        dropped: list[Suspect] = []
        for kind in (None, MODALITY):
            group = [each for each in suspects if (each[1].kind if each[1].kind in _COSTS else None) == kind]
            if not self._failure(span, [*dropped, *group]):
                for suspect in group:
                    if self._failure(span, [*dropped, suspect]):
                        dropped.append(suspect)
                return [each for each in group if each not in dropped]
            dropped += group
        # A double slash also makes its result lexical, so dropping one can cause a failure of its own.
        doubles = [each for each in suspects if each[1].kind == DOUBLE]
        return [each for each in doubles if not self._failure(span, [*dropped, each])][:1]

    def _place(self, number: int) -> Place | None:
        return self._sources[number].place if number in self._sources else None

    def _owner(self, number: int) -> str:
        source = self._sources.get(number)
        return f"{name_of(source)}{at(source.place)}" if source else "the goal"

    def _cause(self, culprits: list[Suspect]) -> tuple[str, str]:
        if not culprits:
            return "feature", "the features or modalities do not agree"
        kind = culprits[0][1].kind
        slashes = listed((f"the slash {each.value} of {self._owner(n)}" for n, each in culprits), "and")
        if kind == DOUBLE:
            return "modality", f"{slashes} is a double slash, which takes only a single word"
        if kind == MODALITY:
            verb = "has a modality that blocks the rule" if len(culprits) == 1 else "differ in modality"
            return "modality", f"{slashes} {verb}"
        signature = self._attempt.parser.grammar.signature
        values = listed(
            (f"{self._owner(number)} {_has(each, signature)}" for number, each in culprits), "but"
        )
        if kind == SORT:
            return "feature", f"the atoms clash: {values}"
        if signature and signature.is_hybrid and all("<" in each.value for _, each in culprits):
            return "feature", f"the sorts clash: {values}"
        kind = (signature and signature.feature_names.written(kind)) or kind
        if all(each.value == REQUIRED for _, each in culprits):
            return "feature", f"the feature {kind} is missing: {values}"
        return (
            "feature",
            f"{'a feature' if kind == BARE_FEATURE else f'the feature {kind}'} clashes: {values}",
        )

    def _step(self, last: int, premises: list[str]) -> str:
        signature = self._attempt.parser.grammar.signature
        premises = [str(engine_category(grammar_text(text, signature))) for text in premises]
        if last == len(self._steps):
            return f"{premises[0]} does not match the goal"
        step = self._steps[last]
        parts = [
            f"[{words_of(self._attempt.tokens[child.start : child.end])} := {text}]"
            for child, text in zip(step.children, premises, strict=True)
        ]
        rule = f"({step.rule})" if step.entry else step.rule
        return f"{rule} cannot {'join' if len(parts) > 1 else 'take'} {' '.join(parts)}"


def _has(feature: Constraint, signature: Signature | None) -> str:
    if signature and feature.value != REQUIRED:
        return f"has {signature.spell_feature(feature.kind, feature.value)}"
    return f"asks for {feature.kind}" if feature.value == REQUIRED else f"has {feature.kind}={feature.value}"
