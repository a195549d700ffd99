"""Writes Jigg's XML, which ccg2lambda reads."""

from __future__ import annotations

from typing import Any
from xml.etree import ElementTree as xml

from ccglog.treebanks.auto import SHORT_LABELS, UNKNOWN
from ccglog.treebanks.from_parses import trees_of
from ccglog.treebanks.labels import label
from ccglog.treebanks.spelling import capitals, spell, spell_with
from ccglog.treebanks.tree import Tree


def write_jigg(trees: Any) -> str:
    """One document with a sentence for each tree. None is a sentence with no parse: it stays empty."""
    root = xml.Element("root")
    sentences = xml.SubElement(xml.SubElement(root, "document"), "sentences")
    for number, tree in enumerate(trees_of(trees)):
        sentence = xml.SubElement(sentences, "sentence")
        tokens = xml.SubElement(sentence, "tokens")
        if tree:
            _add_tokens(tokens, tree, f"s{number}")
            _add_spans(xml.SubElement(sentence, "ccg", id=f"s{number}_ccg0"), tree, f"s{number}")
    xml.indent(root)
    return xml.tostring(root, encoding="unicode") + "\n"


def _add_tokens(tokens: xml.Element, tree: Tree, name: str) -> None:
    for start, _, leaf in tree.spans():
        if word := leaf.word:
            # ccg2lambda names a word's predicate after its base form, so that is never left unknown.
            notes = {"pos": word.pos, "entity": word.entity, "chunk": word.chunk}
            notes |= {"surf": word.text, "base": word.lemma or word.text.lower()}
            token = xml.SubElement(
                tokens, "token", start=str(start), cat=spell(leaf.category), id=f"{name}_{start}"
            )
            for key, text in notes.items():
                token.set(key, "".join(c if c.isprintable() else "\ufffd" for c in text) or UNKNOWN)


def _add_spans(ccg: xml.Element, root: Tree, name: str) -> None:
    above: list[xml.Element] = []
    position = 0
    for tree, opening in root.walk():
        if not opening:
            above.pop().set("end", str(position))
            continue
        identifier = f"{name}_sp{len(ccg)}"
        span = xml.SubElement(ccg, "span", category=spell_with(tree.category, _atom), id=identifier)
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
