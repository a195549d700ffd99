"""Writes parses in CoNLL-U, the format of Universal Dependencies."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ccglog.base.errors import Error
from ccglog.text.dependencies.universal import universal_tree
from ccglog.text.results import Parses
from ccglog.text.words import Words


def write_conllu(sentences: Parses | Iterable[Parses | None], first: int = 1) -> str:
    """A block for each parse of `AStarParser`. Sentences are numbered from `first`; None uses up a number.

    A sentence with no parse has its fragments joined by `dep`, and a comment says so.
    """
    blocks = []
    for number, found in enumerate([sentences] if isinstance(sentences, Parses) else sentences, first):
        if found is None:
            continue
        if not isinstance(found, Parses):
            raise Error(f"expected what AStarParser.parse returns, not {type(found).__name__}")
        for rank in range(max(len(found), 1) if found.tokens else 0):
            blocks.append("\n".join(_lines(found, rank, f"{number}.{rank + 1}" if rank else str(number))))
    return "".join(f"{block}\n\n" for block in blocks)


def _lines(found: Parses, rank: int, name: str) -> Iterator[str]:
    parts = [found[rank]] if found else found.fragments
    words = parts[0].words if parts else Words(found.tokens)
    yield f"# sent_id = {name}"
    yield f"# text = {' '.join(found.sentence.split())}"
    if not found:
        yield "# derivable = false"
    if not found.exact:
        yield "# exact = false"
    tags = {at: tag for each in parts for at, tag in enumerate(each.supertags, each.derivation.start)}
    glued = _glued(found.sentence, found.tokens)
    for at, (head, relation) in enumerate(universal_tree([each.derivation for each in parts], words)):
        notes = [f"CCG={tags[at]}"] if at in tags else []
        notes += ["SpaceAfter=No"] * (at in glued)
        lexical = (words.tokens[at], words.lemmas[at], words.upos[at], words.pos[at], None)
        fields = (str(at + 1), *lexical, str(head + 1), relation, None, "|".join(notes))
        yield "\t".join(" ".join((field or "_").split()) or "_" for field in fields)


def _glued(text: str, tokens: tuple[str, ...]) -> set[int]:
    """The tokens that the next one follows with no space."""
    found, end = set(), 0
    for at, token in enumerate(tokens):
        start = text.find(token, end)
        if at and start == end:
            found.add(at - 1)
        end = end if start < 0 else start + len(token)
    return found
