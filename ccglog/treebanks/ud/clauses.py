"""The layers of a clause, or of an adjective or adverb phrase, and the category that a phrase has alone."""

from __future__ import annotations

from ccglog.grammar.category import Category
from ccglog.treebanks.ud import categories as c
from ccglog.treebanks.ud.complements import is_complement
from ccglog.treebanks.ud.layers import Layer, Role, inside_out, shared_layer, subject_category
from ccglog.treebanks.ud.nodes import SUBJECTS, Node, Unconvertible, is_clause, is_verb, own_form

# Levels. Each auxiliary adds 2 to the one inside it, which leaves a place for conjuncts between them.
_COMPLEMENT, _ADVERB, _VERB, _SUBJECT, _FRONTED_ADJUNCT, _CLAUSE = 10, 20, 28, 50, 55, 60
_GAP, _WH, _MARK, _CHANGE, _OUTSIDE = 64, 66, 70, 90, 95
_EMBEDDING = {"that": "em", "whether": "qem", "if": "qem", "for": "for"}
_LOOSE = ("parataxis", "list", "dep", "discourse", "vocative", "dislocated", "appos")


def own_category(word: Node) -> Category:
    """The category that a phrase has as an argument."""
    if word.trace and not word.children:
        return word.trace
    if is_clause(word):
        return Clause(word).category
    if word.before("case") or word.before("mark"):
        return c.PP
    if word.upos == "INTJ":
        return c.sentence("intj")
    is_argument = word.kind in ("nsubj", "obj", "iobj", "appos") or word.having("det", "nmod:poss")
    return c.ADJECTIVE if word.upos in ("ADJ", "ADV", "ADP", "PART") and not is_argument else c.NP


class Clause:
    """A predicate with its auxiliaries, its subject, and the words that introduce it."""

    def __init__(self, head: Node) -> None:
        self.head, self.front = head, next(iter(head.having("front")), None)
        marks = head.before("mark", "case") if is_clause(head) else []
        infinitival = [each for each in marks if each.lemma == "to" and each.upos != "ADP"][-1:]
        if own_form(head) == "ng" and not head.before("aux"):
            infinitival = []
        self.marks = [each for each in reversed(marks) if each not in infinitival]
        self.verbs = [head, *sorted(head.before("aux") + infinitival, key=lambda each: -each.position)]
        subjects = head.before(*SUBJECTS)
        self.subject = subjects[-1] if subjects else None
        self.is_inverted = not subjects and bool(self.verbs[-1].after(*SUBJECTS)) and self._is_finite()
        self.forms = [self._form(at) for at in range(len(self.verbs))]
        self.fronted_complement = next(iter(head.before("ccomp", "predicate", "xcomp", "obj")), None)

    def _is_finite(self) -> bool:
        return own_form(self.verbs[-1]) == "dcl"

    def _form(self, at: int) -> str:
        form, head = own_form(self.verbs[at]), self.head
        if at + 1 < len(self.verbs):
            above = self.verbs[at + 1]
            perfect = above.lemma == "have" and above.relation != "aux:pass"
            return "pt" if perfect and form in ("pss", "dcl") else "b" if form == "dcl" else form
        if form == "pss" and head.kind == "conj" and head.parent and is_clause(head.parent):
            active = "Voice=Pass" not in self.verbs[at].row.features
            if active and not self.subject and "pt" in Clause(head.parent).forms:
                return "pt"
        if self.is_inverted and (self.front or self.verbs[at].upos == "AUX" or head.lemma == "be"):
            fronted = [each for each in head.before("predicate", "obl", "advmod") if not self.front]
            first = self.verbs[at].position
            if not any(
                each.position < first and each.lemma not in ("so", "also", "then") for each in fronted
            ):
                return "q"
        return form

    @property
    def has_subject(self) -> bool:
        return bool(self.subject) or self.is_inverted

    @property
    def bare(self) -> Category:
        """The category of the clause without the words that introduce it."""
        return c.sentence(self.forms[-1]) if self.has_subject else c.verb_phrase(self.forms[-1])

    @property
    def gapped(self) -> Category:
        return c.seeking(self.bare, self.head.gap) if self.head.gap else self.bare

    def _introduced(self, marks: list[Node]) -> Category:
        if marks:
            form = _EMBEDDING.get(marks[-1].lemma)
            return c.sentence(form) if form and (form != "for" or self.subject) else c.PP
        if not self.front:
            return self.gapped
        first = self.head
        while first.kind == "conj" and first.parent:
            first = first.parent
        quoted = first.kind == "ccomp" and first.parent and first.position < first.parent.position
        direct = self.forms[-1] == "q" or first.kind in ("root", "parataxis") or quoted
        return c.sentence("wq" if direct else "qem")

    @property
    def category(self) -> Category:
        return self._introduced(self.marks)

    def layers(self, target: Category) -> list[Layer]:
        head, layers = self.head, self._frame(target)
        placed = {layer.word for layer in layers}
        conjuncts = [self._conjunct_level(each) for each in head.after("conj")]
        for child in head.children:
            if child not in placed:
                layers.append(shared_layer(head, child, max(conjuncts, default=0)) or self._dependent(child))
        return inside_out(head, layers)

    def _frame(self, target: Category) -> list[Layer]:
        """The layers that lead from the predicate to `target`."""
        head, subject = self.head, subject_category(self.subject) if self.subject else c.NP
        layers = [
            Layer(_VERB + 2 * at, Role.FUNCTOR, self.verbs[at], c.verb_phrase(self.forms[at - 1], subject))
            for at in range(1, len(self.verbs))
        ]
        if self.subject:
            if not is_verb(head) and head.upos != "ADJ":
                raise Unconvertible("a clause with no verb")
            layers.append(Layer(_SUBJECT, Role.ARGUMENT, self.subject, subject))
        if head.gap:
            layers.append(Layer(_GAP, Role.GAP, head, self.bare))
        if self.front:
            layers.append(Layer(_WH, Role.FUNCTOR, self.front, self.gapped))
        for at, mark in enumerate(self.marks):
            layers.append(Layer(_MARK + 2 * at, Role.FUNCTOR, mark, self._introduced(self.marks[:at])))
        is_own = target.bare() == self.gapped.bare() and c.form_of(target) == self.forms[-1]
        if not (self.front or self.marks or is_own) and (layers or self._is_predicative(target)):
            return [*layers, Layer(_CHANGE, Role.CHANGE, head, self.gapped)]
        return layers

    def _is_predicative(self, target: Category) -> bool:
        """Whether a unary rule makes a modifier of the phrase. An adverb is a modifier from the start."""
        if target == c.NP:
            return self.forms[-1] == "ng"
        if not c.is_modifier(target) or self.forms[-1] not in ("ng", "pss", "adj"):
            return False
        if target in (c.modifier_of(c.N, True), c.modifier_of(c.NP, True)):
            return is_verb(self.head) or (
                self.head.upos == "ADJ" and self.head.kind in ("acl", "amod", "appos")
            )
        clausal = target in (c.modifier_of(each, side) for each in (c.S, c.VP) for side in (True, False))
        return clausal and (is_verb(self.head) or (self.head.upos == "ADJ" and self.head.kind == "advcl"))

    def _dependent(self, child: Node) -> Layer:
        on_the_right = child.position > self.head.position
        if child.kind == "conj":
            return Layer(self._conjunct_level(child), Role.CONJUNCT, child)
        if child is self.fronted_complement:
            return self._fronted(child)
        if on_the_right and (category := self._complement(child)):
            return Layer(_COMPLEMENT, Role.ARGUMENT, child, category)
        if child.kind in (*SUBJECTS, "obj", "iobj", "ccomp", "xcomp", "predicate", "aux", "cop"):
            raise Unconvertible("an argument or auxiliary out of its usual place")
        if child.kind == "orphan":
            raise Unconvertible("gapping")
        if child.kind == "cc":
            return Layer(_CLAUSE + 1, Role.MODIFIER, child)
        if on_the_right:
            is_loose = child.kind in _LOOSE and self.has_subject
            return Layer(_CLAUSE if is_loose else _COMPLEMENT, Role.MODIFIER, child)
        if self.is_inverted and len(self.verbs) == 1:
            return Layer(_FRONTED_ADJUNCT, Role.MODIFIER, child)
        return Layer(_ADVERB, Role.MODIFIER, child)  # it moves out if an auxiliary or the subject follows it

    def _fronted(self, child: Node) -> Layer:
        """`"Go," he said`, or `here is a man`. A quoted clause may be of any form."""
        category = own_category(child)
        if child.kind == "obj" or len(self.verbs) > 1 or not self.has_subject:
            raise Unconvertible("an argument or auxiliary out of its usual place")
        quoted = child.kind == "ccomp" and category.bare() == c.S
        return Layer(_SUBJECT + 1, Role.ARGUMENT, child, c.S if quoted else category)

    def _complement(self, child: Node) -> Category | None:
        is_stranded = child.kind == "obl" and child.upos == "ADP" and not child.children
        if child.relation == "compound:prt" or is_stranded:
            return c.PR
        if child.kind in ("obj", "iobj", "nsubj", "expl"):
            return child.trace or subject_category(child)
        is_tough = child.gap and not child.having("front")  # easy to please
        if child.kind in ("xcomp", "ccomp", "csubj", "predicate") or is_tough:
            return own_category(child)
        return c.PP if is_complement(self.head, child) else None

    def _conjunct_level(self, conjunct: Node) -> float:
        """Coordination joins the largest phrases that the conjunct has the parts for."""
        if conjunct.having("orphan"):
            return _COMPLEMENT
        if not is_clause(conjunct):
            return _VERB + 1 if self.forms[0] in ("adj", "pss") or not self.has_subject else _CLAUSE
        other = Clause(conjunct)
        if other.marks or other.front:
            return _MARK + 2 * len(other.marks) - 1 if other.marks else _WH + 1
        if other.has_subject:
            fits = self.has_subject and (not self.head.gap or conjunct.relation == "conj:gapped")
            return _CLAUSE if fits else _OUTSIDE
        if other.forms[-1] in self.forms:
            return _VERB + 2 * self.forms.index(other.forms[-1]) + 1
        return _VERB + 1 if other.forms[-1] in ("ng", "pss", "adj", "pt") else _CLAUSE
