"""Moves the heads of a UD tree to where CCG needs them: names, copulas, negation and inverted subjects."""

from __future__ import annotations

from itertools import pairwise

from ccglog.treebanks.ud.complements import is_comparison
from ccglog.treebanks.ud.nodes import SUBJECTS, Node, Unconvertible, is_negation, is_verb, is_wh, own_form

_CLAUSAL = (
    *SUBJECTS,
    "aux",
    "cop",
    "mark",
    "advcl",
    "parataxis",
    "discourse",
    "vocative",
    "dislocated",
    "dep",
)
_LIFTABLE = (
    "obl",
    "nmod",
    "advcl",
    "acl",
    "advmod",
    "appos",
    "parataxis",
    "dep",
    "discourse",
    "list",
    "amod",
)


def reshape(top: Node) -> None:
    """Punctuation is taken out, to be put back by position once there is a derivation."""
    for word in list(top.subtree()):
        if word.relation == "punct":
            for child in list(word.children):
                child.attach(word.parent)
            word.attach(None)
    changes = (
        _join_fixed,
        _head_name_by_last_word,
        _promote_copulas,
        _head_by_clause,
        _attach_to_auxiliaries,
    )
    for change in (*changes, _find_connective):
        for word in list(top.subtree()):
            change(word)


def _join_fixed(word: Node) -> None:
    """Pieces of one word, and `whether or not`, are fixed expressions too."""
    for piece in word.after("goeswith"):
        piece.relation = "fixed"
    for alternative in word.after("conj", "cc") if word.kind == "cc" else ():  # and / or
        for each in list(alternative.subtree()):
            each.attach(word, "fixed")
    *_, last = [word, *word.after("fixed")]
    if word.kind == "case" and word.parent and last is not word and last.upos == "ADP" and not last.children:
        last.attach(word.parent, "case")  # in `because of rain`, `because` takes a PP
    for last in word.after("conj") if word.lemma == "whether" else ():
        if last.lemma == "not":
            for each in [*last.children, last]:
                each.attach(word, "fixed")


def _head_name_by_last_word(word: Node) -> None:
    parts = word.after("flat")
    if not parts or word.upos not in ("PROPN", "NOUN", "X", "ADJ", "SYM", "NUM"):
        return
    if parts[-1].upos == "NUM" and word.upos != "NUM":  # Chapter 3
        parts.pop()
    if parts:
        parts[-1].take_over(word, "flat")
        for child in list(word.children):
            if child in parts or not word.position < child.position < parts[-1].position:
                child.attach(parts[-1])


def _promote_copulas(predicate: Node) -> None:
    """The copula becomes the clause's verb. In `the aim is to be quick`, both copulas do."""
    for auxiliary in predicate.after("aux")[:1] if predicate.after("nsubj") else ():  # attached is a list
        auxiliary.relation = "cop"
    while copulas := predicate.having("cop"):
        copula = copulas[0] if copulas[0].position < predicate.position else copulas[-1]
        nested = (
            len(copulas) > 1 or bool(predicate.having("nsubj:outer", "csubj:outer")) or is_verb(predicate)
        )
        copula.take_over(predicate, "predicate")
        if predicate.position > copula.position:
            moved = _beyond_predicate(predicate, copula, nested)
        else:
            stranded = [each for each in predicate.after("case") if is_wh(predicate) or predicate.children]
            outside = [each for each in predicate.after() if each.position > copula.position]
            moved = [each for each in outside if each not in stranded] + predicate.having(*_CLAUSAL, "cc")
        for child in moved:
            child.attach(copula)


def _beyond_predicate(predicate: Node, copula: Node, nested: bool) -> list[Node]:
    """The dependents that belong to the clause. Whatever lies beyond one of them does too."""
    left, right = predicate.before(), predicate.after()

    def is_clausal(child: Node) -> bool:
        if child.position < copula.position or child.relation.endswith(":outer"):
            return True
        if nested:
            return False
        if child.position < predicate.position:
            return (
                (child.kind in _CLAUSAL and child.kind != "dep")
                or is_negation(child)
                or child.relation == "obl"
            )
        if child.kind == "conj":
            return bool(child.having(*SUBJECTS, "aux", "cop")) or own_form(child) in ("dcl", "b")
        if child.kind == "obl" or is_comparison(child):
            return predicate.upos != "ADJ" or child is not right[0]
        return child.kind in _CLAUSAL or child.kind == "advmod"

    def is_stranded(child: Node) -> bool:
        return (
            child.kind in ("obl", "nmod") and child.position < copula.position and bool(child.after("case"))
        )

    last = max((at for at, child in enumerate(left) if is_clausal(child)), default=-1)
    first = min((at for at, child in enumerate(right) if is_clausal(child)), default=len(right))
    return [child for child in left[: last + 1] + right[first:] if not is_stranded(child)]


def _head_by_clause(head: Node) -> None:
    """UD heads `why we left` and `how many came` by the wh-phrase. They are built as questions are."""
    opening = [each for child in head.before("det", "advmod", "amod") for each in child.subtree()]
    if not (is_wh(head) and head.upos == "ADV") and not any(map(is_wh, opening)):
        return
    for clause in head.after("acl:relcl", "advcl:relcl")[:1]:
        role = {"ADV": "advmod", "ADJ": "predicate"}.get(head.upos, "obj")
        clause.take_over(head, role if clause.having(*SUBJECTS) or role == "advmod" else "nsubj")
        for child in head.before("case", "mark", "cc") + [
            e for e in head.after() if e.position > clause.position
        ]:
            child.attach(clause)


def _attach_to_auxiliaries(verb: Node) -> None:
    """`not` modifies the auxiliary before it, which also takes a subject that follows it."""
    for auxiliary in verb.before("aux"):
        following = [child for child in verb.before() if child.position > auxiliary.position]
        while following and (is_negation(following[0]) or following[0].kind in ("nsubj", "expl")):
            if is_negation(following[0]) and auxiliary.children and auxiliary.children[-1].kind != "advmod":
                break
            following.pop(0).attach(auxiliary)


def _find_connective(clause: Node) -> None:
    """In `it rained, so we left`, it is `so` that joins the clauses."""
    follows = clause.parent is not None and clause.parent.position < clause.position
    if follows and clause.kind in ("advcl", "parataxis") and not clause.having("mark"):
        for first in clause.before()[:1]:
            if first.kind == "cc" or (first.kind == "advmod" and first.lemma == "so"):
                first.relation = "mark"


def lift_crossing(top: Node) -> bool:
    """Attaches a modifier that stands apart from its head to a higher one. Says whether there was any."""
    lifted = False
    while word := _crossing(top):
        above = word.parent and word.parent.parent
        if not above or above is top or word.kind not in (*_LIFTABLE, "lifted") or word.gap:
            raise Unconvertible("dependencies that cross")
        word.attach(above, "lifted" if word.kind in ("obl", "nmod") else None)
        lifted = True
    return lifted


def _crossing(top: Node) -> Node | None:
    """The dependent of the shortest arc that passes over a word outside its head's phrase."""
    words = sorted((each for each in top.subtree() if not each.trace), key=lambda each: each.position)
    rank = {word: at for at, word in enumerate(words)}
    found: list[tuple[int, int]] = []
    for head in words:
        inside = sorted(rank[each] for each in head.subtree() if not each.trace)
        holes = [at + 1 for at, following in pairwise(inside) if following > at + 1]
        for child in head.children if holes else ():
            low, high = sorted((rank[head], rank.get(child, rank[head])))
            if any(low < hole < high for hole in holes):
                found.append((high - low, rank[child]))
    return words[min(found)[1]] if found else None
