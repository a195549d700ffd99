"""Chooses the parses of a problem's sentences together, so that a phrase is read alike wherever it stands."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ccglog.text.english.composition import Meaning
from ccglog.text.english.formulas import Call, Formula, Var, parts_of
from ccglog.text.english.naming import word_of
from ccglog.text.results import Parse
from ccglog.text.tagging import Annotation

_WORTH = 2.0
"""What one link that both sides share is worth, against the cost of a parse."""

_PROMPT = 300
"""How many times likelier a word's category or head is made, if it has that one on the other side."""
_LEAST = 1e-3
"""No tagger is so sure that anything is less likely than this."""

Link = tuple[str, ...]


class Reading(NamedTuple):
    excess: float
    meaning: Meaning


def prompted(tagged: Annotation, others: Sequence[Parse]) -> Annotation:
    """The scores of a sentence, with its words drawn toward what they are in the other parses."""
    tags: set[tuple[str, str]] = set()
    heads: set[tuple[str, str]] = set()
    for parse in others:
        words = [each.lower() for each in parse.words.tokens]
        # An auxiliary has its category from the clause, which may differ: `there is` and `is running`.
        pairs = zip(words, parse.supertags, parse.lemmas, strict=True)
        tags.update((word, tag) for word, tag, lemma in pairs if lemma != "be")
        heads.update((words[dependent], words[head]) for dependent, head in _arcs(parse))
        # What follows `is` is said of the subject, to which it is joined in `there is no dog running`.
        said = [words[dependent] for dependent, head in _arcs(parse) if parse.lemmas[head] == "be"]
        heads.update((word, words[1]) for word in said)
    words = [each.lower() for each in tagged.tokens]
    supertags = []
    for word, own in zip(words, tagged.supertags, strict=True):
        weights = own | {tag: max(own.get(tag, 0), _LEAST) * _PROMPT for other, tag in tags if other == word}
        total = sum(weights.values())
        supertags.append({tag: weight / total for tag, weight in weights.items()})
    if (table := tagged.heads) is not None:
        table = table.copy()
        for dependent, word in enumerate(words):
            table[dependent, [at + 1 for at in range(dependent) if (word, words[at]) in heads]] *= _PROMPT
        table /= table.sum(axis=1, keepdims=True)
    return replace(tagged, supertags=supertags, heads=table)


def cost_by(tagged: Annotation, parse: Parse) -> float:
    """The cost of the parse's categories and heads by these scores, whichever it was found with."""
    shares = [own.get(tag, 0) for own, tag in zip(tagged.supertags, parse.supertags, strict=True)]
    if tagged.heads is not None:
        shares += [float(tagged.heads[dependent, head + 1]) for dependent, head in _arcs(parse)]
    return -sum(math.log10(max(each, _LEAST)) for each in shares)


def _arcs(parse: Parse) -> list[tuple[int, int]]:
    return [(s.children[1].start, s.start) for s in parse.derivation.steps() if len(s.children) == 2]


def agreeing(readings: Sequence[Sequence[Reading]]) -> list[Meaning]:
    """A meaning for each premise and last for the hypothesis. No proof has any part in the choice."""
    *premises, hypothesis = (
        [(each, _links(each.meaning)) for each in own if _is_like(each.meaning, own[0].meaning)]
        for own in readings
    )
    choices = []
    for last, wanted in hypothesis:
        chosen = [
            max(own, key=lambda each: _WORTH * len(each[1] & wanted) - each[0].excess) for own in premises
        ]
        shared = wanted & set().union(*(links for _, links in chosen))
        worth = _WORTH * len(shared) - last.excess - sum(each.excess for each, _ in chosen)
        choices.append((worth, [*(each.meaning for each, _ in chosen), last.meaning]))
    return max(choices, key=lambda each: each[0])[1]


def _is_like(meaning: Meaning, best: Meaning) -> bool:
    """Another parse may attach a phrase elsewhere, but not move a word into or out of an opaque clause."""
    if meaning.formula is None or best.formula is None:
        return False
    return _hidden(meaning.formula) <= _hidden(best.formula) and (
        bool(best.unread) or _hidden(meaning.formula) == _hidden(best.formula)
    )


def _hidden(formula: Formula) -> set[str]:
    calls = (each for each in parts_of(formula) if isinstance(each, Call) and not each.name.isupper())
    clauses = (part for call in calls for part in call.arguments if not _is_individual(part))
    names = (part.name for each in clauses for part in parts_of(each) if isinstance(part, Call))
    return {word[1] for word in map(word_of, names) if word}


def _is_individual(formula: Formula) -> bool:
    return isinstance(formula, Var) or (
        isinstance(formula, Call) and (not formula.arguments or formula.name == "as")
    )


def _links(meaning: Meaning) -> set[Link]:
    """Which words are said of one thing, and which relation joins which words."""
    assert meaning.formula is not None
    calls = [each for each in parts_of(meaning.formula) if isinstance(each, Call) and not each.name.isupper()]
    heads: dict[Formula, list[str]] = defaultdict(list)
    for call in calls:
        if not call.arguments:
            heads[call].append(call.name)
        elif call.name.startswith(("Noun_", "Verb_")):
            heads[call.arguments[0]].append(call.name)
    found: set[Link] = set()
    for call in calls:
        for place, argument in enumerate(call.arguments[:2]):
            if _is_individual(argument):
                found.update((call.name, str(place), head) for head in heads.get(argument, ()))
        if len(call.arguments) == 2 and all(map(_is_individual, call.arguments)):
            first, second = (heads.get(each, ()) for each in call.arguments)
            found.update((call.name, one, other) for one in first for other in second)
    return found
