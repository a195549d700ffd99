"""What a tagger learns from a sentence: whichever of its layers the treebank has."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ccglog.treebanks import Sentence, Tree
    from ccglog.treebanks.ud import Conversion

ROOT = -1
# A modifier of S, or a backward one of a verb phrase. A forward one may be a verb, as `help` is.
_FORM = r"S\[(?:dcl|b|ng|pt|pss|q|wq|X)\]"
_MODIFIER = re.compile(rf"^\(*(?:({_FORM})[/\\]\1|(\({_FORM}\\NP\))\\\2)")
_QUOTING = {r"(S[dcl]\S[dcl])\NP": r"(S[dcl]\S)\NP"}


@dataclass(frozen=True, slots=True)
class Example:
    """A layer is empty if it is unknown."""

    tokens: Sequence[str]
    supertags: Sequence[str] = ()
    heads: Sequence[int] = ()
    pos: Sequence[str] = ()
    """UD's part of speech and the treebank's own, with a space between them."""
    relations: Sequence[str] = ()
    lemmas: Sequence[str] = ()


def head_first(tree: Tree) -> list[int]:
    """Where two phrases combine, the first word of the right one depends on the first word of the left."""
    heads: list[int] = []
    starts: list[int] = []
    for start, _, step in tree.spans():
        if step.word:
            heads.append(ROOT)
            starts.append(start)
        elif len(step.children) == 2:
            heads[starts.pop()] = start
    return heads


def example_of(sentence: Sentence | Conversion) -> Example:
    from ccglog.treebanks import Sentence

    heads = head_first(sentence.tree) if sentence.tree else []
    if isinstance(sentence, Sentence):
        words = [leaf.word for leaf in sentence.tree.leaves() if leaf.word] if sentence.tree else []
        pos = [f" {word.pos}" for word in words] if all(word.pos for word in words) else []
        lemmas = [word.lemma for word in words] if pos else []
        return Example(sentence.tokens, sentence.supertags, heads, pos, (), lemmas)
    rows = sentence.rows
    return Example(
        sentence.tokens,
        sentence.supertags,
        heads,
        [f"{row.upos} {row.pos}" for row in rows],
        [row.relation for row in rows],
        [row.lemma for row in rows],
    )


def harmonized(example: Example) -> Example:
    """The PMB's categories as converted UD has them: marks are punctuation, and adjuncts have no features."""
    from ccglog.treebanks import spell
    from ccglog.treebanks.ud.punctuation import mark_categories

    if example.relations:
        return example
    tags = [_QUOTING.get(tag) or _MODIFIER.sub(_without_features, tag) for tag in example.supertags]
    marks = {
        at: (token, "")
        for at, (token, tag) in enumerate(zip(example.tokens, tags, strict=True))
        if not token.strip('.,;:!?"()-–—…“”') and tag != "conj"
    }
    for at, category in mark_categories(marks, len(tags)).items():
        tags[at] = spell(category)
    return replace(example, supertags=tags)


def _without_features(found: re.Match[str]) -> str:
    return re.sub(r"\[\w+\]", "", found[0])
