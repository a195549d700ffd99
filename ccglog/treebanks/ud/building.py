"""Builds a derivation from the top: each layer passes a category inwards, and the head gets what is left."""

from __future__ import annotations

from collections.abc import Sequence

from ccglog.grammar.category import Category
from ccglog.treebanks.ud import categories as c
from ccglog.treebanks.ud.clauses import Clause, own_category
from ccglog.treebanks.ud.layers import Layer, Role, function_word_layers
from ccglog.treebanks.ud.nodes import FUNCTION_WORDS, Node, Unconvertible, is_clause, is_verb, is_wh
from ccglog.treebanks.ud.nominals import nominal_layers
from ccglog.treebanks.ud.punctuation import Marks
from ccglog.treebanks.ud.steps import Step, without_trace

_ASIDES = ("appos", "parataxis", "list", "dep", "dislocated", "conj", "reparandum")
_AFTER = [c.modifier_of(each, True) for each in (c.S, c.VP, c.NP)]
_BEFORE = [c.modifier_of(each, False) for each in (c.S, c.VP)]


class Builder:
    def __init__(self, marks: Marks) -> None:
        self._marks = marks

    def phrase(self, head: Node, target: Category) -> Step:
        if head.kind == "piped" and target != own_category(head):
            return without_trace(self.phrase(head, own_category(head)), c.NP)
        layers, targets = self._layers(head, target), [target]
        for layer in reversed(layers):
            if layer.role is Role.ARGUMENT:
                targets.append(c.seeking(targets[-1], layer.category, layer.word.position > head.position))
            else:
                targets.append(
                    targets[-1] if layer.role in (Role.MODIFIER, Role.CONJUNCT) else layer.category
                )
        targets.reverse()
        step, at = Step.leaf(targets[0], head.position, head.trace is not None), 0
        while at < len(layers):
            if _is_cluster(layers[at : at + 3]):
                step, at = self._cluster(step, layers[at : at + 3], targets[at : at + 3]), at + 3
            elif conjuncts := self._like_conjuncts(head, layers[at:], targets[at]):
                step = Step.over(targets[at], step, self._coordination(conjuncts, targets[at]))
                at += len(conjuncts)
            else:
                step, at = self._wrap(step, layers[at], targets[at + 1]), at + 1
        return step

    def _layers(self, head: Node, target: Category) -> list[Layer]:
        if head.kind in FUNCTION_WORDS or target in (c.CONJ, c.PR):
            return function_word_layers(head)
        if _is_nominal(head, target):
            return nominal_layers(head, target, self._marks)
        return Clause(head).layers(target)

    def _wrap(self, inner: Step, layer: Layer, target: Category) -> Step:
        word, on_the_right = layer.word, layer.word.position > inner.last
        if layer.role is Role.GAP:
            return without_trace(inner, word.gap or c.NP)
        if layer.role is Role.CHANGE:
            return Step.over(target, inner)
        if layer.role is Role.ARGUMENT:
            argument = own_category(word) if layer.category == c.S else layer.category
            return Step.over(target, inner, self.phrase(word, argument))
        if layer.role is Role.FUNCTOR:
            return Step.over(
                target, inner, self.phrase(word, c.seeking(target, inner.category, not on_the_right))
            )
        category = c.modifier_of(target, on_the_right)
        if layer.role is Role.CONJUNCT and word.before(
            "cc"
        ):  # unlike conjuncts: the conjunction is a functor
            conjunction, own = _detached_conjunction(word), own_category(word)
            outer = Step.over(
                category, self.phrase(word, own), self.phrase(conjunction, c.seeking(category, own))
            )
            return Step.over(target, inner, outer)
        return Step.over(target, inner, self._modifier(word, category, on_the_right))

    def _modifier(self, word: Node, category: Category, on_the_right: bool) -> Step:
        """A phrase that only a mark joins to the rest is an apposition or an aside, which rules make."""
        own = own_category(word)
        is_bare = is_clause(word) and not word.gap and not word.having("mark", "case", "front")
        is_whole = own.bare() == c.S or c.form_of(own) in ("dcl", "b")
        is_statement = (is_bare and is_whole) or own == c.sentence("wq")
        is_aside = word.kind in _ASIDES and own == c.NP
        if is_aside and category == c.modifier_of(c.NP, True):
            is_aside = word.kind in ("appos", "conj") or bool(word.after())
        if (is_statement or is_aside) and category in (_AFTER if on_the_right else _BEFORE):
            mark = self._marks.before(word, quotes=True) if on_the_right else self._marks.after(word)
            if mark is not None:
                leaf = self._marks.use(mark)
                return Step.over(category, self.phrase(word, own), leaf)
        if is_statement and (own.bare() == c.S or word.children):
            raise Unconvertible("a clause that no word or mark joins to the rest")
        return self.phrase(word, category)

    def _like_conjuncts(self, head: Node, layers: Sequence[Layer], target: Category) -> list[Node]:
        found = []
        for layer in layers:
            word = layer.word
            if layer.role is not Role.CONJUNCT or not _is_like(head, word, target):
                break
            if not word.before("cc") and self._marks.before(word) is None:
                break
            found.append(word)
        return found

    def _conjunction(self, conjunct: Node) -> Step:
        """A mark that stands for a conjunction has its category."""
        if conjunct.before("cc"):
            return self.phrase(_detached_conjunction(conjunct), c.CONJ)
        mark = self._marks.before(conjunct)
        if mark is None:
            raise Unconvertible("gapping")
        return self._marks.use(mark, c.CONJ)

    def _coordination(self, conjuncts: Sequence[Node], target: Category) -> Step:
        """`, B and C`, which branches to the right."""
        category, joined = c.seeking(target, target, False), None
        for word in reversed(conjuncts):
            conjunction, conjunct = self._conjunction(word), self.phrase(word, target)
            joined = Step.over(
                category, Step.over(target, conjunct, joined) if joined else conjunct, conjunction
            )
        assert joined
        return joined

    def _cluster(self, verb: Step, layers: Sequence[Layer], targets: Sequence[Category]) -> Step:
        """`gave Mary a book and Bill a record`: the dependents are raised and composed, two by two."""
        conjunct = layers[2].word
        [orphan], conjunction = conjunct.having("orphan"), self._conjunction(conjunct)
        orphan.attach(None)

        def pair(*words: Node) -> Step:
            parts = [
                Step.over(c.seeking(outer, inner, False), self.phrase(word, layer.category))
                if layer.role is Role.ARGUMENT
                else self.phrase(word, c.modifier_of(outer, True))
                for word, layer, inner, outer in zip(words, layers, targets, targets[1:], strict=False)
            ]
            return Step.over(c.seeking(targets[2], targets[0], False), *parts)

        first = pair(layers[0].word, layers[1].word)
        rest = Step.over(
            c.seeking(first.category, first.category, False), pair(conjunct, orphan), conjunction
        )
        return Step.over(targets[2], verb, Step.over(first.category, first, rest))


def _detached_conjunction(conjunct: Node) -> Node:
    conjunction = conjunct.before("cc")[0]
    conjunction.attach(None)
    return conjunction


def _is_cluster(layers: Sequence[Layer]) -> bool:
    if len(layers) < 3 or layers[2].role is not Role.CONJUNCT:
        return False
    conjunct = layers[2].word
    if len(conjunct.having("orphan")) != 1 or not conjunct.after("orphan"):
        return False
    return layers[0].role is Role.ARGUMENT and all(
        layer.role in (Role.ARGUMENT, Role.MODIFIER)
        and layer.word.kind in ("obj", "iobj", "obl")
        and bool(layer.word.having("case")) == bool(word.having("case"))
        for layer, word in zip(layers, (conjunct, *conjunct.after("orphan")), strict=False)
    )


def _is_nominal(head: Node, target: Category) -> bool:
    if is_clause(head):
        return c.core(target) == c.N
    if (
        c.core(target) in (c.N, c.NP)
        or head.kind == "front"
        or head.having("case", "det", "mark", "nmod:poss")
    ):
        return True
    return head.upos not in ("ADJ", "ADV", "ADP", "VERB", "AUX")


def _is_like(head: Node, conjunct: Node, target: Category) -> bool:
    """Whether a conjunct can have the category of the phrase that it is joined to."""
    own, wanted = own_category(conjunct), c.core(target)
    if own == wanted or {own, wanted} == {c.ADJECTIVE, c.verb_phrase("pss")}:
        return True
    if not is_clause(conjunct):
        if c.is_verb_phrase(wanted) or wanted.bare() == c.S:
            return is_wh(head) and is_wh(conjunct)
        return own != c.PP if wanted in (c.N, c.NP) else wanted != c.PP
    clause = Clause(conjunct)
    if clause.marks or clause.front:  # its first word takes on the category, as the other conjunct's did
        is_introduced = bool(head.having("mark", "case", "front"))
        return is_introduced and not c.is_verb_phrase(wanted) and c.form_of(wanted) != "dcl"
    if c.is_verb_phrase(wanted):
        return c.is_verb_phrase(own) and c.form_of(own) == c.form_of(wanted)
    is_participle = is_verb(conjunct) and len(clause.verbs) == 1 and not clause.has_subject
    return is_participle and wanted == c.modifier_of(c.N, False)
