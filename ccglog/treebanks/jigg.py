"""Writes Jigg's XML, which ccg2lambda reads."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any
from xml.etree import ElementTree as xml

from ccglog.base.errors import Error
from ccglog.treebanks.auto import UNKNOWN
from ccglog.treebanks.ccgbank_style import in_ccgbank_style, with_nb
from ccglog.treebanks.from_parses import trees_of
from ccglog.treebanks.labels import SHORT_LABELS, label
from ccglog.treebanks.spelling import capitals, spell, spell_with
from ccglog.treebanks.tree import Tree


def write_jigg(trees: Any) -> str:
    """One document, with a `ccg` for each tree. A sentence with no parse is empty. See `write_auto`."""
    root = xml.Element("root")
    sentences = xml.SubElement(xml.SubElement(root, "document"), "sentences")
    for number, best in enumerate(trees_of(trees)):
        sentence, name = xml.SubElement(sentences, "sentence"), f"s{number}"
        tokens, spans = xml.SubElement(sentence, "tokens"), count()
        for rank, (tree, log_probability) in enumerate(best):
            ccg = xml.SubElement(sentence, "ccg", id=f"{name}_ccg{rank}")
            if log_probability is not None:
                ccg.set("score", f"{log_probability:.4f}")
                tree = in_ccgbank_style(tree)  # a bank's own tree keeps its shape
            if not rank:
                _add_tokens(tokens, tree, name)
            elif tree.tokens != best[0].tree.tokens:
                raise Error("in Jigg XML, the trees of one sentence must have the same tokens")
            _add_spans(ccg, tree, name, spans)
    xml.indent(root)
    return xml.tostring(root, encoding="unicode") + "\n"


def _add_tokens(tokens: xml.Element, tree: Tree, name: str) -> None:
    for start, _, leaf in tree.spans():
        if word := leaf.word:
            notes = {"pos": word.pos, "entity": word.entity, "chunk": word.chunk}
            notes |= {"surf": word.text, "base": "~".join(word.base.split())}
            token = xml.SubElement(
                tokens, "token", start=str(start), cat=spell(with_nb(leaf.category)), id=f"{name}_{start}"
            )
            for key, text in notes.items():
                token.set(key, "".join(c if c.isprintable() else "\ufffd" for c in text) or UNKNOWN)


def _add_spans(ccg: xml.Element, root: Tree, name: str, spans: Iterator[int]) -> None:
    above: list[xml.Element] = []
    position = 0
    for tree, opening in root.walk():
        if not opening:
            above.pop().set("end", str(position))
            continue
        identifier = f"{name}_sp{next(spans)}"
        span = xml.SubElement(ccg, "span", category=spell_with(with_nb(tree.category), _atom), id=identifier)
        span.set("begin", str(position))
        if tree.word:
            span.set("terminal", f"{name}_{position}")
            position += 1
        else:
            rule = label(tree)
            span.set("rule", SHORT_LABELS.get(rule, rule))
        if above:
            above[-1].set("child", f"{above[-1].get('child', '')} {identifier}".lstrip())
        else:
            span.set("root", "true")
            ccg.set("root", identifier)
        above.append(span)


def _atom(name: str, values: list[str]) -> str:
    features = ",".join(value if "=" in value else f"{value}=true" for value in values)
    return capitals(name) + (f"[{features}]" if features else "")
