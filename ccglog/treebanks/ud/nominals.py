"""The layers of a noun phrase or a prepositional phrase."""

from __future__ import annotations

from ccglog.grammar.category import Category
from ccglog.treebanks.ud import categories as c
from ccglog.treebanks.ud.clauses import own_category
from ccglog.treebanks.ud.layers import Layer, Role, inside_out, shared_layer
from ccglog.treebanks.ud.nodes import Node, Unconvertible, is_clause, is_wh
from ccglog.treebanks.ud.punctuation import Marks

_COMPLEMENT, _COMPOUND, _RESTRICTIVE, _ADJECTIVE, _NOUNS, _DETERMINER = 8, 10, 20, 30, 35, 40
_LOOSE, _PREDETERMINER, _NOUN_PHRASES, _CASE, _PHRASES = 45, 48, 50, 60, 80
_ASIDES = ("appos", "parataxis", "list", "dep", "discourse", "vocative", "dislocated")


def nominal_layers(head: Node, target: Category, marks: Marks) -> list[Layer]:
    layers = _frame(head, target)
    placed = {layer.word for layer in layers}
    determined = any(layer.level == _DETERMINER and layer.role is Role.FUNCTOR for layer in layers)
    conjuncts = {each: _conjunct_level(head, each, determined) for each in head.after("conj")}
    for child in head.children:
        if child in conjuncts:
            layers.append(Layer(conjuncts[child], Role.CONJUNCT, child))
        elif child not in placed:
            shared = shared_layer(head, child, max(conjuncts.values(), default=0))
            layers.append(shared or _dependent(head, child, marks))
    return inside_out(head, layers)


def _frame(head: Node, target: Category) -> list[Layer]:
    """Prepositions, and then the determiner or the rule that stands in for one."""
    endings = head.after("case")
    cases = [*endings, *reversed(head.before("case", "mark"))]
    layers = [
        Layer(_CASE + at, Role.FUNCTOR, case, c.PP if at > len(endings) else c.NP)
        for at, case in enumerate(cases)
    ]
    goal = c.NP if cases else target
    determiners = [each for each in head.before("det") if each.relation != "det:predet"]
    determiners = determiners or head.before("nmod:poss")[:1]
    if determiners and c.core(goal) != c.N:
        noun = c.POSSESSED if determiners[-1].kind == "nmod" else c.N
        layers.append(Layer(_DETERMINER, Role.FUNCTOR, determiners[-1], noun))
    elif goal == c.NP and not _is_pronoun(head):
        layers.append(Layer(_DETERMINER, Role.CHANGE, head, c.N))
    return layers


def _is_pronoun(head: Node) -> bool:
    """The PMB's `some of them` has no noun."""
    if head.before("amod", "compound", "nummod", "flat"):
        return False
    return head.upos in ("PRON", "DET") or is_wh(head) or (head.upos in ("NUM", "ADJ") and bool(_of(head)))


def _of(head: Node) -> Node | None:
    """The phrase with `of`, or with a gap, that follows a noun or some coordinated nouns."""
    for child in head.after():
        if child.kind in ("nmod", "obl") and (cases := child.before("case")):
            return child if cases[0].lemma == "of" or child.trace else None
        if child.kind == "acl" and [each.lemma for each in child.before("mark")[:1]] == ["of"]:
            return child
        if child.kind != "conj" or child.having("det", "case", "nmod", "appos") or is_clause(child):
            break
    return None


def _conjunct_level(head: Node, conjunct: Node, determined: bool) -> float:
    if conjunct.before("case", "mark") or is_clause(conjunct):
        return _PHRASES
    if conjunct.after("case"):
        return _PHRASES
    is_noun = conjunct.upos == "NOUN" or (conjunct.upos == head.upos and conjunct.upos != "PRON")
    is_whole = conjunct.having("det", "nmod:poss", "nummod", *_ASIDES) or conjunct.lemma == "etc."
    return _NOUNS if determined and is_noun and not is_whole else _NOUN_PHRASES


def _dependent(head: Node, child: Node, marks: Marks) -> Layer:
    if child.kind == "orphan":
        raise Unconvertible("gapping")
    if child.kind == "restrictor":
        is_noun = head.lemma != "how" or child.upos not in ("ADJ", "ADV") or child.lemma in ("much", "many")
        return Layer(_COMPLEMENT, Role.ARGUMENT, child, c.N if is_noun else c.ADJECTIVE)
    if child.kind == "piped":
        return Layer(_COMPLEMENT, Role.ARGUMENT, child, c.seeking(own_category(child), c.NP))
    if child.position < head.position:
        if child.kind in ("compound", "flat") or child.relation == "nmod:desc":
            return Layer(_COMPOUND, Role.MODIFIER, child)
        is_inner = child.kind in ("amod", "nummod", "nmod", "dep") and child.relation != "det:predet"
        level = _PHRASES + 1 if child.kind == "cc" else _ADJECTIVE if is_inner else _PREDETERMINER
        return Layer(level, Role.MODIFIER, child)
    if child is _of(head):
        return Layer(_COMPLEMENT, Role.ARGUMENT, child, c.PP)
    if _is_clausal_complement(head, child):
        return Layer(_COMPLEMENT, Role.ARGUMENT, child, own_category(child))
    set_off = marks.before(child) is not None
    is_loose = set_off or (child.kind in _ASIDES and (child.kind != "appos" or child.having("det")))
    is_named = head.upos == "PROPN" and child.relation == "acl:relcl" and not head.having("det")
    if child.kind == "nmod" and child.upos == "NUM" and not child.children:
        is_loose = False  # March 4, 1990
    return Layer(
        _LOOSE if is_loose or is_named or child.kind == "advcl" else _RESTRICTIVE, Role.MODIFIER, child
    )


def _is_clausal_complement(head: Node, child: Node) -> bool:
    """`the fact that it rains`, `the way we were`, or the clause of a free relative."""
    if not is_clause(child) or child.kind not in ("acl", "ccomp", "xcomp", "advcl") or child.having("front"):
        return False
    if is_wh(head) and child.relation.endswith(":relcl"):
        return True
    category = own_category(child)
    is_finite = category.bare() == c.S and c.form_of(category) in ("dcl", "em")
    return child.kind in ("ccomp", "xcomp") or (child.kind == "acl" and is_finite)
