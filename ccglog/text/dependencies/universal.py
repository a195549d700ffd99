"""A tree in the style of Universal Dependencies, read off a derivation: content words are the heads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ccglog.grammar.category import Category, Functor
from ccglog.logic import Lambda, Variable
from ccglog.parsing.forest import Derivation
from ccglog.text.dependencies.shapes import is_determiner, is_modifier, is_nominal, is_raised, target
from ccglog.text.words import CONJUNCTION, MARK_CATEGORIES, Words, is_word

ROOT = -1
_FUNCTION_RELATIONS = {"case", "det", "aux", "cop", "mark", "cc", "punct", "fixed"}
_LATER_WORDS = {"flat", "fixed", "goeswith"}


@dataclass
class _Phrase:
    """`head` is None in a phrase of function words. Those `waiting` attach to the next content word."""

    head: int | None
    waiting: list[int] = field(default_factory=list)
    is_conjunct: bool = False


def universal_tree(derivations: Sequence[Derivation], words: Words) -> list[tuple[int, str]]:
    """Each token's head and relation. Of several fragments, the longest has the root."""
    reader = _Reader(words)
    tops = [(each.end - each.start, reader.top(each)) for each in derivations]
    root = max(tops, key=lambda top: top[0])[1] if tops else 0
    heads = [ROOT if at == root else reader.heads.get(at, root) for at in range(len(words.tokens))]
    relations = reader.relations
    _lead_with_first_words(heads, relations)
    for at, token in enumerate(words.spelt[:-1]):
        if token == "," and relations[at + 1] == "cc" and at not in heads and heads[at + 1] > at:
            heads[at] = heads[at + 1]
    last = len(heads) - 1
    if words.spelt[last] in (".", "?", "!") and heads[last] != ROOT and last not in heads:
        heads[last] = heads.index(ROOT)
    return [
        (head, "root" if head == ROOT else "dep" if relation == "root" else relation)
        for head, relation in zip(heads, relations, strict=True)
    ]


class _Reader:
    def __init__(self, words: Words) -> None:
        self._words = words
        self.heads: dict[int, int] = {}
        self.relations = [relation or "dep" for relation in words.relations]

    def top(self, derivation: Derivation) -> int:
        built: list[_Phrase] = []
        for step in derivation.steps():
            if not step.children:
                built.append(self._word(step.start, step.category))
            elif len(step.children) > 1:
                first = len(built) - len(step.children)
                built[first:] = [self._joined(step, built[first:])]
        [whole] = built
        if whole.head is None:
            whole.head = max(whole.waiting, key=lambda at: self.relations[at] != "punct")
            whole.waiting.remove(whole.head)
        self.heads.update(dict.fromkeys(whole.waiting, whole.head))
        return whole.head

    def _word(self, at: int, category: Category) -> _Phrase:
        if category in MARK_CATEGORIES or category == CONJUNCTION:
            is_mark = category != CONJUNCTION or self._words.spelt[at] in (",", ";")
            self.relations[at] = "punct" if is_mark and not is_word(self._words.spelt[at]) else "cc"
        elif not self._words.relations[at]:
            self.relations[at] = _guessed_relation(category)
        is_function = self.relations[at].partition(":")[0] in _FUNCTION_RELATIONS or _binds_a_gap(category)
        return _Phrase(None, [at]) if is_function else _Phrase(at)

    def _joined(self, step: Derivation, phrases: list[_Phrase]) -> _Phrase:
        place = _functor_position(step)
        if place is None:  # a mark and a phrase
            main = next((each for each in phrases if each.head is not None), phrases[0])
            return self._under(main, phrases)
        functor, category = phrases[place], step.children[place].category
        other = phrases[-1 if place == 0 else 0]
        if category == CONJUNCTION or category in MARK_CATEGORIES:
            whole = self._under(other, phrases)
            whole.is_conjunct = len(phrases) == 2
            return whole
        if functor.is_conjunct:
            functor.is_conjunct = False
            self._conjoin(other, functor)
            return self._under(other, phrases)
        if is_modifier(category) or is_determiner(category) or is_raised(category):
            return self._under(other, phrases)
        # The subject in "did Kim go" must wait for the verb.
        is_hollow = functor.head is None and not _seeks_a_complement(step.category, category)
        return self._under(other if is_hollow else functor, phrases)

    def _conjoin(self, first: _Phrase, later: _Phrase) -> None:
        """All the conjuncts of a list attach to the first."""
        if first.head is not None and later.head is not None:
            self.relations[later.head] = "conj"
            for at, head in self.heads.items():
                if head == later.head and self.relations[at] == "conj":
                    self.heads[at] = first.head

    def _under(self, main: _Phrase, phrases: list[_Phrase]) -> _Phrase:
        for each in phrases:
            if each is not main:
                main.waiting += each.waiting if each.head is None else [*each.waiting, each.head]
        if main.head is not None:
            self.heads.update(dict.fromkeys(main.waiting, main.head))
            main.waiting = []
        return main


def _functor_position(step: Derivation) -> int | None:
    """Which premise the rule's LF applies to something, if any."""
    body, depth = step.label.lf, 0
    while isinstance(body, Lambda):
        body, depth = body.body, depth + 1
    head, arguments = body.spine()
    if not isinstance(head, Variable) or not arguments or depth - 1 - head.index >= len(step.children):
        return None
    return depth - 1 - head.index


def _seeks_a_complement(whole: Category, functor: Category) -> bool:
    """Whether a function word has taken a noun, and still looks right for a clause."""
    if not isinstance(whole, Functor) or not isinstance(functor, Functor) or whole.direction != "/":
        return False
    is_complete = is_modifier(whole) or is_determiner(whole) or whole.arity >= functor.arity
    return not is_complete and target(functor.argument)[0] != "s"


def _binds_a_gap(category: Category) -> bool:
    """A relative pronoun or a question word is part of the clause that it takes."""
    clauses = (each.argument for each in category.spine() if isinstance(each, Functor))
    if not any(target(each) in (("s", "dcl"), ("s", "q")) for each in clauses):
        return False
    return target(category) in (("s", "wq"), ("s", "qem")) or any(
        is_modifier(each) and target(each)[0] != "s" for each in category.spine()
    )


def _guessed_relation(category: Category) -> str:
    """For taggers that give no relations. The category tells only the commonest function words."""
    if not isinstance(category, Functor) or is_modifier(category):
        return "dep"
    if is_determiner(category):
        return "det"
    if target(category)[0] == "pp" or is_modifier(category.result) or is_determiner(category.result):
        return "case" if is_nominal(category.argument) else "mark" if category.direction == "/" else "dep"
    if target(category) in (("s", "to"), ("s", "em"), ("s", "for")):
        return "mark"
    verbs = [target(each.argument) for each in category.spine() if isinstance(each, Functor)]
    is_auxiliary = len(verbs) == 2 and any(form in ("b", "pt", "pss") for _, form in verbs)
    return "aux" if is_auxiliary else "dep"


def _lead_with_first_words(heads: list[int], relations: list[str]) -> None:
    """UD makes the first word the head of a name or a fixed expression."""

    def depth(at: int) -> int:
        steps = 0
        while at != ROOT:
            at, steps = heads[at], steps + 1
        return steps

    end = len(heads)
    for first in reversed(range(len(heads))):
        if relations[first].partition(":")[0] in _LATER_WORDS:
            continue
        if end - first > 1 and relations[first] != "punct":
            above = heads[min(range(first, end), key=depth)]
            heads[:] = [first if first <= head < end else head for head in heads]
            heads[first:end] = [above] + [first] * (end - first - 1)
        end = first
