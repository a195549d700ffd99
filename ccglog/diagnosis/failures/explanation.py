"""Gathers the reasons for a failure, the cheapest first, for as long as the budget lasts."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import timed
from ccglog.diagnosis.failures import switches, words
from ccglog.diagnosis.failures.attempt import Attempt, Reason
from ccglog.diagnosis.failures.clashes import nearest_clash
from ccglog.diagnosis.failures.fragments import Fragment, fewest_fragments, fragments_reason
from ccglog.diagnosis.failures.retyping import retype
from ccglog.diagnosis.wording import shown
from ccglog.grammar import Sentence, Token
from ccglog.grammar.formats.given import GrammarLike
from ccglog.parsing.forest import Chart
from ccglog.parsing.parser import Goal, parser_of

BUDGET = 3.0
_MOST_RESPELT = 5
_ORDER = ("normal-form", "feature", "modality", "goal", "rule", "direction", "category", "fragments")


@dataclass
class Explanation:
    """Why a sentence has no derivation. There are no reasons if it has one."""

    reasons: list[Reason] = field(default_factory=list)
    """The likeliest first. Each has a `kind`, a `message` and the `places` that it names."""
    fragments: list[Fragment] = field(default_factory=list)
    """The fewest phrases that cover `tokens`, each with `start`, `end` and `categories`."""
    tokens: tuple[Token, ...] = ()
    """The sentence, with any change of punctuation, quotes or case that the reasons ask for."""
    suggestion: str | None = None
    """The sentence with those changes, if they are enough to make it parse."""
    complete: bool = True
    """False if the search stopped at its budget or at a limit."""

    @property
    def messages(self) -> list[str]:
        return [reason.message for reason in self.reasons]

    def to_json(self) -> dict[str, Any]:
        """The keys that a failure adds to a sentence's record."""
        return {
            "why": self.messages,
            "reasons": [
                {"kind": each.kind, "message": each.message, "lines": [place.line for place in each.places]}
                for each in self.reasons
            ],
            "fragments": [
                {
                    "words": " ".join(map(str, self.tokens[start:end])),
                    "categories": list(map(str, categories)),
                }
                for start, end, categories in self.fragments
            ],
            "suggestion": self.suggestion,
        }

    def __str__(self) -> str:
        return "\n".join(self.messages)


def explain(
    parser: GrammarLike, sentence: Sentence, goal: Goal = None, *, budget: float = BUDGET
) -> Explanation:
    """Why `parser` finds no derivation of `sentence`, as far as can be told in `budget` seconds."""
    parser = parser_of(parser)
    if not isinstance(budget, int | float) or not budget > 0:
        raise Error(f"the budget is a number of seconds above 0, not {budget!r}")
    attempt = Attempt.of(parser, parser.grammar.tokenize(sentence, parser.limits), parser.goals(goal))
    found = Explanation(tokens=tuple(attempt.tokens))
    try:
        with timed(parser.limits), timed(replace(parser.limits, timeout=budget)):
            _search(attempt, found, budget)
    except LimitError as error:
        found.complete = False
        cause = "ran out of time" if error.limit == "timeout" else f"stopped: {error}"
        found.reasons.append(Reason("budget", f"there may be more to say: the search for a reason {cause}"))
    last = len(_ORDER)
    ranks = {"budget": last, **{kind: rank for rank, kind in enumerate(_ORDER)}}
    found.reasons.sort(key=lambda reason: ranks.get(reason.kind, -1))
    return found


def _search(attempt: Attempt, found: Explanation, budget: float) -> None:
    if not attempt.tokens:
        found.reasons.append(Reason("empty", "the sentence has no words"))
        return
    fallback = attempt.parser.unknown_words
    if (fallback or not attempt.unknown()) and attempt.derivable():
        return
    attempt, found.reasons = retype(attempt)
    found.tokens = tuple(attempt.tokens)
    if found.reasons and attempt.derivable():
        found.suggestion = " ".join(map(str, attempt.tokens))
        found.reasons.append(Reason("suggestion", f"this parses: {found.suggestion}"))
    if found.suggestion or not attempt.tokens:
        return
    unknown = attempt.unknown()
    _name_unknown_words(attempt, unknown, found.reasons)
    chart = attempt.chart()
    found.fragments = fewest_fragments(chart)
    if len(found.fragments) > 1:
        found.reasons.append(fragments_reason(chart, found.fragments))
    if unknown and not fallback:
        found.reasons += words.unknown_categories(attempt, chart, unknown)
    else:
        _find_nearest_miss(attempt, chart, found.reasons, budget)


def _name_unknown_words(attempt: Attempt, unknown: list[int], reasons: list[Reason]) -> None:
    # All are named first, so that none goes unmentioned if the budget runs out.
    positions = list({attempt.tokens[position]: position for position in unknown}.values())
    first, words_shown = len(reasons), [shown(attempt.tokens[position]) for position in positions]
    reasons += [Reason("unknown-word", f"unknown word {word}") for word in words_shown[:_MOST_RESPELT]]
    if rest := words_shown[_MOST_RESPELT:]:
        reasons.append(Reason("unknown-word", f"also unknown: {', '.join(rest)}"))
    for number, position in enumerate(positions[:_MOST_RESPELT], first):
        reasons[number] = words.respellings(attempt, position)


def _find_nearest_miss(attempt: Attempt, chart: Chart, reasons: list[Reason], budget: float) -> None:
    reasons += switches.other_goal(attempt, chart)
    if lost := list(switches.normal_form(attempt)):
        reasons += lost
        return
    clash, is_alone = nearest_clash(attempt)
    reasons += [clash] if clash else []
    # Raising over another word's category gets round many a feature, and that is no advice.
    raising = not (clash and is_alone and clash.kind == "feature")
    try:
        # With a large lexicon, raising alone could use up the budget.
        with timed(replace(attempt.parser.limits, timeout=budget / 2)):
            reasons += switches.rules_off(attempt, raising)
    except LimitError as error:
        unfinished: LimitError | None = error
    else:
        unfinished = None
    reasons += words.flipped_slashes(attempt, clash if is_alone else None)
    reasons += words.missing_entries(attempt, chart, clash if is_alone else None)
    if unfinished:
        raise unfinished
