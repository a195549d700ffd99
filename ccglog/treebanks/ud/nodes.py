"""A dependency tree that the converter can reshape, and the questions that it asks of a word."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ccglog.grammar.category import Category
from ccglog.treebanks.ud.reading import ROOT, Row

SUBJECTS = ("nsubj", "csubj", "expl")
FUNCTION_WORDS = ("aux", "mark", "case", "cc", "det", "fixed")
_PENN_FORMS = {"VBD": "dcl", "VBZ": "dcl", "VBP": "dcl", "MD": "dcl", "VB": "b", "VBG": "ng", "VBN": "pss"}


class Unconvertible(Exception):
    """The message names the construction, so that the sentences left over can be counted by cause."""


@dataclass(eq=False, repr=False)
class Node:
    """A word, or else a trace, which stands between two positions for a phrase that was extracted."""

    position: float
    row: Row
    relation: str
    parent: Node | None = None
    children: list[Node] = field(default_factory=list)
    trace: Category | None = None
    gap: Category | None = None
    """On the head of a clause, the category of the trace that the clause hands on."""

    @property
    def kind(self) -> str:
        """The relation without its subtype."""
        return self.relation.partition(":")[0]

    @property
    def lemma(self) -> str:
        return (self.row.lemma or self.row.text).lower()

    @property
    def upos(self) -> str:
        return self.row.upos

    def having(self, *relations: str) -> list[Node]:
        """The children with one of these relations, which may have subtypes."""
        return [each for each in self.children if each.relation in relations or each.kind in relations]

    def before(self, *relations: str) -> list[Node]:
        """The children on the left, in written order."""
        chosen = self.having(*relations) if relations else self.children
        return [each for each in chosen if each.position < self.position]

    def after(self, *relations: str) -> list[Node]:
        chosen = self.having(*relations) if relations else self.children
        return [each for each in chosen if each.position > self.position]

    def subtree(self) -> Iterator[Node]:
        """Parents come before their children."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)

    def start(self) -> float:
        return min(each.position for each in self.subtree())

    def end(self) -> float:
        return max(each.position for each in self.subtree())

    def attach(self, parent: Node | None, relation: str | None = None) -> None:
        if self.parent:
            self.parent.children.remove(self)
        self.parent, self.relation = parent, relation or self.relation
        if parent:
            parent.children.append(self)
            parent.children.sort(key=lambda each: each.position)

    def take_over(self, old: Node, relation: str) -> None:
        """Takes the place of `old` in the tree, and makes it a child."""
        self.attach(old.parent, old.relation)
        old.attach(self, relation)


def tree_of(rows: Sequence[Row]) -> Node:
    """The root, which stands under a node that is no word, so that every word has a parent."""
    top = Node(ROOT, Row("", "", "", "", "", ROOT, ""), "")
    nodes = [Node(position, row, row.relation) for position, row in enumerate(rows)]
    for node in nodes:
        if node.row.head == ROOT:
            node.attach(top, "root")
        else:
            node.attach(nodes[node.row.head])
    return top


def is_wh(word: Node) -> bool:
    features = word.row.features
    return (
        word.row.pos in ("WDT", "WP", "WP$", "WRB")
        or "PronType=Int" in features
        or "PronType=Rel" in features
    )


def is_negation(word: Node) -> bool:
    return word.kind == "advmod" and word.lemma in ("not", "n't", "n’t") and not word.children


def is_verb(word: Node) -> bool:
    return word.upos in ("VERB", "AUX")


def is_clause(word: Node) -> bool:
    if word.kind in FUNCTION_WORDS or word.trace:
        return False
    if word.having(*SUBJECTS, "aux", "front"):
        return True
    if word.having("det", "nmod:poss"):
        return False
    if is_verb(word):
        return not (
            word.kind == "compound" or (word.having("amod", "compound") and not word.having("compound:prt"))
        )
    return word.upos == "ADJ" and bool(word.having("mark"))


def own_form(verb: Node) -> str:
    """The feature that a word's shape suggests. A past participle counts as passive."""
    features = verb.row.features
    if verb.kind == "mark":
        return "to"
    if not is_verb(verb):
        return "adj"
    if verb.relation == "acl" and "Tense=Past" in features and not verb.having(*SUBJECTS, "mark"):
        return "pss"
    if "Mood=Imp" in features or "VerbForm=Inf" in features:
        return "b"
    if "VerbForm=Fin" in features:
        return "dcl"
    if "VerbForm=Ger" in features or "Tense=Pres" in features:
        return "ng"
    return "pss" if "VerbForm=Part" in features else _PENN_FORMS.get(verb.row.pos, "dcl")
