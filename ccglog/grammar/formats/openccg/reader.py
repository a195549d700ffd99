"""Reads a `grammar.xml`, and the files that it names."""

from __future__ import annotations

import os
import re

from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.base.limits import Limits, check_clock
from ccglog.grammar import Declaration, Grammar, Setting
from ccglog.grammar.formats.openccg.elements import Element, as_errors, read_xml, xml_source
from ccglog.grammar.formats.openccg.expansion import Expander
from ccglog.grammar.formats.openccg.lexicon import Lexicon
from ccglog.grammar.formats.openccg.rules import read_rules
from ccglog.grammar.hybrid.signature import HybridSignature, sort_text
from ccglog.logic.hybrid.sorts import TOP

_FILES = {"lexicon": "ccg-lexicon", "morphology": "morph", "rules": "rules", "types": "types"}
_TRANSFORMS = ("LF-from-XML", "LF-to-XML")
_PARTS = (*_FILES.values(), "regression", "dictionary")


def read_openccg(source: Source, limits: Limits) -> Grammar:
    with as_errors():
        return _read(read_xml(source, [], "grammar", *_PARTS), source, limits)


def _read(top: Element, source: Source, limits: Limits) -> Grammar:
    if top.tag != "grammar":
        raise Error(f"{source.name}: this is one part of an OpenCCG grammar; give its grammar.xml")
    named = {each.tag: each for each in top.only(*_FILES, *_TRANSFORMS, "tokenizer", "supertags")}
    if missing := next((tag for tag in _FILES if tag not in named and tag != "types"), None):
        raise top.error(f'the grammar needs a line such as <{missing} file="{_FILES[missing]}.xml"/>')
    roots = {tag: _read_part(named[tag], limits) for tag in _FILES if tag in named}
    grammar = Grammar(
        settings=[Setting("logic", "hybrid"), Setting("letter-case", "exact")], name=source.name
    )
    grammar.notation, grammar.signature = "openccg", (signature := HybridSignature())
    grammar.warnings = top.warnings
    grammar.files = [root.file for root in roots.values()]
    _warn_of_code(top, grammar)
    if "types" in roots:
        _read_types(roots["types"], grammar, signature)
    expander = Expander(signature)
    for entry in Lexicon(roots["lexicon"], expander).entries(roots["morphology"]):
        grammar.append(entry)
        if not len(grammar) % 256:
            limits.check("entries", len(grammar), str(entry.place))
            check_clock()
    limits.check("entries", len(grammar), source.name)
    if not grammar:
        raise roots["morphology"].error("no word here has an entry in a family of the lexicon")
    combinators, rules = read_rules(roots["rules"], expander)
    for rule in rules:
        grammar.append(rule)
    grammar.settings.append(Setting("rules", combinators, roots["rules"].place))
    if expander.distributive:
        grammar.settings.append(Setting("distribute", " ".join(expander.distributive)))
    for category in grammar.categories():
        limits.check("category_depth", category.depth, roots["lexicon"].file)
        limits.check("category_size", len(category.code), roots["lexicon"].file)
    return grammar


def _read_part(element: Element, limits: Limits) -> Element:
    element.only()
    written = element.named("file")
    if re.match(r"\w\w+:", written):
        raise element.error(f"'{written}' is not fetched; a grammar names its files by their paths")
    path = os.path.join(os.path.dirname(element.file), written.replace("\\", "/"))
    if not os.path.isfile(path):
        raise element.error(f"there is no file {path}")
    return read_xml(xml_source(path, limits), element.warnings, _FILES[element.tag])


def _warn_of_code(top: Element, grammar: Grammar) -> None:
    transforms = [each for part in top.children if part.tag in _TRANSFORMS for each in part.only("transform")]
    if transforms:
        message = (
            "XSLT is never run, so the transforms were skipped, and meanings are as the grammar builds them"
        )
        grammar.warnings.append(transforms[0].problem(message))
    for each in top.children:
        if name := each.get("classname"):
            grammar.warnings.append(each.problem(f"Java is never run, so {name} was skipped"))
        if each.get("combosfile"):
            grammar.warnings.append(
                each.problem("the combosfile was skipped, so every rule applies wherever it can")
            )


def _read_types(root: Element, grammar: Grammar, signature: HybridSignature) -> None:
    declared = {each.named("name"): each for each in root.children if each.tag == "type"}
    children = signature.features.children
    for each in root.only("type"):
        each.only()
        parents = each.get("parents").split()
        for parent in parents:
            if parent != TOP and parent not in declared:
                grammar.warnings.append(
                    each.problem(f"the type '{parent}' is not declared, so it has no subtypes")
                )
        for parent in [parent for parent in parents if parent in declared] or [TOP]:
            children[parent].append(each.named("name"))
    if cycle := signature.features.cycle():
        raise declared.get(cycle[0], root).error(f"the hierarchy has a cycle: {' > '.join(cycle[:12])}")
    for parent, below in children.items():
        text = f"{sort_text(parent)} > {' '.join(map(sort_text, dict.fromkeys(below)))}"
        grammar.declarations.append(Declaration(">", text, declared.get(parent, root).place))
    signature.declarations = grammar.declarations
