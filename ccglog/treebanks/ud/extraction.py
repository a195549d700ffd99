"""Finds what relative clauses and questions have extracted, and leaves a trace where it belongs.

A wh-phrase gets the relation `front`, on the clause that it introduces.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ccglog.grammar.category import Category
from ccglog.treebanks.ud.categories import ADJECTIVE, NP, PP
from ccglog.treebanks.ud.nodes import SUBJECTS, Node, is_clause, is_verb, is_wh, own_form

_FRONTED = ("nsubj", "obj", "iobj", "obl", "nmod", "advmod", "predicate", "xcomp")
_COMPLEMENTS = ("xcomp", "ccomp", "predicate")
# UD's basic trees do not mark a gap that has no wh-word, so these lists decide.
_CIRCUMSTANCES = {"time", "day", "year", "night", "moment", "minute", "week", "way", "reason", "place"}
_TOUGH = {"easy", "hard", "difficult", "tough", "impossible", "fun", "pleasant", "simple", "expensive"}
_NEED_OBJECTS = {"do", "say", "see", "eat", "read", "buy", "make", "take", "use", "offer", "wear", "drink"}
_NEED_OBJECTS |= {"consider", "add", "give", "get", "find", "keep", "tell", "bring", "lose", "sell", "share"}


def mark_extractions(top: Node) -> None:
    for word in list(top.subtree()):
        if not is_clause(word) or word.having("front") or word.gap:
            continue
        if fronted := _fronted_phrase(word):
            _front(word, *fronted)
        elif _lacks_object(word) and _open_gap(word):
            _share_gap(word)


def _fronted_phrase(clause: Node) -> tuple[Node, Node] | None:
    """The wh-phrase that opens a clause, and the wh-word in it."""
    verb = min(each.position for each in [clause, *clause.having("aux")])
    subject = min((each.position for each in clause.having(*SUBJECTS)), default=verb)
    holders = [clause]
    for holder in holders:
        for phrase in holder.having(*_FRONTED, "mark"):
            opens = phrase.position < verb and phrase.position <= subject and not is_clause(phrase)
            if opens and (word := _wh_word(phrase)):
                return phrase, word
        holders += [each for each in holder.after(*_COMPLEMENTS, "obj", "obl", "nmod") if not each.trace]
    return None


def _wh_word(phrase: Node) -> Node | None:
    pending = [phrase]
    for word in pending:
        if not word.having("acl:relcl", "advcl:relcl"):  # a free relative is an ordinary phrase
            if is_wh(word):
                return word
            pending += word.before("det", "nmod", "advmod", "amod", "nummod") + word.after("nmod")
    return None


def _front(clause: Node, phrase: Node, word: Node) -> None:
    holder, kind = phrase.parent or clause, phrase.kind
    stranded = [each for each in phrase.after("case") if each.position > clause.position]
    if stranded:
        trace = _trace(holder, stranded[-1].position, phrase.relation, NP)
        for preposition in stranded:
            preposition.attach(trace)
        clause.gap = NP
    elif kind == "nsubj" and holder is not clause and holder.parent:
        _object_trace(holder.parent)  # the verb above takes the subject that its complement lacks
        clause.gap = NP
    elif kind in ("obj", "iobj") or (kind == "nsubj" and clause.having("expl")):
        _object_trace(holder)
        clause.gap = NP
    elif kind in ("predicate", "xcomp"):
        is_place = phrase.having("case") or word.lemma in ("where", "when")
        clause.gap = PP if is_place else ADJECTIVE if phrase.upos in ("ADJ", "ADV") else NP
        _object_trace(holder, clause.gap)
    for extraposed in phrase.after():
        if extraposed.position > clause.position:
            extraposed.attach(holder, "lifted" if extraposed.kind in ("nmod", "obl") else None)
    phrase.attach(clause, "front:subject" if kind == "nsubj" and not clause.gap else "front")
    if word is not phrase or phrase.having("case"):
        _head_by_wh_word(phrase, word)
    if clause.gap == NP:
        _share_gap(clause)


def _head_by_wh_word(phrase: Node, word: Node) -> None:
    """`how` takes `old`, and `which` takes `some of _`. A preposition before `which year` stays outside."""
    if word.kind in ("det", "advmod") or word.relation == "nmod:poss":
        if word.parent is phrase or word.position < phrase.position:
            word.take_over(phrase, "restrictor")
            for outer in [each for each in phrase.children if each.position < word.position]:
                outer.attach(word)
        return
    if word is phrase:
        preposition = word.having("case")
        trace = _trace(word, word.position, "piped", NP)
    else:
        preposition, trace = (
            list(word.children),
            _trace(word.parent or phrase, word.position, word.relation, NP),
        )
        word.take_over(phrase, "piped")
    trace.position = word.position - 0.25
    for each in preposition:
        each.attach(trace)


def _lacks_object(clause: Node) -> bool:
    """Whether a clause with no wh-word has a gap: `the book I read`, `a book to read`, `easy to read`."""
    head = clause.parent or clause
    infinitive = any(each.lemma == "to" for each in clause.having("mark")) and not clause.having(*SUBJECTS)
    if clause.relation == "acl:relcl" and not infinitive:
        return bool(clause.having(*SUBJECTS) and (_stranded(clause) or head.lemma not in _CIRCUMSTANCES))
    if infinitive and clause.kind == "acl":
        return bool(_stranded(clause)) or clause.lemma in _NEED_OBJECTS or clause.relation == "acl:relcl"
    return infinitive and head.lemma in _TOUGH and clause.kind in ("ccomp", "xcomp", "advcl")


def _complements(clause: Node) -> Iterator[Node]:
    """A clause, its complement, the complement of that, and so on."""
    found = [clause]
    while found:
        yield found[0]
        found = [each for each in found[0].after(*_COMPLEMENTS) if is_clause(each) or each.upos == "ADJ"]


def _stranded(clause: Node) -> Node | None:
    candidates = (each for holder in _complements(clause) for each in holder.after("obl", "predicate"))
    return next((each for each in candidates if each.upos == "ADP" and not each.children), None)


def _open_gap(clause: Node) -> bool:
    if preposition := _stranded(clause):
        trace = _trace(preposition.parent or clause, preposition.position, preposition.relation, NP)
        preposition.attach(trace, "case")
    else:
        *_, verb = (each for each in _complements(clause) if each is clause or is_verb(each))
        if verb.kind == "ccomp" and verb is not clause and verb.parent and not verb.having(*SUBJECTS):
            verb = verb.parent
        passive = own_form(verb) == "pss" and "Voice=Pass" in verb.row.features
        if (
            not is_verb(verb)
            or verb.having("obj", "predicate", "front")
            or (passive and verb.lemma != "give")
        ):
            return False
        _object_trace(verb)
    clause.gap = NP
    return True


def _share_gap(clause: Node) -> None:
    """Extraction is across the board: `the book that I bought and read`."""
    for holder in _complements(clause):
        for conjunct in holder.after("conj"):
            if is_clause(conjunct) and not _fronted_phrase(conjunct) and _open_gap(conjunct):
                conjunct.gap, conjunct.relation = None, "conj:gapped"


def _object_trace(verb: Node, category: Category = NP) -> None:
    """A clausal complement comes first, as in CCGbank, since it cannot be raised to compose round the gap."""
    earlier = verb.after("compound:prt", "iobj", "obj", *SUBJECTS, *_COMPLEMENTS)
    _trace(verb, max([verb.position, *(each.end() for each in earlier)]), "obj", category)


def _trace(parent: Node, after: float, relation: str, category: Category) -> Node:
    row = replace(parent.row, text="", lemma="", upos="PRON", pos="", features="")
    trace = Node(after + 0.25, row, relation, trace=category)
    trace.attach(parent)
    return trace
