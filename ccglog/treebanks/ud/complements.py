"""Which prepositional phrases are arguments. UD does not say, so this follows the PMB's habits in English."""

from __future__ import annotations

from ccglog.treebanks.ud.nodes import Node

_ALWAYS = {"to", "of", "from", "into", "onto", "about", "than", "toward", "towards", "as", "upon", "out"}
_VERBS = {
    "with": "agree argue associate begin charge collide combine communicate compare compete comply confuse "
    "connect cope cover deal disagree do end equip fill fight help interact interfere load meet mix play "
    "provide replace share speak start stay talk come work",
    "on": "act agree base call comment concentrate count decide depend draw focus get go impose insist knock "
    "lie place put rely sit spend stand take work",
    "for": "account allow apologize apply ask blame call care fight head hope know leave look make opt pay "
    "prepare search sell thank use vote wait wish",
    "at": "aim arrive bark glance knock laugh look point shoot shout smile stare throw yell",
    "in": "arrive believe consist engage enroll get include invest involve lie participate place put result "
    "specialize succeed",
    "like": "act feel look seem smell sound taste",
    "after": "look name",
    "against": "compete defend fight protect vote",
    "through": "go get pass",
    "between": "choose distinguish",
}
_SELECTED = {(verb, preposition) for preposition, verbs in _VERBS.items() for verb in verbs.split()}


def is_complement(head: Node, phrase: Node) -> bool:
    """A phrase with a gap always is, since nothing can be extracted from an adjunct."""
    if head.upos in ("ADJ", "ADV") and is_comparison(phrase):
        return phrase is head.after()[0]
    if phrase.kind != "obl" or not (prepositions := phrase.before("case")):
        return False
    if any(each.trace for each in (phrase, *phrase.children)):
        return True
    earlier = [each for each in head.after() if each.position < phrase.position]
    if head.upos in ("ADJ", "ADV"):
        return not earlier
    if (
        any(each.kind not in ("obj", "iobj", "compound", "advmod") for each in earlier)
        or phrase.upos == "NUM"
    ):
        return False
    preposition = prepositions[0].lemma
    return (preposition in _ALWAYS and not head.having("predicate")) or (head.lemma, preposition) in _SELECTED


def is_comparison(clause: Node) -> bool:
    """`than we thought`, `as we thought`."""
    return clause.kind == "advcl" and any(each.lemma in ("as", "than") for each in clause.before("mark")[:1])
